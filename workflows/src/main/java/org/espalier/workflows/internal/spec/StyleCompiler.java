package org.espalier.workflows.internal.spec;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.espalier.api.Names;
import org.espalier.api.Parameter;
import org.espalier.workflows.internal.plan.Table;

/** Reads how a table is to look. */
final class StyleCompiler {
  private static final Parameter<Integer> DECIMALS = Parameter.whole("decimals", "Shown.", 0, 9);
  private static final Parameter<Boolean> BOLD = Parameter.flag("bold", "In every column.");

  private StyleCompiler() {}

  static Table.Style style(Node.Mapping table, Grid grid, Scope scope) {
    return new Table.Style(
        table.find("decimals").map(node -> decimals(node, grid, scope)).orElse(Map.of()),
        table.find("bold").map(node -> bold(node, grid, scope)).orElse(List.of()),
        table.find("latex").map(node -> latex(node.mapping(), grid, scope)).orElse(null));
  }

  /** One number is for all columns but counts. */
  private static Map<String, Integer> decimals(Node node, Grid grid, Scope scope) {
    Map<String, Integer> decimals = new LinkedHashMap<>();
    if (node instanceof Node.Mapping columns) {
      columns
          .pairs()
          .values()
          .forEach(
              pair ->
                  decimals.put(
                      grid.requireColumn(pair.key(), pair.at()),
                      scope.parse(pair.value(), DECIMALS)));
    } else {
      int all = scope.parse(node, DECIMALS);
      grid.columns().stream()
          .filter(column -> !isCount(column, grid))
          .forEach(column -> decimals.put(column, all));
    }
    return decimals;
  }

  private static boolean isCount(String column, Grid grid) {
    return grid.rows().stream()
        .flatMap(row -> Value.measures(grid.cell(row, column)).stream())
        .allMatch(measure -> measure.score().decimals() == 0);
  }

  private static List<String> bold(Node node, Grid grid, Scope scope) {
    if (node instanceof Node.Sequence columns) {
      return columns.items().stream()
          .map(item -> grid.requireColumn(item.text(), item.at()))
          .toList();
    }
    return scope.parse(node, BOLD)
        ? grid.columns().stream().filter(column -> !isCount(column, grid)).toList()
        : List.of();
  }

  /** These texts are taken as they are written, so a dollar sign is LaTeX's. */
  private static Table.Latex latex(Node.Mapping written, Grid grid, Scope scope) {
    Node.Mapping latex =
        written.allowOnly(scope.compilation().faults(), List.of("label", "caption", "raw"));
    Set<String> texts = new LinkedHashSet<>(grid.axes());
    texts.addAll(grid.columns());
    for (Map<String, String> row : grid.rows()) {
      texts.addAll(row.values());
    }
    Map<String, String> raw = new LinkedHashMap<>();
    for (Node.Pair pair : latex.section("raw")) {
      if (!texts.contains(pair.key()) && scope.compilation().seesAllCases()) {
        throw pair.at()
            .fault(
                "The table has no heading or id '" + pair.key() + "'.",
                Names.suggest(pair.key(), texts));
      }
      raw.put(pair.key(), pair.value().text());
    }
    Optional<Node> label = latex.find("label");
    if (label.isPresent() && !label.get().text().matches("[-\\w:./]+")) {
      throw label
          .get()
          .at()
          .fault("This cannot be a LaTeX label.", "Use ASCII letters, digits and - _ : . /");
    }
    return new Table.Latex(
        label.map(Node::text).orElse(null),
        latex.find("caption").map(Node::text).orElse(null),
        raw);
  }
}
