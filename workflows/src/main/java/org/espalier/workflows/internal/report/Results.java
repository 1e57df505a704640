package org.espalier.workflows.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code results.json}.
 *
 * @param data the user's files and the corpora that the run read
 */
public record Results(
    int format,
    String name,
    String run,
    String build,
    Steps steps,
    List<Filled> tables,
    List<Verdict> claims,
    List<Data> data,
    List<Warning> warnings) {
  public static final int FORMAT = 1;

  public Results {
    warnings = requireNonNullElse(warnings, List.of());
  }

  /** A test is significant below this. */
  public static final double ALPHA = 0.05;

  /** How many steps came to each end; shards do not count. */
  public record Steps(int ran, int reused, int failed, int unfinished) {}

  /** A table with its values. */
  public record Filled(
      String name,
      String title,
      List<String> axes,
      List<String> columns,
      List<Row> rows,
      List<Correlation> correlations) {}

  /** The rank correlation of two columns, over the rows that have both. */
  public record Correlation(String column, String against, double spearman, int rows) {}

  static List<Row> rowsWith(List<Row> rows, String column, String other) {
    return rows.stream().filter(row -> row.has(column) && row.has(other)).toList();
  }

  /** A row; a column that does not apply to it has no cell. */
  public record Row(
      String label, Map<String, String> axes, boolean baseline, Map<String, Cell> cells) {
    boolean has(String column) {
      return cells.containsKey(column) && cells.get(column).value != null;
    }

    double value(String column) {
      return requireNonNull(requireNonNull(cells.get(column)).value);
    }
  }

  /**
   * A cell. With neither a value nor a text, its step has not finished.
   *
   * @param spread the standard deviation over seeds
   * @param p of the paired test against the baseline
   * @param steps the keys of the steps that it comes from
   */
  public record Cell(
      @Nullable Double value,
      @Nullable Double spread,
      @Nullable Double p,
      @Nullable BigDecimal paper,
      @Nullable String text,
      int decimals,
      List<String> steps) {}

  /**
   * A claim's verdict: supported, not-significant, contradicted, or not-run.
   *
   * @param difference the first row's score less the second's; low and high bound its 95% interval
   */
  public record Verdict(
      String text,
      String verdict,
      String table,
      @Nullable Double p,
      @Nullable Double difference,
      @Nullable Double low,
      @Nullable Double high,
      int decimals) {}

  /** A warning, with the labels of the steps that gave it; none if it is about the whole run. */
  public record Warning(String text, List<String> steps) {
    public String line() {
      return steps.isEmpty()
          ? text
          : steps.get(0)
              + (steps.size() > 1 ? " and " + (steps.size() - 1) + " more" : "")
              + ": "
              + text;
    }
  }

  /** A file that was read. */
  public record Data(String name, String sha256) {}
}
