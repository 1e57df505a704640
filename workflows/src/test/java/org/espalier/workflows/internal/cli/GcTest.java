package org.espalier.workflows.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.StepLock;
import org.espalier.workflows.internal.store.Store;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GcTest {
  private static final String SPEC =
      """
      vars: {text: a}
      steps:
        base: {task: write, text: base}
        made: {task: write, before: $base.file, text: $text}
        loud: {task: shout, source: $made.file}
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void runTwice() {
    shell = new Shell(folder, Toys.catalogue());
    shell.run(SPEC);
    shell.run(SPEC, "--set", "text=b");
  }

  private int ran(Object... options) throws IOException {
    assertThat(shell.run(SPEC, options).status()).isZero();
    return shell.results().steps().ran();
  }

  @Test
  void allThatARecordedRunNeedsIsKept() throws IOException {
    assertThat(shell.command("gc", "--delete").out()).contains("need all");
    assertThat(ran()).isZero();
  }

  @Test
  void nothingIsDeletedUntilAsked() throws IOException {
    assertThat(shell.command("gc", "--forget-older").out())
        .contains("run ", "made", "loud", "would be deleted")
        .doesNotContain("base");
    assertThat(ran()).isZero();
  }

  @Test
  void forgettingARunDeletesWhatOnlyItNeeded() throws IOException {
    shell.command("gc", "--forget-older", "--delete");
    assertThat(RunRecord.all(shell.store())).hasSize(1);
    assertThat(ran("--set", "text=b")).isZero();
    assertThat(ran()).isEqualTo(2);
  }

  @Test
  void aStepOrATaskCanBeRedone() throws IOException {
    assertThat(ran("--redo", "made")).isEqualTo(1);
    assertThat(ran("--redo", "write")).isEqualTo(2);
    assertThat(shell.run(SPEC, "--redo", "mde").err()).contains("no step or task 'mde'", "made");
  }

  @Test
  void aPinnedRunIsNeverForgotten() throws IOException {
    String older = RunRecord.all(shell.store()).get(1).id();
    shell.command("gc", "--pin", older);
    assertThat(shell.command("status", "--runs").out()).containsOnlyOnce("pinned");
    assertThat(shell.command("gc", "--forget-older", "--delete").out()).contains("need all");
    assertThat(shell.command("gc", "--forget", older, "--delete").err()).contains("is pinned");
    assertThat(shell.command("gc", "--unpin", older, "--forget-older").out()).contains(older);
    ran("--pin");
    assertThat(shell.command("gc", "--forget", "spec").err()).contains("is pinned");
  }

  @Test
  void aRunThatIsGoingKeepsItsRecordAndItsSteps() throws IOException {
    RunRecord going = RunRecord.all(shell.store()).get(1);
    try (StepLock lock = going.hold(shell.store())) {
      assertThat(lock).isNotNull();
      assertThat(shell.command("gc", "--forget", going.id(), "--force", "--delete").err())
          .contains("is going");
      assertThat(shell.command("gc", "--forget-older", "--delete").out()).contains("need all");
      Shell.Exit redo = shell.run(SPEC, "--redo", "base");
      assertThat(redo.status()).isEqualTo(2);
      assertThat(redo.err()).contains("the run " + going.id() + " is using it");
      assertThat(ran("--set", "text=b", "--redo", "made")).isEqualTo(1);
    }
    assertThat(ran("--redo", "base")).isEqualTo(1);
  }

  @Test
  void aRunThatWasLeftToAClusterIsGoingUntilItsStepsHaveEnded() throws IOException {
    Store store = shell.store();
    Plan plan = RunRecord.find(store, null).plan(store);
    RunRecord run = RunRecord.start(store, plan, folder.resolve("spec.yaml"), Map.of(), "airflow");
    run.detach(store);
    assertThat(shell.command("gc", "--forget", run.id()).status()).isZero();
    store.discard(shell.steps().get("loud").key());
    assertThat(shell.command("gc", "--forget", run.id()).err()).contains("is going", "attach");
    assertThat(shell.command("gc", "--forget", run.id(), "--force").status()).isZero();
  }

  @Test
  void aDamagedRecordStopsNoCommandAndLosesNoStep() throws IOException {
    Path record = RunRecord.find(shell.store(), null).folder(shell.store());
    Files.writeString(record.resolve("run.json"), "");
    Path stray = Files.createDirectory(record.resolveSibling("stray"));
    Files.writeString(stray.resolve("run.json"), "{}");
    for (Shell.Exit exit :
        List.of(
            shell.command("status"), shell.command("report", "--out", folder.resolve("again")))) {
      assertThat(exit.status()).isZero();
      assertThat(exit.err()).contains(record.resolve("run.json") + " is damaged");
    }
    assertThat(shell.command("gc", "--delete").out())
        .contains("damaged record of run stray")
        .doesNotContain("made");
    assertThat(stray).doesNotExist();
    assertThat(ran("--set", "text=b")).isZero();
  }
}
