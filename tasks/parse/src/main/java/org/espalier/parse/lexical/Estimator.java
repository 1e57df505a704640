package org.espalier.parse.lexical;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.espalier.corpus.PhraseTree;
import org.espalier.parse.internal.heads.HeadTable;

/**
 * Merges the weighted counts of a stream of trees. The first few trees are counted last, after the
 * smoothing is fitted to them; their copies wait with them, so that copies act as a weight does.
 */
final class Estimator {
  private static final int HELD_OUT = 600;

  /** A treebank that has little else holds out one of so many of them. */
  private static final int SMALL_SHARE = 5;

  private final Conditioning model;
  private final Labels labels;
  private final HeadTable heads;
  private final Map<Distribution, Counts> counts = new LinkedHashMap<>();
  private final Map<PhraseTree, Double> waiting = new LinkedHashMap<>();
  private double counted;

  Estimator(Conditioning model, Labels labels, HeadTable heads) {
    this.model = model;
    this.labels = labels;
    this.heads = heads;
    model
        .distributions()
        .forEach(distribution -> counts.put(distribution, new Counts(distribution)));
  }

  /** The tree has a word, and no empty elements. */
  void add(PhraseTree tree, double weight) {
    if (waiting.size() < HELD_OUT || waiting.containsKey(tree)) {
      waiting.merge(tree, weight, Double::sum);
    } else {
      count(tree, weight);
    }
  }

  private void count(PhraseTree tree, double weight) {
    counted += weight;
    Decisions counter =
        (distribution, state, outcome) -> {
          requireNonNull(counts.get(distribution)).add(state, outcome, weight);
          return 0;
        };
    new TreeWalk(model, labels, heads, counter).walk(tree);
  }

  /** Call it once, after the last tree. */
  ProbabilityTable estimate() {
    List<Map.Entry<PhraseTree, Double>> held = List.copyOf(waiting.entrySet());
    if (counted < 2 * held.stream().mapToDouble(Map.Entry::getValue).sum()) {
      int kept = held.size() / SMALL_SHARE;
      held.subList(kept, held.size()).forEach(tree -> count(tree.getKey(), tree.getValue()));
      held = held.subList(0, kept);
    }
    List<Smoothing> fitted = new ArrayList<>();
    for (Counts of : counts.values()) {
      fitted.add(Smoothing.fit(of.distribution, evidence(of, held)));
    }
    held.forEach(tree -> count(tree.getKey(), tree.getValue()));
    ProbabilityTable table =
        new ProbabilityTable(counts.values().stream().mapToLong(Counts::size).sum());
    counts.values().forEach(of -> of.estimate(fitted.remove(0), table));
    return table;
  }

  private List<Smoothing.Evidence> evidence(Counts of, List<Map.Entry<PhraseTree, Double>> trees) {
    List<Smoothing.Evidence> events = new ArrayList<>();
    Decisions collector =
        (distribution, state, outcome) -> {
          if (distribution.kind == of.distribution.kind) {
            events.add(of.evidence(state, outcome));
          }
          return 0;
        };
    TreeWalk walk = new TreeWalk(model, labels, heads, collector);
    trees.forEach(tree -> walk.walk(tree.getKey()));
    return events;
  }
}
