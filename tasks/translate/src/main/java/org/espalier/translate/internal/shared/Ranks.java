package org.espalier.translate.internal.shared;

import java.util.Arrays;

/** Sorts indices by their values. */
public final class Ranks {
  private Ranks() {}

  /** The indices in order of rising value; equal values keep their order. */
  public static int[] rising(float[] values) {
    long[] keys = new long[values.length];
    for (int at = 0; at < keys.length; at++) {
      int bits = Float.floatToRawIntBits(values[at]);
      // Flipping the magnitude of negative numbers makes their bits sort as they do.
      keys[at] = (long) (bits ^ (bits >> 31 >>> 1)) << 32 | at;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    for (int at = 0; at < keys.length; at++) {
      order[at] = (int) keys[at];
    }
    return order;
  }
}
