package org.espalier.parse.mst;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.hypergraph.Hypergraph;
import org.espalier.corpus.hypergraph.KBest;

/**
 * Eisner's algorithm with adjacent siblings (McDonald and Pereira 2006, figure 3), in cubic time.
 * Each projective tree with one root has exactly one derivation.
 */
final class SiblingChart {
  /** An item of a head with all its dependents on one side, up to a word. */
  private static final int SIDE = 0;

  /** An item of an arc, with all that lies between its ends. */
  private static final int ARC = 1;

  /** An item of two neighbouring dependents, with their sides that face each other. */
  private static final int GAP = 2;

  private final PartScores scores;
  private final int size;
  private final int goal;

  /** Takes each way to build an item from two others, after all the ways to build those. */
  private interface Edges {
    void add(int item, int first, int second, int score);
  }

  SiblingChart(PartScores scores) {
    this.scores = scores;
    size = scores.words();
    goal = 3 * size * size;
  }

  /** The heads of the best tree. */
  Scored<int[]> best() {
    long[] best = new long[goal + 1];
    int[] firsts = new int[goal + 1];
    int[] seconds = new int[goal + 1];
    Arrays.fill(firsts, -1);
    fill(
        (item, first, second, score) -> {
          long total = best[first] + best[second] + score;
          if (firsts[item] < 0 || total > best[item]) {
            best[item] = total;
            firsts[item] = first;
            seconds[item] = second;
          }
        });
    IntArrayList items = IntArrayList.of(goal);
    for (int at = 0; at < items.size(); at++) {
      int item = items.getInt(at);
      if (firsts[item] >= 0) {
        items.add(firsts[item]);
        items.add(seconds[item]);
      }
    }
    return new Scored<>(heads(items.toIntArray()), (double) best[goal]);
  }

  /** The heads of the best trees. Memory is cubic too. */
  List<Scored<int[]>> best(int count) {
    Hypergraph graph = new Hypergraph();
    for (int item = 0; item <= goal; item++) {
      graph.addNode();
    }
    for (int word = 0; word < size; word++) {
      graph.addEdge(item(SIDE, word, word), 0, 0);
    }
    fill((item, first, second, score) -> graph.addEdge(item, 0, score, first, second));
    return KBest.of(graph, goal).first(count).stream()
        .map(
            tree ->
                new Scored<>(
                    heads(IntStream.of(tree.edges()).map(graph::head).toArray()), tree.score()))
        .toList();
  }

  private void fill(Edges edges) {
    for (int width = 1; width < size; width++) {
      for (int left = 0, right = width; right < size; left++, right++) {
        for (int split = left; split < right; split++) {
          edges.add(
              item(GAP, left, right), item(SIDE, left, split), item(SIDE, right, split + 1), 0);
        }
        reach(left, right, edges);
        reach(right, left, edges);
      }
    }
    for (int root = 0; root < size; root++) {
      edges.add(
          goal,
          item(SIDE, root, 0),
          item(SIDE, root, size - 1),
          scores.arc(DependencyTree.ROOT, root));
    }
  }

  /** Builds the arc from a head to a word, and then the head's side that ends there. */
  private void reach(int head, int end, Edges edges) {
    int step = Integer.signum(end - head);
    int arc = item(ARC, head, end);
    int score = scores.arc(head, end);
    edges.add(
        arc,
        item(SIDE, head, head),
        item(SIDE, end, head + step),
        score + scores.sibling(head, head, end));
    for (int inner = head + step; inner != end; inner += step) {
      int gap = item(GAP, Math.min(inner, end), Math.max(inner, end));
      edges.add(arc, item(ARC, head, inner), gap, score + scores.sibling(head, inner, end));
    }
    for (int outer = head + step; outer != end + step; outer += step) {
      edges.add(item(SIDE, head, end), item(ARC, head, outer), item(SIDE, outer, end), 0);
    }
  }

  private int item(int kind, int from, int to) {
    return (kind * size + from) * size + to;
  }

  private int[] heads(int[] items) {
    int[] heads = new int[size];
    Arrays.fill(heads, DependencyTree.ROOT);
    for (int item : items) {
      if (item / (size * size) == ARC) {
        heads[item % size] = item / size % size;
      }
    }
    return heads;
  }

  /** A dependent's inner sibling in a tree, or its head if it has none. */
  static int sibling(int[] heads, int dependent) {
    int head = heads[dependent];
    int step = Integer.signum(head - dependent);
    int inner = dependent + step;
    while (inner != head && heads[inner] != head) {
      inner += step;
    }
    return inner;
  }
}
