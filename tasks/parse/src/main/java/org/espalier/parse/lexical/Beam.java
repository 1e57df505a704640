package org.espalier.parse.lexical;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The likely states of one stretch of words, each with its node among the derivations. */
final class Beam {
  /**
   * A state that has been reached.
   *
   * @param prior the outside estimate that makes different states comparable
   */
  record Entry(State state, int node, double prior) {}

  private final Search search;
  private final Derivations derivations;
  private final List<Entry> entries = new ArrayList<>(4);
  private double best = Double.NEGATIVE_INFINITY;

  Beam(Search search) {
    this.search = search;
    this.derivations = search.derivations;
  }

  /** Adds a way to reach a state, unless it is far below the best. */
  void add(State state, int label, double score, int left, int right) {
    search.countOffer();
    Entry entry = find(state);
    double prior = entry == null ? search.heuristics.prior(state) : entry.prior;
    double merit = score + derivations.best(left) + derivations.best(right) + prior;
    if (merit < best - search.width) {
      return;
    }
    if (entry == null) {
      entry = new Entry(state, derivations.addNode(), prior);
      entries.add(entry);
    }
    derivations.addEdge(entry.node, label, score, left, right);
    best = Math.max(best, merit);
  }

  /** Adds a way that only joins its tails. */
  void join(State state, double score, int left, int right) {
    add(state, Labels.NONE, score, left, right);
  }

  private @Nullable Entry find(State state) {
    for (Entry entry : entries) {
      if (entry.state.key() == state.key()) {
        return entry;
      }
    }
    return null;
  }

  /** The states that are still near the best. */
  List<Entry> finish() {
    entries.removeIf(entry -> derivations.best(entry.node) + entry.prior < best - search.width);
    return List.copyOf(entries);
  }
}
