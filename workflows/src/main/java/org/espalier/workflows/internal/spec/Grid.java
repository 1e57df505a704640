package org.espalier.workflows.internal.spec;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.espalier.api.Names;

/** A table's rows, with the values of each cell: one for each run. */
final class Grid {
  private final Scope scope;
  private final List<Axis> axes;
  private final List<Axis> seeds;
  private final List<Node.Pair> columns;
  private final List<List<Case<Value>>> values = new ArrayList<>();

  /** The axes that {@code where} holds to one value for the whole table. */
  private final Map<String, String> fixed = new HashMap<>();

  private final Map<Map<String, String>, List<Case<List<Value>>>> rows = new LinkedHashMap<>();

  Grid(Node.Mapping table, Scope scope) {
    this.scope = scope;
    this.columns = List.copyOf(table.get("columns").mapping().pairs().values());
    columns.forEach(column -> values.add(scope.evaluate(column.value())));
    this.axes = scope.axes(table.list("rows"));
    this.seeds = scope.axes(table.list("mean-over"));
    for (int column = 0; column < columns.size(); column++) {
      requireScores(values.get(column), columns.get(column).value().at());
    }
    table.list("rows").forEach(axis -> requireUsed(axis.text(), axis.at()));
    table.list("mean-over").forEach(axis -> requireUsed(axis.text(), axis.at()));
    table.section("where").forEach(axis -> requireUsed(axis.key(), axis.at()));
    table.find("where").ifPresent(where -> keepOnly(Selection.of(where, scope)));

    List<Case<List<Value>>> cases = new ArrayList<>(Case.join(values, table.at()));
    cases.sort(inOrderOfAxes());
    for (Case<List<Value>> each : cases) {
      Map<String, String> row = new LinkedHashMap<>();
      axes.stream()
          .map(Axis::name)
          .filter(each.axes()::containsKey)
          .forEach(axis -> row.put(axis, each.axes().get(axis)));
      rows.computeIfAbsent(row, key -> new ArrayList<>()).add(each);
    }
    restrict(table);
    rows.values().forEach(runs -> runs.forEach(this::requireListedAxes));
  }

  private static void requireScores(List<Case<Value>> column, Position at) {
    for (Case<Value> each : column) {
      Value value = each.value();
      if (!(value instanceof Value.Measure
          || value instanceof Value.Text
          || value instanceof Value.Absent)) {
        throw value.unexpected("a score, such as $step.score", at);
      }
    }
  }

  private void requireUsed(String axis, Position at) {
    String name = scope.axis(axis, at).name();
    if (scope.compilation().seesAllCases()
        && values.stream().flatMap(List::stream).noneMatch(each -> each.axes().containsKey(name))) {
      throw at.fault(
          "No column depends on the axis '" + axis + "'.", "Remove it here, or use it in a step.");
    }
  }

  private Stream<Axis> listed() {
    return Stream.concat(axes.stream(), seeds.stream());
  }

  private boolean isListed(String axis) {
    return listed().anyMatch(each -> each.name().equals(axis));
  }

  private void requireListedAxes(Case<List<Value>> run) {
    for (String axis : run.axes().keySet()) {
      for (int column = 0; column < columns.size() && !isListed(axis); column++) {
        if (values.get(column).stream()
            .anyMatch(each -> each.axes().containsKey(axis) && each.agreesWith(run.axes()))) {
          throw columns
              .get(column)
              .value()
              .at()
              .fault(
                  "This column also depends on the axis '" + axis + "'.",
                  "Add it to 'rows' or 'mean-over', or give it one value under 'where'.");
        }
      }
    }
  }

  /** Applies {@code where}. An axis with one value there need not be listed. */
  private void keepOnly(Selection where) {
    values.replaceAll(column -> column.stream().filter(each -> where.admits(each.axes())).toList());
    where
        .values()
        .forEach(
            (axis, ids) -> {
              if (ids.isEmpty() && where.narrowed()) {
                throw new Selection.LeftOut();
              }
              if (ids.size() == 1 && !isListed(axis)) {
                String id = ids.iterator().next();
                fixed.put(axis, id);
                values.replaceAll(column -> Case.pin(column, axis, id));
              }
            });
  }

  private Comparator<Case<List<Value>>> inOrderOfAxes() {
    Comparator<Case<List<Value>>> order = Comparator.comparingInt(each -> 0);
    for (Axis axis : listed().toList()) {
      Map<String, Integer> ranks = new HashMap<>();
      axis.ids().forEach(id -> ranks.put(id, ranks.size()));
      order = order.thenComparingInt(each -> ranks.getOrDefault(each.axes().get(axis.name()), -1));
    }
    return order;
  }

  /** Keeps the rows that {@code only} lists, in its order, less those that {@code except} lists. */
  private void restrict(Node.Mapping table) {
    Map<Map<String, String>, List<Case<List<Value>>>> all = new LinkedHashMap<>(rows);
    if (table.find("only").isPresent()) {
      rows.clear();
    }
    boolean narrowed = !scope.compilation().seesAllCases();
    for (Node node : table.list("only")) {
      Selection selection = select(node);
      selection.among(all.keySet());
      narrowed |= selection.narrowed();
      all.forEach(
          (row, cells) -> {
            if (selection.admits(row)) {
              rows.put(row, cells);
            }
          });
    }
    table.list("except").forEach(node -> select(node).among(all.keySet()).forEach(rows::remove));
    if (rows.isEmpty() && narrowed) {
      throw new Selection.LeftOut();
    }
    if (rows.isEmpty() || columns.isEmpty()) {
      throw table.at().fault("This table is empty.", "Give it a column, and leave it a row.");
    }
  }

  /** A selection of rows, which may repeat what {@code where} says. */
  Selection select(Node node) {
    Selection selection = Selection.of(node, scope);
    Map<String, Set<String>> open = new LinkedHashMap<>(selection.values());
    open.entrySet().removeIf(axis -> axis.getValue().contains(fixed.get(axis.getKey())));
    return new Selection(open, selection.narrowed(), selection.at());
  }

  /** The one row that a selection names. */
  Map<String, String> row(Node selection) {
    return select(selection).one(rows());
  }

  /** The axes that some remaining row has. */
  List<String> axes() {
    return axes.stream()
        .map(Axis::name)
        .filter(axis -> rows.keySet().stream().anyMatch(row -> row.containsKey(axis)))
        .toList();
  }

  /** Whether the table's rows, or its {@code where}, name an axis. */
  boolean hasAxis(String name) {
    return isListed(name) || fixed.containsKey(name);
  }

  List<String> columns() {
    return columns.stream().map(Node.Pair::key).toList();
  }

  Set<Map<String, String>> rows() {
    return rows.keySet();
  }

  String requireColumn(String name, Position at) {
    if (!columns().contains(name)) {
      throw at.fault("The table has no column '" + name + "'.", Names.suggest(name, columns()));
    }
    return name;
  }

  /** A cell's distinct values; none if the column does not apply to the row. */
  List<Value> cell(Map<String, String> row, String column) {
    return valuesOf(requireNonNull(rows.get(row)), column);
  }

  private List<Value> valuesOf(List<Case<List<Value>>> runs, String column) {
    int index = columns().indexOf(column);
    return runs.stream().flatMap(run -> run.value().get(index).flat().stream()).distinct().toList();
  }

  /**
   * A cell's scores, by seed. The seed is the first axis of {@code mean-over} that changes the
   * cell; further axes give each seed several runs.
   */
  List<List<Value.Measure>> scoresBySeed(Map<String, String> row, String column) {
    List<Value.Measure> all = Value.measures(cell(row, column));
    for (Axis seed : seeds) {
      List<List<Value.Measure>> groups =
          seed.ids().stream()
              .map(
                  id ->
                      Value.measures(
                          valuesOf(
                              Case.pin(requireNonNull(rows.get(row)), seed.name(), id), column)))
              .filter(group -> !group.isEmpty())
              .distinct()
              .toList();
      if (groups.size() > 1
          && groups.stream().allMatch(group -> group.size() * groups.size() == all.size())) {
        return groups;
      }
    }
    return all.stream().map(List::of).toList();
  }

  String label(Map<String, String> row) {
    return axes.stream()
        .filter(axis -> row.containsKey(axis.name()))
        .map(axis -> axis.describe(requireNonNull(row.get(axis.name()))))
        .collect(joining(", "));
  }

  /** The labels of those of a row's values that have one, by axis. */
  Map<String, String> labels(Map<String, String> row) {
    Map<String, String> labels = new LinkedHashMap<>();
    axes.forEach(
        axis ->
            Optional.ofNullable(row.get(axis.name()))
                .flatMap(axis::label)
                .ifPresent(label -> labels.put(axis.name(), label)));
    return labels;
  }
}
