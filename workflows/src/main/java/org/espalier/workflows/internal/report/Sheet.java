package org.espalier.workflows.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Table;
import org.jspecify.annotations.Nullable;

/**
 * A table as the text that people see, whatever the markup.
 *
 * @param labelColumns how many of the first columns name the row
 * @param note explains the marks that it uses
 */
record Sheet(
    String name,
    String title,
    List<String> header,
    int labelColumns,
    List<List<Box>> rows,
    String note) {
  /**
   * One cell.
   *
   * @param mark of significance
   * @param step the key of the step that it comes from, or empty
   * @param id of the value of an axis that it shows, or empty
   */
  record Box(
      String text,
      String mark,
      String step,
      String id,
      boolean label,
      boolean paper,
      boolean bold) {
    static Box plain(String text, String step) {
      return new Box(text, "", step, "", false, false, false);
    }
  }

  /** Lays out each table's values as the plan asks. */
  static List<Sheet> all(Results results, Plan plan) {
    return IntStream.range(0, plan.tables().size())
        .mapToObj(at -> of(results.tables().get(at), plan.tables().get(at)))
        .toList();
  }

  private static Sheet of(Results.Filled table, Table planned) {
    List<String> printed =
        table.columns().stream().filter(column -> has(table, column, Results.Cell::paper)).toList();
    List<String> header = new ArrayList<>(table.axes());
    for (String column : table.columns()) {
      header.add(column);
      if (printed.contains(column)) {
        header.add(column + " (paper)");
      }
    }
    Map<List<Object>, Double> best = new HashMap<>();
    for (String column : planned.style().bold()) {
      for (int at = 0; at < table.rows().size(); at++) {
        Table.Row row = planned.rows().get(at);
        merit(table.rows().get(at), row, column)
            .ifPresent(merit -> best.merge(List.of(column, row.group()), merit, Math::max));
      }
    }
    List<List<Box>> rows = new ArrayList<>();
    for (Results.Row row : table.rows()) {
      Table.Row plannedRow = planned.rows().get(rows.size());
      List<Box> boxes = new ArrayList<>();
      table
          .axes()
          .forEach(
              axis ->
                  boxes.add(
                      new Box(
                          row.shown(axis),
                          "",
                          "",
                          row.axes().getOrDefault(axis, ""),
                          true,
                          false,
                          false)));
      for (String column : table.columns()) {
        Results.Cell cell = row.cells().get(column);
        Double top = best.get(List.of(column, plannedRow.group()));
        boxes.add(
            box(cell, top != null && merit(row, plannedRow, column).equals(Optional.of(top))));
        if (printed.contains(column)) {
          boxes.add(
              new Box(
                  cell == null || cell.paper() == null ? "" : cell.paper().toPlainString(),
                  "",
                  "",
                  "",
                  false,
                  true,
                  false));
        }
      }
      rows.add(boxes);
    }
    return new Sheet(
        table.name(), table.title(), header, table.axes().size(), rows, Caption.note(table));
  }

  /** A value as it is shown, with its sign turned if lower is better. */
  private static Optional<Double> merit(Results.Row row, Table.Row planned, String column) {
    return Optional.ofNullable(planned.cells().get(column))
        .map(Table.Cell::score)
        .filter(score -> row.has(column))
        .map(
            score ->
                (score.higherIsBetter() ? 1 : -1)
                    * Double.parseDouble(
                        number(
                            row.value(column),
                            requireNonNull(row.cells().get(column)).decimals())));
  }

  /** Whether any cell of a column has a certain part. */
  static boolean has(
      Results.Filled table, String column, Function<Results.Cell, @Nullable Object> part) {
    return table.rows().stream()
        .map(row -> row.cells().get(column))
        .anyMatch(cell -> cell != null && part.apply(cell) != null);
  }

  private static Box box(Results.@Nullable Cell cell, boolean bold) {
    if (cell == null || "".equals(cell.text())) {
      return Box.plain("n/a", "");
    }
    String step = cell.steps().stream().findFirst().orElse("");
    if (cell.value() == null) {
      return Box.plain(requireNonNullElse(cell.text(), "missing"), step);
    }
    String text =
        number(cell.value(), cell.decimals())
            + (cell.spread() == null ? "" : " ± " + number(cell.spread(), cell.decimals()));
    double p = requireNonNullElse(cell.p(), 1.0);
    return new Box(
        text, p < 0.01 ? "**" : p < Results.ALPHA ? "*" : "", step, "", false, false, bold);
  }

  static String number(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value)
        .replaceFirst("^-(?=[0.]*$)", "");
  }
}
