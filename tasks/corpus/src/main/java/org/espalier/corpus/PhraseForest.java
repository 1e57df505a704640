package org.espalier.corpus;

import java.util.ArrayList;
import java.util.List;
import org.espalier.corpus.hypergraph.Derivation;
import org.espalier.corpus.hypergraph.Hypergraph;
import org.espalier.corpus.hypergraph.KBest;

/**
 * Many trees of one sentence, packed, in treebank form. An edge's tails are a phrase's children
 * from left to right, and a preterminal has an edge without tails. Several nodes may have the same
 * label and span. A tree's score is the sum of its edges' scores.
 *
 * @param nodes describes each node of the graph
 * @param graph must not be changed
 */
public record PhraseForest(List<String> words, List<Node> nodes, Hypergraph graph, int root) {
  /** A label over the words from {@code start} up to, but not including, {@code end}. */
  public record Node(String label, int start, int end) {
    /** Whether the spans overlap, and neither holds the other. */
    public boolean crosses(Node other) {
      return (start < other.start && other.start < end && end < other.end)
          || (other.start < start && start < other.end && other.end < end);
    }
  }

  /** The forest of one tree, without its empty elements. Its score is 0. */
  public static PhraseForest of(PhraseTree tree) {
    List<Node> nodes = new ArrayList<>();
    Hypergraph graph = new Hypergraph();
    int root = add(Treebanks.withoutEmptyElements(tree), 0, nodes, graph);
    return new PhraseForest(tree.words(), List.copyOf(nodes), graph, root);
  }

  private static int add(PhraseTree tree, int start, List<Node> nodes, Hypergraph graph) {
    int[] tails = new int[tree.children().size()];
    int end = tree.isPreterminal() ? start + 1 : start;
    for (int child = 0; child < tails.length; child++) {
      tails[child] = add(tree.children().get(child), end, nodes, graph);
      end = nodes.get(tails[child]).end();
    }
    nodes.add(new Node(tree.label(), start, end));
    int node = graph.addNode();
    graph.addEdge(node, 0, 0, tails);
    return node;
  }

  /** Its best trees, best first. */
  public List<Scored<PhraseTree>> best(int count) {
    return KBest.of(graph, root).first(count).stream()
        .map(derivation -> new Scored<>(tree(derivation), derivation.score()))
        .toList();
  }

  /** The tree of a derivation in this forest's graph. */
  public PhraseTree tree(Derivation derivation) {
    Node node = nodes.get(graph.head(derivation.edge()));
    if (derivation.arity() == 0 && node.start() < node.end()) {
      return PhraseTree.preterminal(node.label(), words.get(node.start()));
    }
    List<PhraseTree> children = new ArrayList<>();
    for (int child = 0; child < derivation.arity(); child++) {
      children.add(tree(derivation.child(child)));
    }
    return PhraseTree.phrase(node.label(), children);
  }

  /** Whether this only holds a flagged flat tree. */
  public boolean fallback() {
    int edge = graph.firstEdge(root);
    return graph.arity(edge) == 1
        && nodes.get(graph.tail(edge, 0)).label().equals(PhraseTree.FALLBACK);
  }
}
