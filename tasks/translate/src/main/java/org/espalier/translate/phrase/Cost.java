package org.espalier.translate.phrase;

import org.espalier.translate.internal.shared.Logs;

/** A probability in 16 bits: minus its natural logarithm, in 512ths, so exact to 0.1%. */
final class Cost {
  private static final float UNIT = 512;

  private Cost() {}

  /** Logarithms below -128 are raised to it. */
  static char of(double logProbability) {
    return (char) Math.max(0, Math.min(Character.MAX_VALUE, (int) (0.5 - UNIT * logProbability)));
  }

  static char ofProbability(double probability) {
    return of(Logs.ln(probability));
  }

  static float logProbability(char cost) {
    return -cost / UNIT;
  }
}
