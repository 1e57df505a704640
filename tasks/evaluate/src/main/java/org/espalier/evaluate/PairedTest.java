package org.espalier.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.espalier.evaluate.internal.bootstrap.Resamples;

/**
 * Tests whether two systems differ on the same sentences. A side may have several runs, such as
 * seeds: its score is their mean, and all runs are resampled alike. The tests here cover the choice
 * of sentences only; the task {@code compare} also covers the choice of seeds.
 */
public final class PairedTest {
  private static final int SAMPLES = 1000;
  private static final int TRIALS = 10_000;

  private static final double ALPHA = 0.05;

  /** Differences below this are rounding errors. */
  private static final double TIE = 1e-9;

  /** By run, column and sentence, so that a sample is one pass through each array. */
  private final List<double[][]> runs;

  private final int systemRuns;
  private final int sentences;
  private final int columns;
  private final ToDoubleFunction<double[]> aggregate;

  /** A 95% interval of the difference, and a two-sided p: below 0.05 if the interval lacks 0. */
  public record Bootstrap(double low, double high, double p) {}

  /**
   * Each run is the statistics of each sentence.
   *
   * @param aggregate gives the score from statistics that are added up
   */
  public PairedTest(
      List<double[][]> system, List<double[][]> baseline, ToDoubleFunction<double[]> aggregate) {
    List<double[][]> all = new ArrayList<>(system);
    all.addAll(baseline);
    if (system.isEmpty()
        || baseline.isEmpty()
        || all.stream().anyMatch(run -> run.length == 0 || run.length != all.get(0).length)) {
      throw new IllegalArgumentException("each side needs runs on the same sentences");
    }
    this.systemRuns = system.size();
    this.sentences = system.get(0).length;
    this.columns = system.get(0)[0].length;
    this.aggregate = aggregate;
    this.runs = all.stream().map(PairedTest::transposed).toList();
  }

  private static double[][] transposed(double[][] rows) {
    double[][] columns = new double[rows[0].length][rows.length];
    for (int sentence = 0; sentence < rows.length; sentence++) {
      for (int column = 0; column < columns.length; column++) {
        columns[column][sentence] = rows[sentence][column];
      }
    }
    return columns;
  }

  /** The system's score minus the baseline's. */
  public double difference() {
    return difference(scores());
  }

  /** The same, from a score for each run. */
  public double difference(double[] scores) {
    double difference = mean(scores, 0, systemRuns) - mean(scores, systemRuns, scores.length);
    return Math.abs(difference) < TIE ? 0 : difference;
  }

  /** The percentile bootstrap, with 1,000 samples of the sentences. */
  public Bootstrap bootstrap(long seed) {
    Resamples differences =
        new Resamples(Stream.of(resampledScores(seed)).mapToDouble(this::difference).toArray());
    return new Bootstrap(differences.low(ALPHA), differences.high(ALPHA), differences.p(0));
  }

  /** The score of each run, the system's first. */
  public double[] scores() {
    return scoresOf(totals());
  }

  /** The {@link #scores} on each of the bootstrap's samples. */
  public double[][] resampledScores(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] scores = new double[SAMPLES][];
    double[] drawn = new double[sentences];
    for (int sample = 0; sample < SAMPLES; sample++) {
      draw(random, drawn);
      scores[sample] = scoresOf(sums(drawn));
    }
    return scores;
  }

  /** Counts how often each sentence is drawn, with replacement. */
  private void draw(SplittableRandom random, double[] drawn) {
    Arrays.fill(drawn, 0);
    for (int at = 0; at < sentences; at++) {
      drawn[(int) (((random.nextLong() >>> Integer.SIZE) * sentences) >>> Integer.SIZE)]++;
    }
  }

  /**
   * The two-sided p of approximate randomisation, with 10,000 trials. In each, a random half of the
   * sentences change sides, between every run of the system and every run of the baseline.
   */
  public double randomisation(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] totals = totals();
    double observed = Math.abs(difference(scoresOf(totals)));
    double[] swapped = new double[sentences];
    int asLarge = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Arrays.setAll(swapped, sentence -> random.nextLong() & 1);
      double[][] moved = sums(swapped);
      double sum = 0;
      for (int system = 0; system < systemRuns; system++) {
        for (int baseline = systemRuns; baseline < runs.size(); baseline++) {
          sum += exchanged(totals[system], moved[system], moved[baseline]);
          sum -= exchanged(totals[baseline], moved[baseline], moved[system]);
        }
      }
      double difference = sum / systemRuns / (runs.size() - systemRuns);
      asLarge += Math.abs(difference) >= observed - TIE ? 1 : 0;
    }
    return (asLarge + 1.0) / (TRIALS + 1);
  }

  private double exchanged(double[] total, double[] given, double[] taken) {
    double[] sums = new double[columns];
    Arrays.setAll(sums, column -> total[column] - given[column] + taken[column]);
    return aggregate.applyAsDouble(sums);
  }

  private double[][] totals() {
    double[] once = new double[sentences];
    Arrays.fill(once, 1);
    return sums(once);
  }

  /** For each run, its statistics added up with a weight for each sentence. */
  private double[][] sums(double[] weights) {
    double[][] sums = new double[runs.size()][columns];
    for (int run = 0; run < sums.length; run++) {
      for (int column = 0; column < columns; column++) {
        sums[run][column] = dot(weights, runs.get(run)[column]);
      }
    }
    return sums;
  }

  /** Four partial sums, because each addition to one sum must wait for the last. */
  private static double dot(double[] weights, double[] values) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int at = 0;
    for (; at < weights.length - 3; at += 4) {
      first += weights[at] * values[at];
      second += weights[at + 1] * values[at + 1];
      third += weights[at + 2] * values[at + 2];
      fourth += weights[at + 3] * values[at + 3];
    }
    for (; at < weights.length; at++) {
      first += weights[at] * values[at];
    }
    return first + second + third + fourth;
  }

  private double[] scoresOf(double[][] sums) {
    double[] scores = new double[sums.length];
    Arrays.setAll(scores, run -> aggregate.applyAsDouble(sums[run]));
    return scores;
  }

  private static double mean(double[] scores, int from, int to) {
    double total = 0;
    for (int run = from; run < to; run++) {
      total += scores[run];
    }
    return total / (to - from);
  }
}
