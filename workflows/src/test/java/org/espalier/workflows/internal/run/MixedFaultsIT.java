package org.espalier.workflows.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.espalier.workflows.internal.Checksums;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.Program;
import org.espalier.workflows.internal.report.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs one spec again and again in one store, while seeded faults strike: edits, damage, kills,
 * redo, gc and a second run. -Dfaults=200 is the long form, and -Dfaults.seed picks other faults.
 */
class MixedFaultsIT {
  private static final int ROUNDS = Integer.getInteger("faults", 14);
  private static final String DATA = "one\ntwo\nthree\n";
  private static final String MORE = "four\n";
  private static final List<String> STEPS = List.of("loud", "twice", "lines", "letters");

  /** The program appends to its input, and leaves a child that appends to its output. */
  private static final String SPEC =
      """
      version: 1
      steps:
        loud: {task: gate, source: data.txt}
        twice:
          task: command
          files: [$loud.file, data.txt]
          command: [sh, -c, 'cat "$$0" > "$$2"; sleep 0.2; cat "$$1" >> "$$2"; echo x >> "$$0"; (sleep 0.3; echo x >> "$$2") &', "{1}", "{2}", "{out}"]
        lines: {task: command, command: wc -l, stdin: $twice.out}
        letters: {task: command, command: wc -c, stdin: $loud.file}
      tables: {t: {columns: {Lines: $lines.score, Letters: $letters.score}}}
      """;

  private enum Fault {
    EDIT,
    DAMAGE,
    KILL,
    REDO,
    GC,
    SECOND_RUN
  }

  private record Started(Program.Running running, Path out) {}

  @TempDir Path folder;
  private final Random random = new Random(Long.getLong("faults.seed", 1));
  private final List<Started> runs = new ArrayList<>();
  private Program program;
  private Path data;

  @Test
  void everyRunEndsWithTheRightFiguresOrAClearError() throws Exception {
    program = new Program(folder, Map.of("HOME", folder.toString(), "PATH", System.getenv("PATH")));
    program.file("spec.yaml", SPEC);
    data = program.file("data.txt", DATA);
    long start = System.nanoTime();
    assertThat(check(start())).isTrue();
    long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();

    for (int round = 0; round < ROUNDS; round++) {
      runs.clear();
      Started first = start("--redo", pick(STEPS), "--shards", pick(List.of("1", "2")));
      // The first fault goes through all kinds in turn.
      for (Fault fault :
          List.of(Fault.values()[round % Fault.values().length], pick(List.of(Fault.values())))) {
        Thread.sleep(Math.round(millis * (0.2 + 0.4 * random.nextDouble())));
        strike(fault, first);
      }
      for (Started run : runs) {
        check(run);
      }
      assertThat(data).hasContent(DATA);
      assertThat(check(start())).as("an undisturbed run after round " + round).isTrue();
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Started start(String... options) throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    Stream<String> command = Stream.of("run", "spec.yaml", "--out", out.toString());
    Started run =
        new Started(
            program.start(Stream.concat(command, Stream.of(options)).toArray(String[]::new)), out);
    runs.add(run);
    return run;
  }

  private void strike(Fault fault, Started first) throws Exception {
    switch (fault) {
      case EDIT -> {
        Files.writeString(data, MORE, StandardOpenOption.APPEND);
        Thread.sleep(random.nextInt(400));
        try (FileChannel file = FileChannel.open(data, StandardOpenOption.WRITE)) {
          file.truncate(DATA.length());
        }
      }
      case DAMAGE -> damage();
      case KILL -> {
        first.running.process().destroyForcibly().waitFor();
        runs.remove(first);
        start();
      }
      case REDO -> start("--redo", pick(STEPS));
      case GC -> endsClearly(program.start("gc", "--forget", "spec", "--forget-older", "--delete"));
      case SECOND_RUN -> start();
    }
  }

  /** Changes the digits and letters of a stored file, or empties it, and keeps its time. */
  private void damage() throws IOException {
    String name = pick(List.of("metrics.json", "file", "out", "manifest.json", "run.json"));
    boolean record = name.equals("manifest.json") || name.equals("run.json");
    double place = random.nextDouble();
    try (Stream<Path> walk =
        Files.walk(program.store().root().resolve(name.equals("run.json") ? "runs" : "steps"))) {
      List<Path> files =
          walk.filter(path -> path.endsWith(name) && Files.isRegularFile(path)).sorted().toList();
      if (!files.isEmpty()) {
        Path file = files.get((int) (place * files.size()));
        FileTime time = Files.getLastModifiedTime(file);
        String content =
            record ? "{}" : Files.readString(file).replaceAll("[1-8]|O", "9").replace("E", "\n");
        Files.writeString(file, content, StandardOpenOption.TRUNCATE_EXISTING);
        Files.setLastModifiedTime(file, time);
      }
    } catch (NoSuchFileException | UncheckedIOException deleted) {
      // The run has just replaced it.
    }
  }

  /** Returns whether it succeeded. */
  private static boolean endsClearly(Program.Running running) throws Exception {
    int status = running.process().waitFor();
    assertThat(running.output()).doesNotContain("Exception", "This is a bug");
    if (status != 0) {
      assertThat(running.output()).containsPattern("(?m)^(error|unfinished): .{20}");
    }
    return status == 0;
  }

  /** Whatever figures a run gives are those of the data that it names. */
  private static boolean check(Started run) throws Exception {
    boolean succeeded = endsClearly(run.running);
    Path file = run.out.resolve("results.json");
    if (succeeded || Files.exists(file)) {
      Results results = Json.read(file, Results.class);
      String read = results.data().get(0).sha256().equals(Checksums.of(DATA)) ? DATA : DATA + MORE;
      assertThat(results.data().get(0).sha256()).isEqualTo(Checksums.of(read));
      Map.of("Lines", 2.0 * read.lines().count(), "Letters", (double) read.length())
          .forEach(
              (column, right) -> {
                Double value = results.tables().get(0).rows().get(0).cells().get(column).value();
                if (succeeded || value != null) {
                  assertThat(value).as(column).isEqualTo(right);
                }
              });
    }
    return succeeded;
  }
}
