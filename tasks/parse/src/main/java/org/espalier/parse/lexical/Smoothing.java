package org.espalier.parse.lexical;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.espalier.parse.internal.linear.Lbfgs;

/**
 * How far each level of a distribution trusts a context with the count c and u different outcomes:
 * logit λ = a + b ln c + d ln u. The average-count method (Chen and Goodman 1996) makes λ a step
 * function of c / u; this is a smooth one, likewise fitted to held-out events.
 */
final class Smoothing {
  /** Without evidence, λ = c / (c + 4u). */
  private static final double[] PRIOR = {-1.4, 1, -1};

  private static final double PRIOR_STRENGTH = 3;
  private static final int ITERATIONS = 30;
  private static final double TOLERANCE = 1e-4;
  private static final double MOST_TRUST = 1 - 1e-6;

  /** For each level of one held-out event: its relative frequency, ln c and ln u. */
  static final class Evidence {
    private final boolean[] seen;
    private final double[] frequencies;
    private final double[] logCounts;
    private final double[] logOutcomes;

    Evidence(int levels) {
      seen = new boolean[levels];
      frequencies = new double[levels];
      logCounts = new double[levels];
      logOutcomes = new double[levels];
    }

    void set(int level, double frequency, double count, int outcomes) {
      seen[level] = true;
      frequencies[level] = frequency;
      logCounts[level] = log(count);
      logOutcomes[level] = log(outcomes);
    }
  }

  /** Level after level. */
  private final double[] parameters;

  private Smoothing(double[] parameters) {
    this.parameters = parameters;
  }

  /** Maximises the likelihood of the events under each level that no other backs off to. */
  static Smoothing fit(Distribution distribution, List<Evidence> events) {
    double[] start = new double[PRIOR.length * distribution.levels()];
    Arrays.setAll(start, at -> PRIOR[at % PRIOR.length]);
    return new Smoothing(Lbfgs.minimize(loss(distribution, events), start, ITERATIONS, TOLERANCE));
  }

  static Lbfgs.Objective loss(Distribution distribution, List<Evidence> events) {
    int[] last = IntStream.range(0, distribution.levels()).filter(distribution::isLast).toArray();
    return (point, gradient) -> {
      double loss = 0;
      for (int at = 0; at < point.length; at++) {
        double offset = point[at] - PRIOR[at % PRIOR.length];
        loss += PRIOR_STRENGTH * offset * offset / 2;
        gradient[at] = PRIOR_STRENGTH * offset;
      }
      Smoothing smoothing = new Smoothing(point);
      for (Evidence event : events) {
        loss += smoothing.loss(distribution, last, event, gradient);
      }
      return loss;
    };
  }

  private double loss(Distribution distribution, int[] last, Evidence event, double[] gradient) {
    int levels = distribution.levels();
    double[] trust = new double[levels];
    double[] wider = new double[levels];
    double[] estimates = new double[levels];
    for (int level = 0; level < levels; level++) {
      wider[level] =
          level == 0 ? distribution.kind.uniform : estimates[distribution.backoffs[level]];
      if (event.seen[level]) {
        trust[level] = logistic(logit(level, event.logCounts[level], event.logOutcomes[level]));
      }
      estimates[level] = wider[level] + trust[level] * (event.frequencies[level] - wider[level]);
    }
    double likelihood = 1;
    double[] slopes = new double[levels];
    for (int level : last) {
      likelihood *= estimates[level];
      slopes[level] = -1 / estimates[level];
    }
    for (int level = levels - 1; level >= 0; level--) {
      double ofLogit =
          slopes[level]
              * (event.frequencies[level] - wider[level])
              * trust[level]
              * (1 - trust[level] / MOST_TRUST);
      gradient[PRIOR.length * level] += ofLogit;
      gradient[PRIOR.length * level + 1] += ofLogit * event.logCounts[level];
      gradient[PRIOR.length * level + 2] += ofLogit * event.logOutcomes[level];
      if (level > 0) {
        slopes[distribution.backoffs[level]] += slopes[level] * (1 - trust[level]);
      }
    }
    return -StrictMath.log(likelihood);
  }

  /** λ. */
  double trust(int level, double count, int outcomes) {
    return logistic(logit(level, log(count), log(outcomes)));
  }

  private double logit(int level, double logCount, double logOutcomes) {
    int at = PRIOR.length * level;
    return parameters[at] + parameters[at + 1] * logCount + parameters[at + 2] * logOutcomes;
  }

  private static double logistic(double logit) {
    return MOST_TRUST / (1 + StrictMath.exp(-logit));
  }

  /** Most counts are 1. */
  private static double log(double count) {
    return count == 1 ? 0 : StrictMath.log(count);
  }
}
