package org.espalier.parse.lexical;

import org.espalier.parse.internal.linear.Hashes;
import org.espalier.parse.lexical.Distribution.Kind;

/**
 * Scores decisions from a table, and remembers recent scores. A word's score is relative to P(word
 * | tag), which the chart supplies, for unknown words too. One thread reuses it.
 */
final class Interpolation implements Decisions {
  private static final int REMEMBERED = 1 << 15;
  private static final int MOST_LEVELS = 32;

  private final ProbabilityTable table;

  /** A key, and then the bits of its score. */
  private final long[] recent = new long[2 * REMEMBERED];

  private final long[] contexts = new long[MOST_LEVELS];
  private final double[] estimates = new double[MOST_LEVELS];
  private final boolean[] contextSeen = new boolean[MOST_LEVELS];
  private final boolean[] eventSeen = new boolean[MOST_LEVELS];

  Interpolation(ProbabilityTable table) {
    this.table = table;
  }

  @Override
  public double take(Distribution distribution, State state, int outcome) {
    long key =
        Hashes.pair(state.key(distribution.fields) + distribution.kind.ordinal(), outcome) | 1;
    int slot = 2 * ((int) (key >>> 32) & (REMEMBERED - 1));
    if (recent[slot] != key) {
      recent[slot] = key;
      recent[slot + 1] =
          Double.doubleToRawLongBits(StrictMath.log(probability(distribution, state, outcome)));
    }
    return Double.longBitsToDouble(recent[slot + 1]);
  }

  /** λ times the outcome's relative frequency at the first level: 0 if it was never seen there. */
  double frequency(Distribution distribution, State state, int outcome) {
    return table.get(Distribution.event(distribution.context(0, state, contexts), outcome));
  }

  /** What is unseen at one level is not looked for at those that back off to it. */
  private double probability(Distribution distribution, State state, int outcome) {
    double product = distribution.kind.uniform;
    for (int level = 0; level < distribution.levels(); level++) {
      int backoff = distribution.backoffs[level];
      float distrust =
          level == 0 || contextSeen[backoff]
              ? table.get(distribution.context(level, state, contexts))
              : 0;
      contextSeen[level] = distrust > 0;
      if (contextSeen[level]) {
        float own =
            level == 0 || eventSeen[backoff]
                ? table.get(Distribution.event(contexts[level], outcome))
                : 0;
        double wider = level == 0 ? distribution.kind.uniform : estimates[backoff];
        eventSeen[level] = own > 0;
        estimates[level] = own + distrust * wider;
        product *= estimates[level] / wider;
      }
      if (level == 0 && distribution.kind == Kind.WORD) {
        product = 1;
      }
    }
    return product;
  }
}
