package org.espalier.translate.internal.search;

import it.unimi.dsi.fastutil.HashCommon;
import org.jspecify.annotations.Nullable;

/**
 * A corner of a cube: a rule over a hypothesis of each tail. The first one that a cell takes with
 * certain boundary words also stands for the later ones, which the language model cannot tell from
 * it in any context. Its first words are scored without context until they get one.
 */
public final class Hypothesis {
  static final int NO_NODE = -1;

  final Cube cube;

  /** The rank of a hypothesis of each tail, and then of an option. */
  final int[] ranks;

  /** What it adds to its tails' scores. */
  final double own;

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

  /** Of the best derivation that it stands for. */
  public double score;

  /** A list of the others that it stands for, the latest first. */
  @Nullable Hypothesis merged;

  /** Its node in the graph of the sentence's translations. */
  int node = NO_NODE;

  /** Its words are those that have just been joined. */
  Hypothesis(Cube cube, int[] ranks, double own, double score, NgramScorer joined) {
    this.cube = cube;
    this.ranks = ranks;
    this.own = own;
    this.score = score;
    label = option().label();
    prefix = joined.prefix();
    guess = joined.guess;
    closed = joined.closed;
    state = joined.state;
  }

  Option option() {
    return cube.options()[ranks[ranks.length - 1]];
  }

  /** A 64-bit hash of all that a context can tell of it. */
  long signature() {
    long hash = HashCommon.mix(2L * state + (closed ? 1 : 0) + 1);
    for (int word : prefix) {
      hash = HashCommon.mix(hash + word + 1);
    }
    return hash + label;
  }
}
