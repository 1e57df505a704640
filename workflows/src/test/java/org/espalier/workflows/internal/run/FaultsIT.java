package org.espalier.workflows.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.espalier.workflows.internal.Program;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.Manifest;
import org.espalier.workflows.internal.store.RunRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that need real processes. -Dkills=100 is the long form. */
class FaultsIT {
  private static final int KILLS = Integer.getInteger("kills", 6);

  @TempDir Path folder;

  private Program program() throws IOException {
    return new Program(folder, Map.of("HOME", folder.toString(), "PATH", System.getenv("PATH")));
  }

  @Test
  void aRunThatIsKilledResumesToTheSameBytesAndRepeatsNoFinishedStep() throws Exception {
    Program undisturbed = program();
    Program.Running whole = undisturbed.sweep("", "--shards", "2");
    awaitRecord(undisturbed, whole);
    long start = System.nanoTime();
    whole.exits(0);
    long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();

    Random random = new Random(1);
    for (int kill = 0; kill < KILLS; kill++) {
      Program program = program();
      Program.Running running = program.sweep("", "--shards", "2");
      awaitRecord(program, running);
      Thread.sleep(Math.round(millis * random.nextDouble()));
      running.process().destroyForcibly().waitFor();
      Map<String, Manifest> finished = finished(program);

      program.sweep("", "--shards", "2").exits(0);
      assertThat(program.products()).isEqualTo(undisturbed.products());
      assertThat(finished(program)).containsAllEntriesOf(finished);
    }
  }

  /** Nothing is written before the store is made, so the moments are drawn from then on. */
  private static void awaitRecord(Program program, Program.Running running) throws Exception {
    while (running.process().isAlive() && !Files.exists(program.store().root())) {
      Thread.sleep(2);
    }
  }

  /** Without shards, which are deleted once they are joined. */
  private static Map<String, Manifest> finished(Program program) throws IOException {
    Map<String, Manifest> manifests = new HashMap<>();
    for (RunRecord run : RunRecord.all(program.store())) {
      for (Step step : run.plan(program.store()).steps()) {
        if (step.part() == null) {
          program.store().manifest(step.key()).ifPresent(made -> manifests.put(step.key(), made));
        }
      }
    }
    return manifests;
  }

  /** A step that ignores TERM, notes its process in a file, and then waits for another file. */
  private String waiting() {
    return "steps: {a: {task: command, command: [sh, -c, 'trap \"\" TERM; echo $$$$ >> \"$$0/started\"; until [ -e \"$$0/go\" ]; do sleep 0.1; done', %s]}}"
        .formatted(Program.quote(folder));
  }

  @Test
  void aSignalStopsChildProcessesAndSaysHowToResume() throws Exception {
    Program.Running running = program().run(waiting(), "");
    long child = awaitChild(running);
    // Java treats this as it does Ctrl-C, which a process started in the background would ignore.
    running.process().destroy();
    assertThat(running.exits(128 + 15)).contains("give the same command again to resume");
    Program.awaitEnd(child);
  }

  private long awaitChild(Program.Running running) throws Exception {
    Path started = folder.resolve("started");
    running.await(() -> Files.exists(started) && Files.readString(started).endsWith("\n"));
    return Long.parseLong(Files.readString(started).strip());
  }

  @Test
  void aKilledRunLeavesNoProcessAndTheNextRunClearsItsFiles() throws Exception {
    Program program = program();
    Program.Running running = program.run(waiting(), "");
    long child = awaitChild(running);
    assertThat(program.start("gc", "--forget", "spec", "--delete").exits(2)).contains("is going");
    assertThat(program.start("run", "spec.yaml", "--redo", "a").exits(2)).contains("is using it");
    running.process().destroyForcibly().waitFor();
    Program.awaitEnd(child);

    Path aside = program.store().root().resolve("aside").resolve(program.step("a").key());
    assertThat(aside).isDirectoryContaining(Files::isDirectory);
    program.run("steps: {b: {task: command, command: 'true'}}", "").exits(0);
    assertThat(aside).isDirectoryNotContaining(Files::isDirectory);
  }

  @Test
  void theNextCommandClearsTheFilesOfAKilledOne() throws Exception {
    Program program = program();
    program.file("text", "a\n");
    Program.Running held = program.start("gate", "--source", "text", "--hold", "text");
    held.await(() -> held.output().contains("held in process"));
    program.start("gate", "--source", "text").exits(0);
    assertThat(folder).isDirectoryContaining("glob:**/espalier-task-*");
    held.process().destroyForcibly().waitFor();
    program.start("gate", "--source", "text").exits(0);
    assertThat(folder).isDirectoryNotContaining("glob:**/espalier-task-*");
  }

  @Test
  void anOutputIsAddedToWhatTheShellHasOpened() throws Exception {
    Program program = program();
    program.file("text", "new\n");
    Path log = program.file("log", "old\n");
    program
        .script(
            """
            "$@" gate --source text --out /dev/stdout >> log &&
            "$@" gate --source text --out /dev/fd/7 7>> log
            """)
        .exits(0);
    assertThat(log).hasContent("old\nNEW\nNEW");
    assertThat(program.script("\"$@\" gate --source text --out /dev/fd/7 7< log").exits(2))
        .contains("not open for writing");
  }

  @Test
  void aFailedWriteNamesThePlaceAndTheRemedy() throws Exception {
    Program program = program();
    program.file("text", "a long line\n".repeat(20_000));
    program.file("spec.yaml", "{version: 1, steps: {a: {task: gate, source: text}}}");
    assertThat(program.script("ulimit -f 100; \"$@\" gate --source text --out big").exits(1))
        .contains("Could not write to the temporary folder " + folder, "'ulimit -f'");
    assertThat(program.script("ulimit -f 100; \"$@\" run spec.yaml").exits(1))
        .contains("Could not write to the store " + program.store().root(), "'ulimit -f'");
  }

  @Test
  void aJudgeInTheWorkingFolderIsRunAgainWhenItIsEdited() throws Exception {
    Program program = program();
    program.file("trees", "(S (N a) (V b))\n");
    String spec =
        "steps: {a: {task: select, judge: command, command: sh judge.sh, candidates: trees}}";
    program.file("judge.sh", "sed 's/.*/1/'");
    assertThat(program.run(spec, "").exits(0)).contains("'judge.sh'", "List it under 'files'");
    assertThat(program.run(spec, "").exits(0)).contains("0 ran, 1 reused");
    program.file("judge.sh", "sed 's/.*/2/'");
    assertThat(program.run(spec, "").exits(0)).contains("1 ran, 0 reused");
  }

  @Test
  void twoRunsOnOneStoreComputeASharedStepOnce() throws Exception {
    Program program = program();
    Program.Running first = program.run(waiting(), "");
    first.await(() -> Files.exists(folder.resolve("started")));
    Program.Running second = program.start("run", "spec.yaml", "--out", "other");
    second.await(() -> RunRecord.all(program.store()).size() == 2);
    Files.createFile(folder.resolve("go"));
    assertThat(first.exits(0)).contains("1 ran");
    assertThat(Files.readAllLines(folder.resolve("started"))).hasSize(1);
    assertThat(second.exits(0)).contains("0 ran, 1 reused");
  }
}
