package org.espalier.workflows.internal.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String SPEC =
      """
      axes:
        system: {bad: "2 1 0\\n", good: "0 1 2\\n", same: "2 1 0 \\n"}
      steps:
        reference: {task: write, text: "0 1 2\\n", times: 30}
        made: {task: write, text: $system, times: 30}
        order: {task: evaluate, metric: reordering, system: $made.file, reference: $reference.file}
      tables:
        t:
          rows: [system]
          columns: {Order: $order.score}
          baseline: {system: bad}
          paper: [{row: {system: good}, Order: 0.770}]
      claims:
        - {table: t, column: Order, better: {system: good}, than: {system: bad}}
        - {table: t, column: Order, better: {system: bad}, than: {system: good}}
        - {table: t, column: Order, better: {system: same}, than: {system: bad}}
        - {table: t, column: Order, no-better: {system: same}, than: {system: bad}, margin: 0.1}
        - {table: t, column: Order, no-better: {system: good}, than: {system: bad}, margin: 0.1}
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder, Toys.catalogue());
  }

  @Test
  void theReportOfAVeryLargeRunDescribesOnlyTheStepsOfCellsAndThoseThatFailed() {
    String values = IntStream.range(0, 2001).mapToObj(String::valueOf).collect(joining(", "));
    shell.run(
        """
        axes: {seed: [%s]}
        steps:
          broken: {task: command, command: "false"}
          many: {task: command, command: [echo, $seed], stdin: $broken.out}
          shown: {task: command, command: echo 1}
        tables: {t: {columns: {One: $shown.score}}}
        """
            .formatted(values));
    assertThat(shell.report("report.html"))
        .contains("<summary>broken", "<summary>shown", "The run is large")
        .doesNotContain("<summary>many");
  }

  @Test
  void cellsAreTestedAgainstTheBaselineAndClaimsGetVerdicts() throws IOException {
    assertThat(shell.run(SPEC).status()).isZero();
    assertThat(shell.results().claims())
        .extracting(Results.Verdict::verdict)
        .containsExactly(
            "supported", "contradicted", "not-significant", "supported", "contradicted");
    JsonNode rows = Json.parse(shell.report("results.json")).at("/tables/0/rows");
    assertThat(rows.at("/0/cells/Order").has("p")).isFalse();
    assertThat(rows.at("/1/cells/Order/value").doubleValue()).isEqualTo(1);
    assertThat(rows.at("/1/cells/Order/p").doubleValue()).isBetween(1e-9, 0.01);
    assertThat(rows.at("/1/cells/Order/paper").doubleValue()).isEqualTo(0.77);
    assertThat(shell.report("t.md")).contains("Order (paper)", "\\*\\* |", "0.770 |");
    assertThat(shell.report("t.csv")).startsWith("system,Order,Order p,Order (paper)\nbad,0,,\n");
  }

  @Test
  void seedsShowAsMeanAndSpreadAndNumericAxesArePlotted() throws IOException {
    shell.run(
        """
        axes: {seed: [a, bbb], times: [10, 100]}
        steps: {made: {task: write, text: $seed, times: $times}}
        tables: {t: {rows: [times], mean-over: [seed], columns: {Size: $made.size, Other: null}}}
        """);
    Results.Cell cell = shell.results().tables().get(0).rows().get(0).cells().get("Size");
    assertThat(cell.value()).isEqualTo(20);
    assertThat(cell.spread()).isCloseTo(Math.sqrt(200), within(1e-9));
    assertThat(shell.report("t.md")).contains("20 ± 14", "n/a");
    assertThat(shell.report("report.html"))
        .contains("aria-label=\"Size against times\"", "write × 4")
        .doesNotContain("src=\"http", "<script");
  }

  @Test
  void labelsStayTextInEveryFormat() {
    shell.run(
        """
        name: <script>
        axes:
          label: {"<script>{{ x }}": a, "=SUM(A1)": b, '5% a_b | "c", \\d': c}
        steps: {made: {task: write, text: $label}}
        tables: {t: {rows: [label], columns: {"<b>": $made.size}}}
        """);
    assertThat(shell.report("report.html"))
        .contains("&lt;script&gt;{{ x }}")
        .doesNotContain("<script", "<b>");
    assertThat(shell.report("t.csv")).contains("\n'=SUM(A1),1\n", "\"5% a_b | \"\"c\"\", \\d\",1");
    assertThat(shell.report("t.tex"))
        .contains("5\\% a\\_b \\textbar{} \"c\", \\textbackslash{}d", "\\{\\{ x \\}\\}");
    assertThat(shell.report("t.md")).contains("\\<script>", "a\\_b \\| ");
  }

  /** A table that uses every option of formatting, and text that LaTeX could stumble on. */
  static final String STYLED =
      """
      axes:
        times: [10, 20]
        system: {a: {label: "[a] τ ≥ 80 → ğş İ 日本 50% & <b>_", text: x}, b: {text: yyy}}
      steps:
        made: {task: write, text: $system.text, times: $times}
        loud: {task: shout, source: $made.file}
      tables:
        t:
          title: Δ of ρ ≤ 1 ^ ~ \\ #
          rows: [times, system]
          columns: {Size: $loud.size, Mean: $loud.mean, Tau: $loud.mean}
          baseline: {system: a}
          decimals: 1
          bold: [Mean]
          latex: {label: "tab:t", raw: {Tau: $\\tau_b$, b: '\\textsc{b}'}}
      """;

  @Test
  void aTableSetsDecimalsBoldsTheBestOfEachBaselineAndCarriesLatex() {
    assertThat(shell.run(STYLED).status()).isZero();
    assertThat(shell.report("t.md").replaceAll(" +", " "))
        .contains("| 10 | 1.4 | 1.4 |", "| 30 | **4.3** | 4.3 |", "| 60 | **8.6** | 8.6 |");
    assertThat(shell.report("t.tex"))
        .contains(
            "\\label{tab:t}",
            "$\\tau_b$",
            "\\textsc{b}",
            "\\textbf{4.3}",
            "$\\tau$ $\\geq$ 80 $\\rightarrow$ \\u{g}\\c{s}");
    assertThat(shell.report("t.csv")).startsWith("times,system,system label,Size,");
  }
}
