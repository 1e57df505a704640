package org.espalier.align;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.List;

/**
 * A weight for pairs of a source and a target word, which both directions share. Only the pairs
 * that were worth counting are stored, in one small hash table for each source word.
 */
final class Lexicon {
  /** Added to every count, so that a pair that was dropped can come back. */
  private static final double PAIR_PRIOR = 1e-3;

  /** Multiplying by it spreads word numbers over 32 bits. */
  private static final int GOLDEN_RATIO = 0x9e3779b9;

  /**
   * A source word's table, and the sum of its weights. A slot holds the target word plus one, and
   * then the bits of the weight; 0 is a free slot.
   */
  record Row(long[] slots, double total) {}

  private final long[][] rows;

  private final double[] sourceTotals;
  private final double[] targetTotals;

  /** Takes the {@link #row} of each source word. */
  Lexicon(List<Row> filled, int targetWords) {
    rows = filled.stream().map(Row::slots).toArray(long[][]::new);
    sourceTotals = filled.stream().mapToDouble(Row::total).toArray();
    targetTotals = new double[targetWords];
    for (long[] row : rows) {
      for (long slot : row) {
        if (slot != 0) {
          targetTotals[(int) (slot >>> 32) - 1] += Float.intBitsToFloat((int) slot);
        }
      }
    }
  }

  /** Takes the count of each target word. */
  static Row row(Int2DoubleOpenHashMap counts) {
    long[] row = new long[2 * counts.size() + 1];
    int[] targets = counts.keySet().toIntArray();
    Arrays.sort(targets);
    double total = 0;
    for (int target : targets) {
      float count = (float) counts.get(target);
      row[slot(row, target)] = (target + 1L) << 32 | Float.floatToRawIntBits(count);
      total += count;
    }
    return new Row(row, total);
  }

  /** The slot that holds a target word, or the free one where it belongs. */
  private static int slot(long[] row, int target) {
    int slot = (int) ((Integer.toUnsignedLong(target * GOLDEN_RATIO) * row.length) >>> 32);
    while (row[slot] != 0 && row[slot] >>> 32 != target + 1L) {
      slot = slot + 1 == row.length ? 0 : slot + 1;
    }
    return slot;
  }

  /** Fills a matrix that has a row for each source word of a sentence pair. */
  void weigh(int[] sources, int[] targets, double[] weights) {
    int cell = 0;
    for (int source : sources) {
      long[] row = rows[source];
      for (int target : targets) {
        weights[cell++] = PAIR_PRIOR + Float.intBitsToFloat((int) row[slot(row, target)]);
      }
    }
  }

  double[] sourceTotals() {
    return sourceTotals;
  }

  double[] targetTotals() {
    return targetTotals;
  }
}
