package org.espalier.align;

import java.util.Arrays;

/**
 * The parameters of one direction but for the shared {@link Lexicon}. The words of one side are
 * <em>given</em>, and each word of the other is <em>emitted</em> by one of them or by null.
 */
final class Direction {
  /** Jumps of up to so many words have a weight each. Longer ones share one to each side. */
  static final int NEAR = 3;

  static final int JUMPS = 2 * NEAR + 3;

  /** The probability that a word is emitted by null. */
  private static final double NULL = 0.2;

  /** Added to a given word's total, so that a rare word does not collect all that is unlinked. */
  private static final double WORD_PRIOR = 10;

  /**
   * That prior is mass set aside for all the words that could be emitted, and is at most this much
   * for each. In a tiny vocabulary it would otherwise make every link less likely than null.
   */
  private static final double PRIOR_PER_WORD = 0.05;

  /** Added to the count of each word that null emits. */
  private static final double NULL_PRIOR = 0.01;

  /** How many jumps of its own a word needs before they outweigh those of all words. */
  private static final double JUMP_PRIOR = 10;

  /** For each given word, what turns the lexicon's weights into probabilities. */
  final double[] scales;

  /** For each emitted word, the probability of going to null and emitting it. */
  final double[] nulls;

  /** For each given word, the weights of the jumps away from it, leftmost first. */
  final double[] jumps;

  /**
   * Estimates the parameters from expected counts.
   *
   * @param totals the links of each given word
   */
  Direction(double[] totals, double[] nullCounts, double[] jumpCounts) {
    scales = new double[totals.length];
    double prior = Math.min(WORD_PRIOR, PRIOR_PER_WORD * nullCounts.length);
    Arrays.setAll(scales, word -> (1 - NULL) / (totals[word] + prior));

    double unlinked = sum(nullCounts) + NULL_PRIOR * nullCounts.length;
    nulls = new double[nullCounts.length];
    Arrays.setAll(nulls, word -> NULL * (nullCounts[word] + NULL_PRIOR) / unlinked);

    // Before any are counted, all near jumps are alike, and the far ones tail off from there.
    double[] pooled = new double[JUMPS];
    Arrays.fill(pooled, 1);
    pooled[0] = 1 / (1 - Trellis.DECAY);
    pooled[JUMPS - 1] = pooled[0];
    for (int at = 0; at < jumpCounts.length; at++) {
      pooled[at % JUMPS] += jumpCounts[at];
    }
    double share = JUMP_PRIOR / sum(pooled);
    jumps = new double[jumpCounts.length];
    Arrays.setAll(jumps, at -> jumpCounts[at] + share * pooled[at % JUMPS]);
  }

  /** Unlike a stream's sum, this rounds alike in every Java version. */
  private static double sum(double[] terms) {
    return Arrays.stream(terms).reduce(0, Double::sum);
  }
}
