package org.espalier.evaluate.internal.inference;

import org.hipparchus.analysis.solvers.BrentSolver;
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

  /**
   * The error that is exceeded upwards with a given probability: sqrt(z² sentences + t² seeds). Each
   * part has its own quantile, because one pooled t makes intervals of three seeds too narrow.
   */
  double bound(double tail) {
    double normal = new NormalDistribution().inverseCumulativeProbability(1 - tail);
    double student =
        seeds == 0 ? 0 : new TDistribution(freedom).inverseCumulativeProbability(1 - tail);
    return Math.sqrt(normal * normal * sentences + student * student * seeds);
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

  /** The noise with so many times the sentences, and with {@code more} seeds in place of {@code now}. */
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
