package org.espalier.workflows.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.TextWriter;
import org.espalier.testkit.Bench;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.report.Results;
import org.espalier.workflows.internal.store.Attempt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTest {
  private static final String SPEC =
      """
      axes: {times: [1, 2]}
      steps:
        base: {task: write, before: data.txt}
        made: {task: write, before: $base.file, text: "line\\n", times: $times}
        loud: {task: shout, source: $made.file}
      tables: {t: {rows: [times], columns: {Size: $loud.size}}}
      """;
  private static final Output FILE = Output.of("file", "Empty.");
  private static final Parameter<Integer> ID = Parameter.whole("id", "Tells steps apart.", 0, 99);

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writeData() {
    shell = new Shell(folder, Toys.catalogue());
    shell.file("data.txt", "one\ntwo\nthree\n");
  }

  private int ran() throws IOException {
    return shell.results().steps().ran();
  }

  @Test
  void aSecondRunReusesAllAndANewValueRunsOnlyWhatDependsOnIt() throws IOException {
    assertThat(shell.run(SPEC).out()).containsPattern("2 +19");
    assertThat(ran()).isEqualTo(5);
    shell.run(SPEC);
    assertThat(shell.results().steps()).isEqualTo(new Results.Steps(0, 5, 0, 0));
    shell.run(SPEC, "--set", "times=1,2,3");
    assertThat(shell.results().steps()).isEqualTo(new Results.Steps(2, 5, 0, 0));
  }

  @Test
  void planSaysWhatChanged() {
    shell.run(SPEC);
    Path spec = shell.file("spec.yaml", "version: 1\n" + SPEC.replace("line", "row"));
    assertThat(shell.command("plan", spec).out())
        .contains(
            "reuse  base",
            "made[times=1]: text was line",
            "its input 'source' changed",
            "4 to run, 1 to reuse");
  }

  @Test
  void aDamagedOutputIsRedoneAndWhatItDoesNotChangeIsKept() throws IOException {
    shell.run(SPEC);
    Path output = shell.output("base", "file");
    Files.writeString(output, "one\ntwo\nTHREE\n");
    Files.setLastModifiedTime(output, FileTime.fromMillis(0));
    assertThat(shell.command("plan", folder.resolve("spec.yaml")).out())
        .contains("base: its stored 'file' is damaged");
    shell.run(SPEC);
    assertThat(ran()).isEqualTo(1);
    assertThat(output).hasContent("one\ntwo\nthree\n");
  }

  @Test
  void redoingAStepRedoesWhatItChanges() throws IOException {
    AtomicInteger calls = new AtomicInteger();
    shell =
        new Shell(
            folder,
            Toys.catalogue(
                Toys.task(
                    Declaration.of("drift", 1, "Differs each time.", FILE),
                    call -> {
                      try (TextWriter out = call.writer(FILE)) {
                        out.line("x".repeat(calls.incrementAndGet()));
                      }
                    })));
    String spec = "steps: {a: {task: drift}, b: {task: shout, source: $a.file}}";
    shell.run(spec);
    shell.store().discard(shell.steps().get("a").key());
    shell.run(spec);
    assertThat(shell.output("b", "file")).hasContent("XX");
  }

  @Test
  void aFullDiskIsNamedAndLeavesNoResult() throws IOException {
    shell =
        new Shell(
            folder,
            Toys.catalogue(
                Toys.task(
                    Declaration.of("fill", 1, "Writes to a full device.", FILE),
                    call -> {
                      try (TextWriter out = call.writer(FILE)) {
                        out.line("the part that fitted");
                      }
                      throw new UncheckedIOException(new IOException("No space left on device"));
                    })));
    assertThat(shell.run("steps: {a: {task: fill}}").err())
        .contains("The disk is full. Free some space");
    try (Stream<Path> files = Files.walk(shell.store().root())) {
      assertThat(files).noneMatch(file -> file.endsWith("file") || file.endsWith("manifest.json"));
    }
  }

  @Test
  void aFailedBranchStopsOnlyItself() throws IOException {
    Shell.Exit exit =
        shell.run(
            """
        axes: {text: [bad, good]}
        steps:
          made: {task: write, text: $text}
          loud: {task: shout, source: $made.file}
          last: {task: write, before: $loud.file}
        tables: {t: {rows: [text], columns: {Size: $last.size}}}
        """);
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.err())
        .contains("loud[text=bad]: A bad line. Remove it.")
        .doesNotContain("\tat ");
    assertThat(exit.out()).containsPattern("bad +missing").containsPattern("good +5");
    assertThat(shell.results().steps()).isEqualTo(new Results.Steps(4, 0, 1, 1));
    assertThat(shell.output("loud[text=bad]", "file")).doesNotExist();
    assertThat(shell.command("status").out()).contains("4 done, 1 failed, 1 waiting");
    assertThat(shell.command("logs").out()).contains("== loud[text=bad]", "error: A bad line.");
    assertThat(shell.command("logs", "made").out()).contains("output file: ");
  }

  @Test
  void statusPointsOutAResultOfAnotherBuild() throws IOException {
    shell.run(SPEC);
    assertThat(shell.command("status").out()).doesNotContain("made by build");
    Path manifest =
        shell.output("loud[times=2]", "file").getParent().resolveSibling("manifest.json");
    Files.writeString(manifest, Files.readString(manifest).replace(Build.id(), "0.0.1"));
    assertThat(shell.command("status").out().lines().filter(line -> line.contains("made by build")))
        .singleElement()
        .asString()
        .contains("loud[times=2]", "made by build 0.0.1");
  }

  @Test
  void whatAKilledStepLeftIsNeverTakenForAResult() throws IOException {
    shell.run(SPEC);
    Step step = shell.steps().get("loud[times=2]");
    shell.store().discard(step.key());
    Files.writeString(new Attempt(shell.store(), step).outputs().resolve("file"), "half");
    assertThat(shell.run(SPEC).status()).isZero();
    assertThat(ran()).isEqualTo(1);
    assertThat(shell.output("loud[times=2]", "file")).content().endsWith("LINE\nLINE\n");
  }

  @Test
  void shardsGiveTheSameKeysAndBytes(@TempDir Path other) throws IOException {
    shell.run(SPEC);
    Shell sharded = new Shell(other, Toys.catalogue());
    sharded.file("data.txt", "one\ntwo\nthree\n");
    assertThat(sharded.run(SPEC, "--shards", 7).err()).contains("shard 7 of 7");
    assertThat(sharded.results().steps()).isEqualTo(shell.results().steps());
    for (Step step : shell.steps().values()) {
      assertThat(sharded.store().manifest(step.key()).orElseThrow().outputs())
          .isEqualTo(shell.store().manifest(step.key()).orElseThrow().outputs());
    }
    assertThat(sharded.run(SPEC, "--shards", 3).err()).doesNotContain("shard");
  }

  @Test
  void stepsRunSideBySideWithinTheCores() {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Phaser trio = new Phaser(3);
    shell =
        new Shell(
            folder,
            Toys.catalogue(
                Toys.task(
                    Declaration.of("meet", 1, "Waits for two others.", ID),
                    call -> {
                      most.accumulateAndGet(running.incrementAndGet(), Math::max);
                      trio.arriveAndAwaitAdvance();
                      running.decrementAndGet();
                    })));
    assertThat(
            shell
                .run(
                    "axes: {id: [1, 2, 3, 4, 5, 6]}\nsteps: {a: {task: meet, id: $id}}",
                    "--threads",
                    3)
                .status())
        .isZero();
    assertThat(most).hasValue(3);
  }

  @Test
  void aStepOutOfMemoryIsTriedOnceMoreAlone() {
    AtomicInteger calls = new AtomicInteger();
    shell =
        new Shell(
            folder,
            Toys.catalogue(
                Toys.task(
                    Declaration.of("hog", 1, "Never fits."),
                    call -> {
                      calls.incrementAndGet();
                      throw new OutOfMemoryError();
                    })));
    Shell.Exit exit = shell.run("steps: {a: {task: hog}}", "--threads", 2);
    assertThat(exit.status()).isEqualTo(1);
    assertThat(exit.err()).contains("again, alone", "-Xmx");
    assertThat(calls).hasValue(2);
  }

  @Test
  void bestChoosesByTheDevelopmentScore() throws IOException {
    Shell.Exit exit =
        shell.run(
            """
        axes: {times: [2, 5, 3], text: [a, b]}
        steps:
          made: {task: write, text: $text, times: $times}
          tuned: {best: $made.file, over: [times], by: $made.size}
          loud: {task: shout, source: $tuned.chosen}
        tables: {t: {rows: [text], columns: {Times: $tuned.times, Size: $loud.size}}}
        """);
    assertThat(exit.out()).containsPattern("b +5 +5");
    assertThat(shell.output("loud[text=b]", "file")).hasContent("BBBBB");
  }

  @Test
  void roundsStopWhenTheScoreDropsAndYieldTheBest() throws IOException {
    Input before = Input.of("before", "The round before.");
    Score merit = Score.of("merit", "Highest at length 2.");
    AtomicInteger calls = new AtomicInteger();
    shell =
        new Shell(
            folder,
            Toys.catalogue(
                Toys.task(
                    Declaration.of("grow", 1, "Adds a letter.", before, FILE, merit),
                    call -> {
                      calls.incrementAndGet();
                      String text = Bench.text(call.get(before).path()) + "x";
                      try (TextWriter out = call.writer(FILE)) {
                        out.write(text);
                      }
                      call.set(merit, -Math.abs(text.length() - 2));
                    })));
    shell.file(
        "round.yaml",
        """
        version: 1
        needs: [file]
        steps: {grown: {task: grow, before: $file}}
        outputs: {file: $grown.file, merit: $grown.merit}
        """);
    Shell.Exit exit =
        shell.run(
            """
        steps:
          start: {task: write}
          rounds: {repeat: round.yaml, times: 6, feed: [file], by: merit, file: $start.file}
          last: {task: write, before: $rounds.file}
        tables: {t: {columns: {Round: $rounds.round, Size: $last.size, First: $rounds.round-1.merit}}}
        """);
    assertThat(exit.out()).containsPattern("2 +2 +-1.00");
    assertThat(calls).hasValue(3);
    shell.run(
        "steps: {start: {task: write}, all: {repeat: round.yaml, times: 4, feed: [file], file: $start.file}, last: {task: write, before: $all.file}}");
    assertThat(shell.output("last", "file")).hasContent("xxxx");
  }

  @Test
  void offlineRefusesADownloadBeforeAnythingRuns() {
    Shell.Exit exit =
        shell.run("steps: {a: {task: download, url: 'http://127.0.0.1:1/x'}}", "--offline");
    assertThat(exit.status()).isEqualTo(2);
    assertThat(folder.resolve("work")).doesNotExist();
  }

  @Test
  void aNewerStoreIsRefused() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("work")).resolve("espalier-store"), "2");
    assertThat(shell.run(SPEC).err()).contains("found format 2");
  }
}
