package org.espalier.workflows.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.espalier.api.Chart;
import org.espalier.api.Chart.Point;
import org.espalier.api.Chart.Tick;
import org.espalier.api.Svg;

/** One column of a table against one numeric axis, with a line for each setting of the others. */
record Plot(String svg) {
  private static final double LEFT = 72;
  private static final double RIGHT = 420;
  private static final double TOP = 14;
  private static final double BOTTOM = 190;
  private static final double LEGEND = 250;
  private static final double LEGEND_ROW = 17;
  private static final double MARGIN = 20;
  private static final String DASHES = "5 4";

  /** A plot for each numeric axis and each column that varies along it. */
  static List<Plot> all(Results.Filled table) {
    List<Plot> plots = new ArrayList<>();
    for (String axis : table.axes()) {
      List<String> values =
          table.rows().stream()
              .map(row -> row.axes().get(axis))
              .filter(Objects::nonNull)
              .distinct()
              .toList();
      if (values.size() > 1
          && values.stream()
              .allMatch(value -> value.matches("-?[0-9]*\\.?[0-9]+([eE][-+]?[0-9]{1,3})?"))) {
        List<String> sorted =
            values.stream().sorted(Comparator.comparingDouble(Double::parseDouble)).toList();
        table.columns().forEach(column -> of(table, column, axis, sorted).ifPresent(plots::add));
      }
    }
    return plots;
  }

  private static Optional<Plot> of(
      Results.Filled table, String column, String axis, List<String> values) {
    Map<String, Map<String, Double>> series = new LinkedHashMap<>();
    Map<String, Double> baselines = new LinkedHashMap<>();
    int decimals = 0;
    for (Results.Row row : table.rows()) {
      Results.Cell cell = row.cells().get(column);
      if (cell == null || cell.value() == null) {
        continue;
      }
      decimals = cell.decimals();
      if (row.axes().containsKey(axis)) {
        series
            .computeIfAbsent(label(row, axis), key -> new HashMap<>())
            .put(row.axes().get(axis), cell.value());
      } else if (row.baseline()) {
        baselines.put(row.label(), cell.value());
      }
    }
    if (series.values().stream().allMatch(points -> points.size() < 2)) {
      return Optional.empty();
    }
    Scale scale =
        Scale.around(
            Stream.concat(
                    baselines.values().stream(),
                    series.values().stream().flatMap(points -> points.values().stream()))
                .toList(),
            decimals,
            BOTTOM,
            TOP);
    List<Tick> across = new ArrayList<>();
    // Sweeps are usually geometric, so their values are spaced evenly.
    values.forEach(
        value ->
            across.add(
                new Tick(
                    LEFT
                        + MARGIN
                        + (RIGHT - LEFT - 2 * MARGIN) * across.size() / (values.size() - 1),
                    value)));
    Chart chart = new Chart(new Svg(), LEFT, RIGHT, TOP, BOTTOM);
    chart.axes(axis, across, column, scale.ticks());
    int lines = 0;
    for (Map.Entry<String, Map<String, Double>> line : series.entrySet()) {
      String name = line.getKey().isEmpty() ? column : line.getKey();
      String colour = Chart.COLOURS.get(lines % Chart.COLOURS.size());
      List<Point> points = new ArrayList<>();
      for (Tick tick : across) {
        Double value = line.getValue().get(tick.text());
        if (value != null) {
          Point point = new Point(tick.at(), scale.place(value));
          points.add(point);
          chart.dot(point, colour, name + ": " + Sheet.number(value, decimals));
        }
      }
      chart.line(
          name, legend(lines), colour, lines++ < Chart.COLOURS.size() ? "none" : DASHES, points);
    }
    for (Map.Entry<String, Double> baseline : baselines.entrySet()) {
      double y = scale.place(baseline.getValue());
      List<Point> ends = List.of(new Point(LEFT, y), new Point(RIGHT, y));
      chart.line(baseline.getKey(), legend(lines++), Chart.GREY, DASHES, ends);
    }
    return Optional.of(of(chart, column + " against " + axis, legend(lines).y()));
  }

  /** A finished chart, which takes the width that the page gives it. */
  static Plot of(Chart chart, String description, double height) {
    String box = "0 0 " + Svg.number(chart.right() + MARGIN) + " " + Svg.number(height);
    return new Plot(
        chart
            .svg()
            .toFile("viewBox", box, "role", "img", "aria-label", description, "font-size", 12));
  }

  private static Point legend(int line) {
    return new Point(LEFT, LEGEND + LEGEND_ROW * line);
  }

  private static String label(Results.Row row, String axis) {
    return row.axes().entrySet().stream()
        .filter(other -> !other.getKey().equals(axis))
        .map(
            other ->
                other.getValue().matches("[-.0-9]+")
                    ? other.getKey() + " " + row.shown(other.getKey())
                    : row.shown(other.getKey()))
        .collect(joining(", "));
  }
}
