package org.espalier.parse.lexical;

/** Scores, or counts, the decisions that generate a tree. */
@FunctionalInterface
interface Decisions {
  /** The log probability of an outcome. The state may change afterwards. */
  double take(Distribution distribution, State state, int outcome);
}
