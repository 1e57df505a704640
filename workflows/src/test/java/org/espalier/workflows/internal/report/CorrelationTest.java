package org.espalier.workflows.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrelationTest {
  @TempDir Path folder;

  @Test
  void tiesShareTheirMeanRankAndAConstantColumnHasNoCorrelation() throws IOException {
    Shell shell = new Shell(folder, Toys.catalogue());
    shell.run(
        """
        axes:
          row: {a: {x: 1, y: 1}, b: {x: 5, y: 3}, c: {x: 5, y: 2}, d: {x: 90, y: 4}}
        steps:
          x: {task: write, text: x, times: $row.x}
          y: {task: write, text: x, times: $row.y}
          same: {task: write, text: x, times: 1}
        tables:
          t:
            rows: row
            columns: {X: $x.size, Y: $y.size, Same: $same.size}
            correlate: {columns: [X, Same], against: Y}
        """);
    // Ranks 1, 2.5, 2.5, 4 against 1, 3, 2, 4.
    assertThat(shell.results().tables().get(0).correlations())
        .singleElement()
        .satisfies(
            pair -> assertThat(pair.spearman()).isCloseTo(4.5 / Math.sqrt(4.5 * 5), within(1e-12)));
  }

  @Test
  void aTablePlotsItsColumnsAgainstEachOtherOverTheRowsThatHaveBoth() throws IOException {
    Shell shell = new Shell(folder, Toys.catalogue());
    shell.run(
        """
        axes:
          row:
            <a>: {up: 1, down: 9, task: write}
            b: {up: 2, down: 4, task: write}
            c: {up: 3, down: 1, task: write}
            d: {up: 4, down: 1, task: null}
        steps:
          up: {task: write, text: x, times: $row.up}
          down: {task: $row.task, text: x, times: $row.down}
        tables:
          t: {rows: row, columns: {Up: $up.size, Down: $down.size}, correlate: {columns: Up, against: Down}}
        """);
    assertThat(shell.results().tables().get(0).correlations())
        .containsExactly(new Results.Correlation("Up", "Down", -1, 3));
    assertThat(shell.report("report.html")).contains("ρ = -1.00, over 3 rows", "&lt;a&gt;</text>");
  }
}
