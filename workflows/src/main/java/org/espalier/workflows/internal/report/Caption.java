package org.espalier.workflows.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** What a reader must know to weigh a table. */
final class Caption {
  private Caption() {}

  static String note(Results.Filled table) {
    List<Results.Cell> cells =
        table.rows().stream().flatMap(row -> row.cells().values().stream()).toList();
    StringJoiner note = new StringJoiner(" ");
    if (cells.stream().anyMatch(cell -> cell.p() != null)) {
      String baselines =
          table.rows().stream()
              .filter(Results.Row::baseline)
              .map(row -> "'" + row.label() + "'")
              .collect(joining(" or "));
      note.add("Differs from " + baselines + ": * p < 0.05, ** p < 0.01.");
      note.add(
          table.tests().isEmpty()
              ? "The test is paired."
              : "Test: " + String.join("; or ", table.tests()) + ".");
    }
    String runs =
        cells.stream()
            .filter(cell -> cell.spread() != null)
            .map(cell -> cell.steps().size())
            .distinct()
            .sorted()
            .map(String::valueOf)
            .collect(joining(" or "));
    if (!runs.isEmpty()) {
      note.add("Mean ± standard deviation of " + runs + " runs.");
    }
    if (cells.stream().anyMatch(cell -> cell.paper() != null)) {
      note.add("(paper): as the paper printed it, on its own data.");
    }
    cells.stream()
        .flatMap(cell -> Stream.ofNullable(cell.overlap()))
        .filter(overlap -> overlap.shared() > 0)
        .max(Comparator.comparingDouble(overlap -> (double) overlap.shared() / overlap.sentences()))
        .ifPresent(
            most ->
                note.add(
                    "Up to " + share(most) + " test sentences are also in a row's training data."));
    return note.toString();
  }

  /** A line for each row whose test sentences are in its training data. */
  static List<String> overlaps(Results.Filled table) {
    List<String> lines = new ArrayList<>();
    for (Results.Row row : table.rows()) {
      Map<Results.Overlap, List<String>> columns = new LinkedHashMap<>();
      row.cells()
          .forEach(
              (column, cell) -> {
                if (cell.overlap() != null && cell.overlap().shared() > 0) {
                  columns.computeIfAbsent(cell.overlap(), key -> new ArrayList<>()).add(column);
                }
              });
      if (!columns.isEmpty()) {
        lines.add(
            row.label()
                + ": "
                + columns.entrySet().stream()
                    .map(each -> share(each.getKey()) + " in " + String.join(", ", each.getValue()))
                    .collect(joining("; ")));
      }
    }
    return lines;
  }

  private static String share(Results.Overlap overlap) {
    return overlap.shared() + " of " + overlap.sentences();
  }
}
