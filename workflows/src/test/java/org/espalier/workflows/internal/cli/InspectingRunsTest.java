package org.espalier.workflows.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import org.espalier.api.Catalogue;
import org.espalier.workflows.internal.Shell;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands show, export and diff. */
class InspectingRunsTest {
  private static final String SPEC =
      """
      vars: {size: 4}
      axes: {case: {kept: {text: $some.source}, "../low er": {text: $lower.text}}}
      steps:
        some: {task: sample, source: "it's.txt", size: $size, first: true}
        lower: {task: lowercase, text: $some.source}
        right: {task: sample, source: right.txt, size: $size, first: true}
        bleu: {task: evaluate, metric: bleu, system: $case.text, reference: $right.source}
        best: {best: $case.text, over: [case], by: $bleu.score}
      tables:
        scores: {rows: case, columns: {BLEU: $bleu.score}}
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void run() {
    shell = new Shell(folder, Catalogue.load());
    shell.file("it's.txt", "The cat sat down here\n".repeat(5));
    shell.file("right.txt", "the cat sat down here\n".repeat(5));
    done(shell.run(SPEC));
  }

  private static String done(Shell.Exit exit) {
    assertThat(exit.status()).as(exit.err()).isZero();
    return exit.out();
  }

  @Test
  void showGivesAPathOrTheContent() throws IOException {
    assertThat(done(shell.command("show", "lower.text")).strip())
        .isEqualTo(shell.output("lower", "text").toString());
    assertThat(done(shell.command("show", "lower", "--content")))
        .isEqualTo("the cat sat down here\n".repeat(4));
    assertThat(shell.command("show", "lower.txet").err()).contains("'text'");
    assertThat(shell.command("show", "bleu", "--content").err()).contains("bleu[case=kept]");
    Files.writeString(shell.output("lower", "text"), "changed");
    assertThat(shell.command("show", "lower", "--content").err()).contains("damaged");
  }

  @Test
  void aCellsTraceIsAScriptThatGivesItsScoreAgain() throws Exception {
    String script = done(shell.command("show", "--cell", "scores", "kept", "BLEU"));
    assertThat(script).contains("# Data: it's.txt, SHA-256 ").doesNotContain("lowercase ");
    // The shell takes the script apart, and each command then runs here.
    Path echoing = shell.file("script", "espalier() { printf '%s\\t' \"$@\"; echo; }\n" + script);
    Process parsing = new ProcessBuilder("sh", echoing.toString()).start();
    String last = "";
    for (String line :
        new String(parsing.getInputStream().readAllBytes(), UTF_8).lines().toList()) {
      String placed =
          line.replaceAll(
              "=(?=(some|right|bleu)\\.)", Matcher.quoteReplacement("=" + folder + "/again-"));
      last = done(shell.command((Object[]) placed.strip().split("\t", -1)));
    }
    assertThat(last).containsPattern("score +66.87");
  }

  @Test
  void exportNamesFilesAfterTheirStepsAndWhatWasChosen() {
    Path out = folder.resolve("exported");
    done(shell.command("export", "--out", out));
    assertThat(out.resolve("best.text")).hasSameBinaryContentAs(out.resolve("lower.text"));
    assertThat(out.resolve("bleu.case=..-low-er.statistics")).exists();
    assertThat(out.resolve("some.target")).doesNotExist();
    assertThat(shell.command("export", "--out", out).err()).contains("This exists.");
    done(shell.command("export", "best.chosen", "--out", folder.resolve("one")));
    assertThat(folder.resolve("one")).hasSameBinaryContentAs(out.resolve("lower.text"));
  }

  @Test
  void diffNamesTheCausesAndTestsTheCells() {
    shell.file("it's.txt", "the cat sat down here\n".repeat(6));
    done(shell.run(SPEC));
    assertThat(done(shell.command("diff")))
        .containsPattern("source it's.txt \\(\\w{8}\\) -> it's.txt \\(\\w{8}\\): some\n")
        .contains(
            "scores / kept / BLEU: 66.87 -> 100.00, +33.13 (95% interval +33.13 to +33.13, p ="
                + " 0.002)",
            "the same: 1.")
        .doesNotContain("lower");
    shell.file("it's.txt", "The cat sat down here\n".repeat(5));
    done(shell.run(SPEC, "--set", "size=3"));
    assertThat(done(shell.command("diff"))).contains("size 4 -> 3: some, right", "no paired test");
  }
}
