package org.espalier.workflows.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.espalier.workflows.internal.plan.Claim;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code results.json}.
 *
 * @param set the values that {@code --set} gave
 * @param data the user's files and the corpora that the run read
 */
public record Results(
    int format,
    String name,
    String run,
    String build,
    List<String> presets,
    Map<String, String> set,
    Steps steps,
    List<Filled> tables,
    List<Verdict> claims,
    List<Data> data,
    List<Warning> warnings) {
  public static final int FORMAT = 1;

  public Results {
    presets = requireNonNullElse(presets, List.of());
    set = requireNonNullElse(set, Map.of());
    warnings = requireNonNullElse(warnings, List.of());
  }

  /** A test is significant below this. */
  public static final double ALPHA = 0.05;

  /** How many steps came to each end; shards do not count. */
  public record Steps(int ran, int reused, int failed, int unfinished) {}

  /**
   * A table with its values.
   *
   * @param tests each kind of test that its p-values come from, with its seeds
   */
  public record Filled(
      String name,
      String title,
      List<String> axes,
      List<String> columns,
      List<Row> rows,
      List<Correlation> correlations,
      List<String> tests) {
    public Filled {
      tests = requireNonNullElse(tests, List.of());
    }
  }

  /** The rank correlation of two columns, over the rows that have both. */
  public record Correlation(String column, String against, double spearman, int rows) {}

  static List<Row> rowsWith(List<Row> rows, String column, String other) {
    return rows.stream().filter(row -> row.has(column) && row.has(other)).toList();
  }

  /**
   * A row; a column that does not apply to it has no cell.
   *
   * @param labels by axis, what is shown in place of a value's id
   */
  public record Row(
      String label,
      Map<String, String> axes,
      boolean baseline,
      Map<String, Cell> cells,
      Map<String, String> labels) {
    public Row {
      labels = requireNonNullElse(labels, Map.of());
    }

    /** What is shown for its value of an axis. */
    String shown(String axis) {
      return labels.getOrDefault(axis, axes.getOrDefault(axis, ""));
    }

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
      List<String> steps,
      @Nullable Overlap overlap) {
    static Cell ofText(
        @Nullable String text, @Nullable BigDecimal paper, int decimals, List<String> steps) {
      return new Cell(null, null, null, paper, text, decimals, steps, null);
    }
  }

  /** How many of a score's test sentences are also in the data that its models were trained on. */
  public record Overlap(int shared, int sentences) {}

  /**
   * What became of a claim. Differences are the first row's score minus the second's.
   *
   * @param verdict supported, not-significant, contradicted, or not-run
   * @param finding with an effect: reproduced, smaller, absent, reversed, or undecided
   * @param better which scores are better: higher or lower
   * @param sign of a difference that has the claimed effect, or the denied gain
   * @param p without correction; low and high bound the 95% interval
   * @param floored whether p is the least that its test can give
   * @param corrected for a primary claim, p with Holm's correction
   * @param interval what the finding rests on, with a confidence of {@code level} percent
   * @param detectable the least true difference that the test would find 80% of the time
   * @param needed what would decide the claim, if it is open
   */
  public record Verdict(
      @Nullable String id,
      String text,
      String verdict,
      @Nullable String finding,
      boolean primary,
      String table,
      Claim.@Nullable Cells cells,
      @Nullable String better,
      int sign,
      @Nullable String test,
      @Nullable Double difference,
      @Nullable Double low,
      @Nullable Double high,
      @Nullable Double p,
      boolean floored,
      @Nullable Double corrected,
      @Nullable List<Double> interval,
      @Nullable Double level,
      @Nullable Double effect,
      @Nullable Double margin,
      @Nullable Double detectable,
      @Nullable Size needed,
      @Nullable Control control,
      int decimals) {}

  /** The size of an experiment. */
  public record Size(long sentences, int seeds) {}

  /** The claim that must be supported for another's null result to count. */
  public record Control(String id, boolean supported) {}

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
