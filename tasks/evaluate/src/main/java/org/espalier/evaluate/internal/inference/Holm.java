package org.espalier.evaluate.internal.inference;

import java.util.List;

/**
 * Holm's correction of one test in a family. Tests are taken from the smallest p up, at alpha
 * divided by the number of tests that are left, until one fails.
 *
 * @param p the corrected p
 * @param alpha the level that the test was held to; for those after a failure, that failure's
 */
public record Holm(double p, double alpha) {
  /**
   * Corrects a p.
   *
   * @param others the p of the family's other tests
   * @param size of the family; tests whose p is not known count as failed
   */
  public static Holm correct(double own, List<Double> others, int size) {
    double corrected = 0;
    int left = size;
    int leftAtTest = size;
    for (double smaller : others.stream().filter(other -> other < own).sorted().toList()) {
      corrected = Math.max(corrected, smaller * left--);
      if (corrected < Comparison.ALPHA) {
        leftAtTest = left;
      }
    }
    return new Holm(Math.min(1, Math.max(corrected, own * left)), Comparison.ALPHA / leftAtTest);
  }
}
