package org.espalier.workflows.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.ChildProcess;

/** Slurm's own commands. */
record Slurm(Map<String, String> environment) {
  /** Returns the job's id. It starts once the jobs that it waits for have ended, well or not. */
  String submit(Job job, Collection<String> after, Path folder)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "sbatch",
                "--chdir=" + folder,
                job.array() ? "--output=%A_%a.log" : "--output=%j.log"));
    if (!after.isEmpty()) {
      command.add("--dependency=afterany:" + String.join(":", after));
    }
    command.addAll(job.arguments());
    ChildProcess sbatch = start(command);
    try (OutputStream script = sbatch.process().getOutputStream()) {
      script.write(job.script().getBytes(UTF_8));
    } catch (IOException e) {
      // It has refused an option, and says so below.
    }
    return sbatch.output("Slurm refused the job " + job.name()).replaceFirst("(?s);.*", "");
  }

  /** The state of each of this user's jobs that Slurm still lists, by ids such as 7 and 8_0. */
  Map<String, String> states() throws IOException, InterruptedException {
    return table(
        start(
                List.of(
                    "squeue",
                    "--me",
                    "--all",
                    "--array",
                    "--states=all",
                    "--noheader",
                    "--format=%i|%T"))
            .output("'squeue' failed"));
  }

  /** How a job ended that is no longer listed, if the cluster keeps accounts. */
  Optional<String> pastState(String id) throws InterruptedException {
    try {
      return Optional.ofNullable(
          table(
                  start(
                          List.of(
                              "sacct",
                              "--allocations",
                              "--noheader",
                              "--parsable2",
                              "--format=JobID,State",
                              "--jobs=" + id))
                      .output("'sacct' failed"))
              .get(id));
    } catch (IOException | InputException e) {
      return Optional.empty();
    }
  }

  void cancel(Collection<String> ids) throws IOException, InterruptedException {
    if (!ids.isEmpty()) {
      start(Stream.concat(Stream.of("scancel", "--quiet"), ids.stream()).toList())
          .output("'scancel' failed");
    }
  }

  /** A state may go on, as in "CANCELLED by 0". */
  private static Map<String, String> table(String lines) {
    Map<String, String> states = new HashMap<>();
    lines
        .lines()
        .map(line -> line.strip().split("[| ]", 3))
        .filter(cells -> cells.length > 1)
        .forEach(cells -> states.put(cells[0], cells[1]));
    return states;
  }

  /** Throws an {@link InputException} if a program is not on the PATH. */
  Path locate(String program) {
    return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "Slurm's program '" + program + "' was not found.",
                    "Give this command on a login node of the cluster."));
  }

  private ChildProcess start(List<String> command) throws IOException {
    List<String> located = new ArrayList<>(command);
    located.set(0, locate(command.get(0)).toString());
    return new ChildProcess(located, environment);
  }
}
