package org.espalier.workflows.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Chart;
import org.espalier.api.Svg;

/** Two columns of a table against each other, with a labelled point for each row. */
final class Scatter {
  private static final double LEFT = 72;
  private static final double RIGHT = 420;
  private static final double TOP = 34;
  private static final double BOTTOM = 230;
  private static final double LINE = 12;
  private static final double LETTER = 6.5;

  private record Label(double x, double y, String text) {
    boolean hides(Label other) {
      return Math.abs(y - other.y) < LINE
          && x < other.x + LETTER * other.text.length()
          && other.x < x + LETTER * text.length();
    }
  }

  private Scatter() {}

  static Plot of(Results.Filled table, Results.Correlation pair) {
    List<Results.Row> rows = Results.rowsWith(table.rows(), pair.column(), pair.against());
    Scale across = scale(rows, pair.column(), LEFT, RIGHT);
    Scale up = scale(rows, pair.against(), BOTTOM, TOP);
    Chart chart = new Chart(new Svg(), LEFT, RIGHT, TOP, BOTTOM);
    String rho = Sheet.number(pair.spearman(), 2);
    chart.label("Spearman's ρ = " + rho + ", over " + pair.rows() + " rows", LEFT, 16, "start");
    chart.axes(pair.column(), across.ticks(), pair.against(), up.ticks());
    List<Label> labels = new ArrayList<>();
    for (Results.Row row : rows) {
      double x = across.place(row.value(pair.column()));
      double y = up.place(row.value(pair.against()));
      double labelX = x < (LEFT + RIGHT) / 2 ? x + LETTER : x - LETTER * (row.label().length() + 1);
      Label label = new Label(labelX, y + 4, row.label());
      while (labels.stream().anyMatch(label::hides)) {
        label = new Label(labelX, label.y + 1, row.label());
      }
      labels.add(label);
      chart.dot(new Chart.Point(x, y), Chart.COLOURS.get(0), row.label());
      chart.label(label.text, label.x, label.y, "start");
    }
    return Plot.of(chart, pair.against() + " against " + pair.column(), BOTTOM + 50);
  }

  private static Scale scale(List<Results.Row> rows, String column, double from, double to) {
    return Scale.around(
        rows.stream().map(row -> row.value(column)).toList(),
        requireNonNull(rows.get(0).cells().get(column)).decimals(),
        from,
        to);
  }
}
