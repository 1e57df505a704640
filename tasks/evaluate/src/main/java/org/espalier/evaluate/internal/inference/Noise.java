package org.espalier.evaluate.internal.inference;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The variance of a difference, by its source.
 *
 * @param sentences what the choice of sentences adds to all seeds alike
 * @param seeds the variance of the mean over seeds, as their scores show it; 0 for a single run
 * @param interaction the part of {@code seeds} that more sentences would average out
 * @param freedom the degrees of freedom of {@code seeds}
 */
record Noise(double sentences, double seeds, double interaction, double freedom) {
  /** A p below this is given as this. */
  static final double LEAST_P = 1e-9;

  /** The quantiles that stand for a distribution in an average. */
  private static final int GRID = 16;

  /**
   * The error that is exceeded upwards with a given probability: sqrt(z² sentences + t² seeds).
   * Each part has its own quantile, because one pooled t makes intervals of three seeds too narrow.
   */
  double bound(double tail) {
    return bounds(tail).applyAsDouble(seeds);
  }

  /** The same for any variance that the seeds might show. */
  private DoubleUnaryOperator bounds(double tail) {
    double normal = new NormalDistribution().inverseCumulativeProbability(1 - tail);
    double student =
        seeds == 0 ? 0 : new TDistribution(freedom).inverseCumulativeProbability(1 - tail);
    return shown -> Math.sqrt(normal * normal * sentences + student * student * shown);
  }

  /**
   * The true difference that a repetition of the experiment finds with a given probability. A few
   * seeds show their variance poorly, so this averages over what it may truly be, and over what the
   * repetition would show: each is a chi-squared factor away from the last.
   */
  double detectable(double alpha, double power) {
    if (seeds == 0) {
      return bound(alpha / 2) + bound(1 - power);
    }
    ChiSquaredDistribution squares = new ChiSquaredDistribution(freedom);
    double[] factors =
        IntStream.range(0, GRID)
            .mapToDouble(at -> squares.inverseCumulativeProbability((at + 0.5) / GRID) / freedom)
            .toArray();
    DoubleUnaryOperator needed = bounds(alpha / 2);
    NormalDistribution normal = new NormalDistribution();
    double scale = bound(alpha / 2);
    double times =
        new BrentSolver(1e-4)
            .solve(
                1000,
                multiple -> {
                  double found = 0;
                  for (double seen : factors) {
                    double truth = seeds / seen;
                    for (double next : factors) {
                      found +=
                          normal.cumulativeProbability(
                              (multiple * scale - needed.applyAsDouble(truth * next))
                                  / Math.sqrt(sentences + truth));
                    }
                  }
                  return found / GRID / GRID - power;
                },
                0.5,
                10);
    return times * scale;
  }

  /** The two-sided p of an error: the alpha whose interval just reaches it. */
  double p(double error) {
    if (error == 0) {
      return 1;
    }
    if (Math.abs(error) >= bound(LEAST_P / 2)) {
      return LEAST_P;
    }
    return Math.exp(
        new BrentSolver(1e-12, 1e-9, 0)
            .solve(1000, log -> bound(Math.exp(log) / 2) - Math.abs(error), Math.log(LEAST_P), 0));
  }

  /**
   * The noise with so many times the sentences, and with {@code more} seeds in place of {@code
   * now}.
   */
  Noise scaled(double times, int now, int more) {
    double lasting = Math.max(0, seeds - interaction);
    double share = (double) now / more;
    return new Noise(
        sentences / times,
        (lasting + (seeds - lasting) / times) * share,
        interaction / times * share,
        now == 1 ? freedom : freedom * (more - 1) / (now - 1));
  }
}
