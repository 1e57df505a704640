package org.espalier.translate.internal.forest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.hypergraph.Hypergraph;

/**
 * Binarises every tree of a forest. Edges share an added node only where it has the same children,
 * so the forest keeps exactly its trees and their scores.
 */
final class ForestBinarizer {
  private record Pair(String label, int left, int right) {}

  private final Binarization side;
  private final Hypergraph graph = new Hypergraph();
  private final List<PhraseForest.Node> nodes;
  private final Map<Pair, Integer> added = new HashMap<>();

  private ForestBinarizer(PhraseForest forest, Binarization side) {
    this.side = side;
    nodes = new ArrayList<>(forest.nodes());
    nodes.forEach(node -> graph.addNode());
  }

  static PhraseForest apply(PhraseForest forest, Binarization side) {
    ForestBinarizer result = new ForestBinarizer(forest, side);
    Hypergraph flat = forest.graph();
    for (int edge = 0; edge < flat.edges(); edge++) {
      int[] tails = new int[flat.arity(edge)];
      for (int position = 0; position < tails.length; position++) {
        tails[position] = flat.tail(edge, position);
      }
      int head = flat.head(edge);
      int[] two = tails.length > 2 ? result.fold(forest.nodes().get(head).label(), tails) : tails;
      result.graph.addEdge(head, 0, flat.score(edge), two);
    }
    return new PhraseForest(forest.words(), result.nodes, result.graph, forest.root());
  }

  private int[] fold(String parent, int[] tails) {
    String label = Binarization.added(parent);
    int last = tails.length - 1;
    if (side == Binarization.LEFT) {
      for (int at = 1; at < last; at++) {
        tails[at] = node(new Pair(label, tails[at - 1], tails[at]));
      }
      return Arrays.copyOfRange(tails, last - 1, last + 1);
    }
    for (int at = last - 1; at > 0; at--) {
      tails[at] = node(new Pair(label, tails[at], tails[at + 1]));
    }
    return Arrays.copyOf(tails, 2);
  }

  private int node(Pair children) {
    return added.computeIfAbsent(
        children,
        pair -> {
          nodes.add(
              new PhraseForest.Node(
                  pair.label(), nodes.get(pair.left()).start(), nodes.get(pair.right()).end()));
          int node = graph.addNode();
          graph.addEdge(node, 0, 0, pair.left(), pair.right());
          return node;
        });
  }
}
