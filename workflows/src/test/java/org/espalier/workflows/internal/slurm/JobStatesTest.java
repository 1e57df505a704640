package org.espalier.workflows.internal.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The endings that a Slurm on one machine cannot be brought to quickly; {@link SlurmIT} has a real
 * one.
 */
class JobStatesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "7|TIMEOUT, '', ran out of time",
    "7|PREEMPTED, '', was pre-empted",
    "'', 7|OUT_OF_MEMORY, ran out of memory",
    "'', 7|CANCELLED by 0, was cancelled",
    "'', '', was cancelled"
  })
  void eachEndingHasItsOwnMessage(String listed, String accounted, String message) {
    Shell shell = new Shell(folder, Toys.catalogue());
    Map.of("sbatch", "7;cluster", "squeue", listed, "sacct", accounted)
        .forEach(
            (name, answer) ->
                assertThat(
                        shell
                            .file(name, "#!/bin/sh\necho '" + answer + "'\n")
                            .toFile()
                            .setExecutable(true))
                    .isTrue());
    shell.set("PATH", folder.toString());
    Shell.Exit exit = shell.run("steps: {made: {task: write}}", "--on", "slurm");
    assertThat(exit.status()).isEqualTo(1);
    assertThat(exit.err()).contains("made  STOPPED: job 7 ", message);
  }

  @Test
  void withoutSlurmNothingIsStarted() {
    assertThat(
            new Shell(folder, Toys.catalogue())
                .run("steps: {made: {task: write}}", "--on", "slurm")
                .err())
        .contains("'sbatch' was not found");
  }
}
