package org.espalier.workflows.internal.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.espalier.workflows.internal.Program;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlurmIT {
  private static final String SMALL = "slurm: {heap: 300m, partition: other, time: '10:00'}\n";

  @TempDir private static Path folder;
  private static OneNode slurm;

  @BeforeAll
  static void start() throws Exception {
    Assumptions.assumeTrue(System.getProperty("user.name").equals("root"), "Slurm needs root.");
    slurm = new OneNode(Files.createDirectory(folder.resolve("slurm")));
  }

  @AfterAll
  static void stop() throws Exception {
    if (slurm != null) {
      slurm.stop();
    }
  }

  @Test
  void aShardedSweepGivesTheSameBytesThoughAJobIsCancelledByHand() throws Exception {
    Program program = new Program(folder, slurm.environment());
    slurm.ask("scontrol", "update", "PartitionName=other", "State=DOWN");
    assertThat(
            program
                .sweep(
                    SMALL + "shards: 2\nresources: {trained: {memory: 800m}}",
                    "--on",
                    "slurm",
                    "--detach")
                .exits(0))
        .contains("espalier attach " + program.latestRun().id());
    List<String> jobs =
        slurm
            .ask("squeue", "--array", "--noheader", "--sort=i", "--format=%i %j %m %l %P")
            .lines()
            .toList();
    assertThat(jobs)
        .anyMatch(job -> job.endsWith(" trained 1284M 10:00 other"))
        .anyMatch(job -> job.contains(" parsed+1 "));
    String shard =
        jobs.stream()
            .filter(job -> job.contains("_1 parsed "))
            .findFirst()
            .orElseThrow()
            .split(" ")[0];
    slurm.ask("scancel", shard);
    slurm.ask("scontrol", "update", "PartitionName=other", "State=UP");

    assertThat(program.start("attach").exits(1))
        .contains(
            "STOPPED: job " + shard + " ", "not run, as a step that it needs", "attach --retry")
        .doesNotContain("FAILED");
    assertThat(program.start("attach", "--retry").exits(0)).contains("7 ran, 0 reused");
    assertThat(program.products()).isEqualTo(Program.localSweep(folder, slurm.environment()));
  }

  @Test
  void aStepThatFailsIsToldFromOneThatIsStopped() throws Exception {
    Program program = new Program(folder, slurm.environment());
    program.file("lines.txt", "one\n");
    Path hold = Files.createFile(folder.resolve("hold"));
    String spec =
        "steps: {shut: {task: gate, source: lines.txt, refuse: /}, held: {task: gate, source: lines.txt, hold: %s}}"
            .formatted(Program.quote(hold));
    Program.Running run = program.run(spec, "slurm: {heap: 300m}", "--on", "slurm");
    run.await(
        () ->
            run.output().contains("shut  FAILED: ")
                && slurm.ask("squeue", "--name=held", "--noheader").contains(" R "));
    program.start("cancel").exits(0);
    assertThat(run.exits(2))
        .contains("The gate is shut")
        .containsPattern("held  STOPPED: job \\d+ was cancelled");
    assertThat(program.run(spec, "slurm: {partition: absent}", "--on", "slurm").exits(1))
        .contains("Slurm refused", "nvalid partition");
  }
}
