package org.espalier.workflows.internal.spec;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.espalier.api.Score;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Table;

/** Compiles one table; its significance tests become steps. */
final class TableCompiler {
  static final List<String> KEYS =
      List.of(
          "title",
          "rows",
          "columns",
          "mean-over",
          "where",
          "only",
          "except",
          "baseline",
          "test",
          "paper",
          "correlate",
          "claims",
          "decimals",
          "bold",
          "latex");

  private final String name;
  private final Node.Mapping node;
  private final Scope scope;
  private final Lineage lineage;
  private final Grid grid;
  private final PaperFigures paper;
  private final Optional<Selection> selection;
  private final List<Map<String, String>> baselines;

  /**
   * Finds the table's rows.
   *
   * @param printed the table's entry in the file of the paper's figures
   */
  TableCompiler(String name, Node.Mapping node, List<Node> printed, Scope scope, Lineage lineage) {
    this.name = name;
    this.node = node;
    this.scope = scope;
    this.lineage = lineage;
    this.grid = new Grid(node, scope);
    this.paper = new PaperFigures(grid);
    paper.add(printed);
    paper.add(node.list("paper"));
    this.selection = node.find("baseline").map(grid::select);
    this.baselines = selection.map(chosen -> chosen.among(grid.rows())).orElse(List.of());
  }

  Grid grid() {
    return grid;
  }

  PaperFigures paper() {
    return paper;
  }

  Table table() {
    List<Table.Row> rows = new ArrayList<>();
    for (Map<String, String> row : grid.rows()) {
      Optional<Map<String, String>> baseline = baselineOf(row);
      Map<String, Table.Cell> cells = new LinkedHashMap<>();
      for (String column : grid.columns()) {
        if (!grid.cell(row, column).isEmpty() || paper.find(row, column).isPresent()) {
          cells.put(column, cell(row, column, baseline));
        }
      }
      rows.add(
          new Table.Row(
              row.isEmpty() ? name : grid.label(row),
              row,
              baselines.contains(row),
              cells,
              grid.labels(row),
              baselines.indexOf(baseline.orElse(row))));
    }
    return new Table(
        name,
        node.find("title").map(scope::text).orElse(name),
        grid.axes(),
        grid.columns(),
        rows,
        correlated(),
        StyleCompiler.style(node, grid, scope));
  }

  private List<Table.Pair> correlated() {
    List<Table.Pair> pairs = new ArrayList<>();
    for (Node written : node.list("correlate")) {
      Node.Mapping item =
          written.mapping().allowOnly(scope.compilation().faults(), List.of("columns", "against"));
      for (String column : columns(item, "columns")) {
        columns(item, "against").forEach(other -> pairs.add(new Table.Pair(column, other)));
      }
    }
    return pairs;
  }

  private List<String> columns(Node.Mapping item, String key) {
    return item.get(key).items().stream()
        .map(each -> grid.requireColumn(each.text(), each.at()))
        .toList();
  }

  private Table.Cell cell(
      Map<String, String> row, String column, Optional<Map<String, String>> baseline) {
    List<Value> values = grid.cell(row, column);
    List<Value.Measure> measures = Value.measures(values);
    BigDecimal printed = paper.find(row, column).orElse(null);
    if (measures.isEmpty()) {
      return new Table.Cell(
          List.of(),
          null,
          values.stream().map(value -> ((Value.Text) value).text()).toList(),
          null,
          printed,
          List.of());
    }
    Map<String, String> axes = new LinkedHashMap<>(row);
    axes.put("column", column);
    return new Table.Cell(
        measures.stream().map(Value.Measure::step).toList(),
        measures.get(0).score(),
        measures.get(0).texts(),
        baseline.flatMap(other -> compare(row, other, column, node.at())).orElse(null),
        printed,
        measures.stream()
            .filter(measure -> measure.score().paired())
            .flatMap(
                measure ->
                    lineage.overlaps(measure.step(), "overlap:" + name, axes, node.at()).stream())
            .distinct()
            .toList());
  }

  /**
   * Of several baselines, a row's own agrees with it on the axes that the selection leaves open.
   */
  Optional<Map<String, String>> baselineOf(Map<String, String> row) {
    if (baselines.isEmpty() || baselines.contains(row)) {
      return Optional.empty();
    }
    Set<String> selected = selection.orElseThrow().values().keySet();
    Case<String> own = new Case<>(row, "");
    List<Map<String, String>> fitting =
        baselines.stream()
            .filter(
                baseline ->
                    baselines.size() == 1
                        || own.agreesWith(new Case<>(baseline, "").axesWithout(selected)))
            .toList();
    return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
  }

  /** Whether the spec names a baseline that this run leaves out. */
  boolean lacksItsBaseline() {
    return selection.isPresent() && baselines.isEmpty();
  }

  /** The score of two cells, if it is the same and has a paired test. */
  Optional<Score> pairedScore(Map<String, String> row, Map<String, String> other, String column) {
    Function<Map<String, String>, Optional<Score>> score =
        each ->
            Value.measures(grid.cell(each, column)).stream().findFirst().map(Value.Measure::score);
    return score
        .apply(row)
        .filter(own -> own.paired() && score.apply(other).equals(Optional.of(own)));
  }

  /** The key of the step that tests one row against another, if the column has a paired test. */
  Optional<String> compare(
      Map<String, String> row, Map<String, String> other, String column, Position at) {
    Optional<Score> score = pairedScore(row, other, column);
    if (score.isEmpty()) {
      return Optional.empty();
    }
    List<List<Value.Measure>> system = grid.scoresBySeed(row, column);
    List<List<Value.Measure>> baseline = grid.scoresBySeed(other, column);
    Map<String, String> settings =
        new HashMap<>(Map.of("task", "compare", "score", score.get().name()));
    settings.put("paired-seeds", String.valueOf(lineage.sharesSeeds(system, baseline)));
    settings.put("system-repeats", String.valueOf(system.get(0).size()));
    settings.put("baseline-repeats", String.valueOf(baseline.get(0).size()));
    node.find("test").ifPresent(test -> settings.put("test", scope.text(test)));
    Map<String, String> axes = new LinkedHashMap<>(row);
    axes.put("column", column);
    axes.put("than", grid.label(other));
    return Optional.of(
        scope
            .compilation()
            .steps()
            .make(
                "table:" + name,
                axes,
                node.find("test").map(Node::at).orElse(at),
                settings,
                Map.of("system", statistics(system), "baseline", statistics(baseline)))
            .stepOf("p", at));
  }

  private static List<Value> statistics(List<List<Value.Measure>> seeds) {
    return seeds.stream()
        .flatMap(List::stream)
        .<Value>map(measure -> new Value.File(Ref.output(measure.step(), "statistics")))
        .toList();
  }
}
