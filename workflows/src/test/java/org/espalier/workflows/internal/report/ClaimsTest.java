package org.espalier.workflows.internal.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.espalier.api.Measurements;
import org.espalier.api.Score;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.espalier.workflows.internal.plan.Claim;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Claims from spec to report, on systems that order so many of 400 sentences rightly. */
class ClaimsTest {
  private static final String STEPS =
      """
      steps:
        reference: {task: write, text: "0 1\\n", times: 400}
        right: {task: write, text: "0 1\\n", times: $system.right}
        made: {task: write, before: $right.file, text: "1 0\\n", times: $system.wrong}
        order: {task: evaluate, metric: reordering, system: $made.file, reference: $reference.file}
      """;
  private static final String TABLE =
      """
      axes:
        system:
          base: {label: "(a) baseline", right: 200, wrong: 200}
          near: {right: 201, wrong: 199}
          some: {right: 204, wrong: 196}
          good: {label: "(b) good", right: 240, wrong: 160}
      """
          + STEPS
          + """
      tables:
        t:
          rows: [system]
          columns: {Size: $made.size, Order: $order.score}
          baseline: {system: base}
          paper: [[system, Order], [base, 0.30], [good, 0.41]]
          claims:
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder, Toys.catalogue());
  }

  private List<Results.Verdict> claims(String claims, Object... options) throws IOException {
    Shell.Exit exit = shell.run(TABLE + claims.indent(6), options);
    assertThat(exit.status()).as(exit.err()).isZero();
    return shell.results().claims();
  }

  @Test
  void eachKindOfIntervalHasItsFinding() throws IOException {
    List<Results.Verdict> claims =
        claims(
            """
        - {better: {system: good}, effect: paper}
        - {better: {system: good}, effect: 0.5}
        - {better: {system: near}, effect: 0.1}
        - {worse: {system: good}, effect: 0.1}
        - {better: {system: near}, effect: 0.002}
        - {worse: {system: base}, than: {system: good}, effect: 0.1}
        """);
    assertThat(claims)
        .extracting(Results.Verdict::finding)
        .containsExactly("reproduced", "smaller", "absent", "reversed", "undecided", "reproduced");
    assertThat(claims)
        .extracting(Results.Verdict::verdict)
        .containsExactly(
            "supported",
            "supported",
            "not-significant",
            "contradicted",
            "not-significant",
            "supported");
    assertThat(claims)
        .extracting(claim -> claim.needed() != null)
        .containsExactly(false, false, false, false, true, false);
    JsonNode first = Json.parse(shell.report("results.json")).at("/claims/0");
    assertThat(first.fieldNames())
        .toIterable()
        .contains(
            "text",
            "verdict",
            "primary",
            "difference",
            "interval",
            "p",
            "detectable",
            "effect",
            "finding");
    assertThat(first.get("effect").doubleValue()).isEqualTo(0.11);
    assertThat(String.join(" ", Evidence.lines(claims.get(5))))
        .contains(
            "Order of '(a) baseline' minus '(b) good' (higher is better): -0.1000, 95% interval",
            "p ≤ 0.002 (the test's floor)", "looked for is -0.1000");
    assertThat(Evidence.lines(claims.get(4)).get(2))
        .containsPattern("About [0-9,]+ test sentences would decide it");
    assertThat(shell.report("t.md"))
        .contains(
            "| (a) baseline |", "paired bootstrap (1,000 samples, so p is at least 0.002), 1 seed");
    String page = shell.report("report.html");
    assertThat(page.substring(0, page.indexOf("<table>")).split("class=\"(interval|effect)\"", -1))
        .hasSize(13);
  }

  @Test
  void primaryClaimsAreCorrectedTogetherAndOthersAreNot() throws IOException {
    List<Results.Verdict> claims =
        claims(
            """
        - {better: {system: some}, effect: 0.01}
        - {better: {system: some}, effect: 0.01, primary: true}
        - {better: {system: near}, primary: true}
        - {better: {system: good}, primary: true}
        """);
    assertThat(claims.get(0).p()).isBetween(0.025, 0.05).isEqualTo(claims.get(1).p());
    assertThat(claims.get(1).corrected()).isEqualTo(2 * claims.get(1).p());
    assertThat(claims)
        .extracting(Results.Verdict::verdict)
        .containsExactly("supported", "not-significant", "not-significant", "supported");
    assertThat(claims).extracting(Results.Verdict::finding).startsWith("reproduced", "undecided");
    assertThat(claims.get(1).level()).isEqualTo(97.5);
    assertThat(shell.report("report.html"))
        .containsSubsequence("Primary claims", "Exploratory claims");
  }

  @Test
  void aNullResultCountsOnlyIfItsControlIsSupported() throws IOException {
    List<Results.Verdict> claims =
        claims(
            """
        - {better: {system: near}, effect: 0.1, control: passes}
        - {better: {system: near}, effect: 0.1, control: fails}
        - {better: {system: good}, effect: 0.1, control: fails}
        - {no-better: {system: near}, margin: 0.1, control: passes}
        - {no-better: {system: near}, margin: 0.1, control: fails}
        - {id: passes, better: {system: good}}
        - {id: fails, better: {system: near}}
        """);
    assertThat(claims)
        .extracting(Results.Verdict::finding)
        .startsWith("absent", "undecided", "reproduced");
    assertThat(claims.subList(3, 5))
        .extracting(Results.Verdict::verdict)
        .containsExactly("supported", "not-significant");
  }

  @Test
  void aClaimAboutARowThatIsLeftOutIsNotRunButStaysInItsFamily() throws IOException {
    List<Results.Verdict> claims =
        claims(
            "- {better: {system: good}, primary: true}\n- {better: {system: near}, primary: true}\n",
            "--set",
            "system=base,near");
    assertThat(claims)
        .extracting(Results.Verdict::verdict)
        .containsExactly("not-run", "not-significant");
    assertThat(claims.get(1).level()).isEqualTo(97.5);
    assertThat(shell.results().set()).containsOnly(entry("system", "base,near"));
    assertThat(shell.report("report.html"))
        .containsPattern("--set system(=|&#x3D;)base,near")
        .contains("leaves out one of its rows");
  }

  @Test
  void aGainIsAFallWhereLowerIsBetterAndAPlanWithoutAssessmentsIsStillJudged() throws IOException {
    Measurements fall = Measurements.empty();
    fall.scores().putAll(Map.of("p", 0.001, "difference", -2.0, "low", -3.0, "high", -1.0));
    String score = Json.line(Score.of("error", "").lowerIsBetter());
    List<Claim> claims = new ArrayList<>();
    for (String margin : List.of("null", "0.5", "2")) {
      claims.add(
          Json.parse(
              "{\"text\": \"\", \"table\": \"t\", \"test\": \"k\", \"score\": "
                  + score
                  + ", \"margin\": "
                  + margin
                  + "}",
              Claim.class));
    }
    List<Results.Verdict> verdicts = new Verdicts(claims, key -> Optional.of(fall)).all();
    assertThat(verdicts)
        .extracting(Results.Verdict::verdict)
        .containsExactly("supported", "contradicted", "not-significant");
    assertThat(Evidence.lines(verdicts.get(0)).get(0)).contains("lower is better");
  }

  @Test
  void seedsWidenTheIntervalAndArePairedWhereTheRowsShareAStep() throws IOException {
    String spec =
        """
        axes:
          seed: {a: {right: 100, wrong: 280}, b: {right: 200, wrong: 180}, c: {right: 300, wrong: 80}}
          system: {base: {text: "1 0\\n", own: false}, good: {text: "0 1\\n", own: true}}
        steps:
          reference: {task: write, text: "0 1\\n", times: 400}
          right: {task: write, text: "0 1\\n", times: $seed.right, loud: %s}
          wrong: {task: write, before: $right.file, text: "1 0\\n", times: $seed.wrong}
          made: {task: write, before: $wrong.file, text: $system.text, times: 20}
          order: {task: evaluate, metric: reordering, system: $made.file, reference: $reference.file}
        tables:
          t: {rows: [system], mean-over: [seed], columns: {Order: $order.score}, baseline: {system: base}, claims: [{better: {system: good}}]}
        """;
    shell.run(spec.formatted("false"));
    assertThat(shell.results().claims().get(0).verdict()).isEqualTo("supported");
    assertThat(shell.report("t.md")).contains("3 paired seeds", "standard deviation of 3 runs");
    shell.run(spec.formatted("$system.own"));
    assertThat(shell.results().claims().get(0).verdict()).isEqualTo("not-significant");
    assertThat(shell.report("t.md")).contains("bootstrap and t, 3 seeds");
  }

  @Test
  void testSentencesInTrainingDataAreCountedButOtherFoldsAreNot() throws IOException {
    shell.file(
        "trees.ptb",
        Stream.of("cats", "dogs", "owls", "bats")
            .map("(S (NP (NNS %s)) (VP (VBP sleep)))\n"::formatted)
            .collect(joining()));
    Shell.Exit exit =
        shell.run(
            """
        axes:
          fold: 1..2
          data: {other: $rest.source, all: trees.ptb}
        steps:
          held: {task: fold, source: trees.ptb, folds: 2, fold: $fold}
          rest: {task: fold, source: trees.ptb, folds: 2, fold: $fold, rest: true}
          parser: {task: train-parser, type: pcfg, treebank: $data}
          parsed: {task: parse, model: $parser.model, text: $held.source}
          joined: {task: concatenate, source: $parsed.trees@fold=*}
          f1: {task: evaluate, metric: evalb, system: $joined.source, reference: trees.ptb}
        tables: {t: {rows: [data], columns: {F1: $f1.score}}}
        """);
    assertThat(exit.status()).as(exit.err()).isZero();
    assertThat(shell.results().tables().get(0).rows())
        .extracting(row -> row.cells().get("F1").overlap())
        .containsExactly(new Results.Overlap(0, 4), new Results.Overlap(4, 4));
    assertThat(shell.report("t.md")).contains("Up to 4 of 4 test sentences");
    assertThat(shell.report("report.html"))
        .contains("all: 4 of 4 in F1")
        .doesNotContain("other: 0");
  }
}
