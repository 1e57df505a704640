package org.espalier.translate.phrase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.espalier.corpus.Vocabulary;
import org.espalier.corpus.hypergraph.Derivation;
import org.espalier.corpus.hypergraph.Hypergraph;
import org.espalier.corpus.hypergraph.KBest;
import org.espalier.corpus.hypergraph.Yields;

/** Reads the best paths out of a finished search. */
final class Lattice {
  private static final int NO_OPTION = -1;

  private final Hypergraph graph = new Hypergraph();
  private final List<Option> options = new ArrayList<>();
  private final List<Hypothesis> nodes = new ArrayList<>();
  private final Vocabulary words = new Vocabulary();

  private Lattice() {}

  /** The options of the best translations that have distinct words. */
  static List<List<Option>> paths(Hypothesis[] complete, int count) {
    if (count > 1) {
      return new Lattice().distinct(complete, count);
    }
    List<Option> path = new ArrayList<>();
    for (Hypothesis at = complete[0]; at.previous != null; at = at.previous) {
      path.add(at.option);
    }
    Collections.reverse(path);
    return List.of(path);
  }

  private List<List<Option>> distinct(Hypothesis[] complete, int count) {
    int goal = graph.addNode();
    for (Hypothesis hypothesis : complete) {
      graph.addEdge(goal, NO_OPTION, 0, node(hypothesis));
    }
    // The list grows as the hypotheses that lead to those in it are found.
    for (int at = 0; at < nodes.size(); at++) {
      addEdges(nodes.get(at));
    }
    List<List<Option>> paths = new ArrayList<>();
    for (Derivation derivation : KBest.distinct(graph, goal, this::output).first(count)) {
      List<Option> path = new ArrayList<>();
      for (Derivation step = derivation.child(0); step.arity() > 0; step = step.child(0)) {
        path.add(options.get(graph.label(step.edge())));
      }
      Collections.reverse(path);
      paths.add(path);
    }
    return paths;
  }

  private int node(Hypothesis hypothesis) {
    if (hypothesis.node == Hypothesis.OUTSIDE) {
      hypothesis.node = graph.addNode();
      nodes.add(hypothesis);
    }
    return hypothesis.node;
  }

  private void addEdges(Hypothesis head) {
    for (Hypothesis way = head; way != null; way = way.alternative) {
      if (way.previous == null) {
        graph.addEdge(head.node, NO_OPTION, 0);
      } else {
        double score = way.score - way.previous.score;
        graph.addEdge(head.node, options.size(), score, node(way.previous));
        options.add(way.option);
      }
    }
  }

  private int[] output(int edge) {
    int label = graph.label(edge);
    List<String> added = label == NO_OPTION ? List.of() : options.get(label).target.target();
    int[] symbols = new int[graph.arity(edge) + added.size()];
    Arrays.fill(symbols, Yields.tail(0));
    for (int at = 0; at < added.size(); at++) {
      symbols[at + 1] = words.add(added.get(at));
    }
    return symbols;
  }
}
