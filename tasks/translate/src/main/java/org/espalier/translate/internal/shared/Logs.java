package org.espalier.translate.internal.shared;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A logarithm that is the same on every platform, and several times as fast as StrictMath's. */
public final class Logs {
  public static final double LN_10 = StrictMath.log(10);

  private static final double LN_2 = StrictMath.log(2);
  private static final int MANTISSA_BITS = 52;
  private static final int TABLE_BITS = 10;
  private static final double[] INVERSES =
      IntStream.range(0, 1 << TABLE_BITS)
          .mapToDouble(at -> 1 / (1 + (double) at / (1 << TABLE_BITS)))
          .toArray();
  private static final double[] LOGS =
      DoubleStream.of(INVERSES).map(inverse -> -StrictMath.log(inverse)).toArray();

  private Logs() {}

  /** The natural logarithm of a positive finite number, to within 1e-12. Zero gives about -709. */
  public static double ln(double value) {
    long mantissa = Double.doubleToRawLongBits(value) & ((1L << MANTISSA_BITS) - 1);
    int at = (int) (mantissa >>> (MANTISSA_BITS - TABLE_BITS));
    double rest =
        Double.longBitsToDouble(mantissa | Double.doubleToRawLongBits(1)) * INVERSES[at] - 1;
    return Math.getExponent(value) * LN_2 + LOGS[at] + rest * (1 - rest * (0.5 - rest / 3));
  }
}
