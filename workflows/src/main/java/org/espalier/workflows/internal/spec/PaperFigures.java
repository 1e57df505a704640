package org.espalier.workflows.internal.spec;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.api.Parameter;

/** The figures that a paper printed for the cells of one table. */
final class PaperFigures {
  private static final Parameter<Double> FIGURE =
      Parameter.real("paper", "A figure that the paper printed.", -1e12, 1e12);

  private final Grid grid;
  private final Map<List<Object>, BigDecimal> figures = new HashMap<>();

  PaperFigures(Grid grid) {
    this.grid = grid;
  }

  /** The entries of the file that a spec's {@code paper} names, by table. */
  static Collection<Node.Pair> read(Node path, Scope scope) {
    Value.Text name = scope.constant(path).asText(path.at());
    Path file = DataFiles.resolve(name.at().folder(), name);
    if (!Files.isRegularFile(file)) {
      throw path.at()
          .fault(
              "There is no file '" + file + "'.",
              "Give the path of the paper's figures, from the spec.");
    }
    Compilation compilation = scope.compilation();
    return compilation
        .read(file)
        .allowOnly(compilation.faults(), List.of("version", "about", "figures"))
        .get("figures")
        .mapping()
        .pairs()
        .values();
  }

  /** Adds a list of {@code {row: ..., COLUMN: ...}}, or a list of lists with the headings first. */
  void add(List<Node> items) {
    if (!items.isEmpty() && items.get(0) instanceof Node.Sequence headings) {
      items.subList(1, items.size()).forEach(line -> addLine(headings.items(), line));
      return;
    }
    for (Node item : items) {
      addRow(
          item.mapping().get("row"),
          item.mapping().pairs().values().stream()
              .filter(pair -> !pair.key().equals("row"))
              .toList());
    }
  }

  private void addLine(List<Node> headings, Node line) {
    if (line.items().size() != headings.size()) {
      throw line.at()
          .fault(
              "Expected "
                  + headings.size()
                  + " values, as there are headings, but found "
                  + line.items().size()
                  + ".",
              "Write null for a gap.");
    }
    Map<String, Node.Pair> row = new LinkedHashMap<>();
    List<Node.Pair> cells = new ArrayList<>();
    for (int at = 0; at < headings.size(); at++) {
      Node.Pair pair =
          new Node.Pair(headings.get(at).text(), headings.get(at).at(), line.items().get(at));
      if (pair.value() instanceof Node.Nothing) {
        continue;
      }
      if (grid.hasAxis(pair.key())) {
        row.put(pair.key(), pair);
      } else {
        cells.add(pair);
      }
    }
    addRow(new Node.Mapping(row, line.at()), cells);
  }

  private void addRow(Node selection, List<Node.Pair> cells) {
    cells.forEach(cell -> grid.requireColumn(cell.key(), cell.at()));
    if (grid.select(selection).among(grid.rows()).isEmpty()) {
      return;
    }
    Map<String, String> row = grid.row(selection);
    for (Node.Pair cell : cells) {
      String figure = cell.value().text();
      cell.value().at().check(() -> FIGURE.parse(figure));
      figures.put(List.of(row, cell.key()), new BigDecimal(figure));
    }
  }

  Optional<BigDecimal> find(Map<String, String> row, String column) {
    return Optional.ofNullable(figures.get(List.of(row, column)));
  }
}
