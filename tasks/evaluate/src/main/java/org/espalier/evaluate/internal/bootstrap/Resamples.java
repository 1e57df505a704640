package org.espalier.evaluate.internal.bootstrap;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A difference on each sample of a bootstrap. Its interval excludes a value if p is below alpha.
 */
public final class Resamples {
  private final double[] sorted;

  public Resamples(double[] differences) {
    sorted = differences.clone();
    Arrays.sort(sorted);
  }

  /** The two-sided p of the hypothesis that the true difference is this value. */
  public double p(double value) {
    long notAbove = values().filter(difference -> difference <= value).count();
    long notBelow = values().filter(difference -> difference >= value).count();
    return Math.min(1, 2 * (Math.min(notAbove, notBelow) + 1.0) / (sorted.length + 1));
  }

  /** The p when every sample lies on one side. */
  public double leastP() {
    return 2.0 / (sorted.length + 1);
  }

  public double low(double alpha) {
    return sorted[tail(alpha) - 1];
  }

  public double high(double alpha) {
    return sorted[sorted.length - tail(alpha)];
  }

  /** The samples at or beyond each end of an interval. */
  private int tail(double alpha) {
    return Math.max(1, (int) Math.ceil(alpha / leastP()) - 1);
  }

  public DoubleStream values() {
    return Arrays.stream(sorted);
  }
}
