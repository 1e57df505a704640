package org.espalier.workflows.internal.plan;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.espalier.api.Score;
import org.jspecify.annotations.Nullable;

/**
 * A table whose cells name the scores that will fill them. A plan of release 0.1.0 has no style,
 * labels or overlaps.
 *
 * @param axes those that tell its rows apart
 */
public record Table(
    String name,
    String title,
    List<String> axes,
    List<String> columns,
    List<Row> rows,
    List<Pair> correlated,
    Style style) {
  public Table {
    style = requireNonNullElse(style, new Style(Map.of(), List.of(), null));
  }

  /**
   * How the table looks.
   *
   * @param decimals by column, where they are not the score's own
   * @param bold the columns whose best value is bold
   */
  public record Style(Map<String, Integer> decimals, List<String> bold, @Nullable Latex latex) {}

  /**
   * LaTeX that is written as it is.
   *
   * @param raw what replaces a heading, or the value of an axis with that id
   */
  public record Latex(@Nullable String label, @Nullable String caption, Map<String, String> raw) {}

  /** Two columns to plot against each other. */
  public record Pair(String column, String against) {}

  /**
   * One row.
   *
   * @param axes the values of the axes that it depends on
   * @param baseline whether other rows are tested against it
   * @param cells by column; a column that does not apply has none
   * @param labels by axis, what is shown in place of a value's id
   * @param group rows that have the same baseline have the same number
   */
  public record Row(
      String label,
      Map<String, String> axes,
      boolean baseline,
      Map<String, Cell> cells,
      Map<String, String> labels,
      int group) {
    public Row {
      labels = requireNonNullElse(labels, Map.of());
    }

    /** The keys of the steps whose scores it shows. */
    public List<String> steps() {
      return cells.values().stream().flatMap(cell -> cell.steps().stream()).distinct().toList();
    }
  }

  /**
   * One cell: a score, or a text.
   *
   * @param steps the key of the step that reports the score; one for each seed
   * @param texts if there are any, the cell shows one: the first, or the one that the score indexes
   * @param test the key of the step that compares it with the baseline
   * @param paper the figure that the paper printed
   * @param overlaps the keys of steps that count test sentences in training data; those of one list
   *     add up
   */
  public record Cell(
      List<String> steps,
      @Nullable Score score,
      List<String> texts,
      @Nullable String test,
      @Nullable BigDecimal paper,
      List<List<String>> overlaps) {
    public Cell {
      overlaps = requireNonNullElse(overlaps, List.of());
    }
  }

  /** The keys of the steps that it needs. */
  public List<String> steps() {
    return rows.stream()
        .flatMap(row -> row.cells.values().stream())
        .flatMap(
            cell ->
                Stream.of(
                    cell.steps.stream(),
                    Stream.ofNullable(cell.test),
                    cell.overlaps.stream().flatMap(List::stream)))
        .flatMap(Function.identity())
        .toList();
  }
}
