package org.espalier.translate.internal.search;

/**
 * The translations of a node that the language model cannot tell apart in any context. Its first
 * words are scored without context until they get one.
 */
public final class Hypothesis {
  /** The first words, as far as words before them could change their probability. */
  final int[] prefix;

  /** The log-probability that the prefix has been given. */
  final double guess;

  /** Whether the state after the prefix is the same in every context. If not, no word follows. */
  final boolean closed;

  /** The language model's state at the end. */
  final int state;

  /** As in {@link Option#label}. */
  public final int label;

  /** Its node in the search's graph. */
  final int node;

  /** Of the best derivation. */
  public double score;

  Hypothesis(
      int[] prefix, double guess, boolean closed, int state, int label, int node, double score) {
    this.prefix = prefix;
    this.guess = guess;
    this.closed = closed;
    this.state = state;
    this.label = label;
    this.node = node;
    this.score = score;
  }
}
