package org.espalier.translate.phrase;

import it.unimi.dsi.fastutil.HashCommon;
import org.espalier.translate.FeatureFunction.Step;

/** A translation of one span of a sentence, with its weighted scores. */
final class Option {
  final int start;
  final int end;
  final Target target;

  /** The target's words in the language model, which the search reads most often. */
  final int[] ids;

  /** For each kind of step to it, its score without the language model. */
  final double[] enter;

  /** The score of each kind of step from it. */
  final double[] leave;

  final double bestLeave;

  /** What it may be expected to add to a translation, before its context is known. */
  final double estimate;

  /** Equal for options after which all continuations score alike, but for the language model. */
  long signature;

  /** Sums the scores up. That of the language model without context is {@code alone}. */
  Option(int start, int end, Target target, double[] enter, double[] leave, double alone) {
    this.start = start;
    this.end = end;
    this.target = target;
    ids = target.ids();
    this.enter = enter;
    this.leave = leave;
    bestLeave = highest(leave);
    estimate = highest(enter) + alone + bestLeave;
    long hash = (long) end << 32;
    for (double score : leave) {
      hash = HashCommon.murmurHash3(hash) + Double.doubleToLongBits(score);
    }
    signature = HashCommon.murmurHash3(hash);
  }

  /** The number of the {@link Step} from this option to a span. */
  int stepTo(int nextStart, int nextEnd) {
    int orientation = Orientation.of(start, end, nextStart, nextEnd);
    return orientation == Orientation.DISCONTINUOUS && nextStart < end
        ? Step.JUMP_LEFT.ordinal()
        : orientation;
  }

  /** Whether a swap to it or from it scores unlike a jump to the left. */
  boolean tellsSwaps() {
    int swap = Step.SWAP.ordinal();
    int jump = Step.JUMP_LEFT.ordinal();
    return enter[swap] != enter[jump] || leave[swap] != leave[jump];
  }

  private static double highest(double[] scores) {
    return Math.max(Math.max(scores[0], scores[1]), Math.max(scores[2], scores[3]));
  }
}
