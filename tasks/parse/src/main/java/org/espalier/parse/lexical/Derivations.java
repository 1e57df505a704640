package org.espalier.parse.lexical;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Vocabulary;
import org.espalier.corpus.hypergraph.Derivation;
import org.espalier.corpus.hypergraph.Hypergraph;
import org.espalier.corpus.hypergraph.KBest;
import org.espalier.corpus.hypergraph.Yields;
import org.espalier.parse.Parser;

/**
 * The graph that a search builds, and the trees in it. An edge without tails is a word, labelled
 * with its tag. Another is a phrase with its label, or has {@link Labels#NONE} and only joins its
 * tails, which are in the order of the sentence.
 */
final class Derivations {
  /** In place of a tail. */
  static final int NO_TAIL = -1;

  private static final int[][] JOINED = {{0}, {Yields.tail(0)}, {Yields.tail(0), Yields.tail(1)}};

  private final Vocabulary labels;
  private final Parser.Options options;
  private final Hypergraph graph = new Hypergraph();

  /** By node: the score of its best derivation so far. */
  private final DoubleArrayList best = new DoubleArrayList();

  /** By node of a word: its position. */
  private final Int2IntOpenHashMap positions = new Int2IntOpenHashMap();

  Derivations(Vocabulary labels, Parser.Options options) {
    this.labels = labels;
    this.options = options;
  }

  void clear() {
    graph.clear();
    best.clear();
    positions.clear();
  }

  int addNode() {
    best.add(Double.NEGATIVE_INFINITY);
    return graph.addNode();
  }

  /** Returns the word's new node. */
  int addWord(int tag, int position, double score) {
    int node = addNode();
    graph.addEdge(node, tag, score);
    best.set(node, score);
    positions.put(node, position);
    return node;
  }

  /** At most one of the tails is {@link #NO_TAIL}. */
  void addEdge(int node, int label, double score, int left, int right) {
    if (left == NO_TAIL || right == NO_TAIL) {
      graph.addEdge(node, label, score, Math.max(left, right));
    } else {
      graph.addEdge(node, label, score, left, right);
    }
    best.set(node, Math.max(best(node), score + best(left) + best(right)));
  }

  double best(int node) {
    return node == NO_TAIL ? 0 : best.getDouble(node);
  }

  /** The best trees. They differ in their brackets, or if the options say so, in their tags. */
  List<Scored<Tree>> trees(int root, Sentence sentence) {
    KBest ranked =
        options.nbest() == 1 ? KBest.of(graph, root) : KBest.distinct(graph, root, this::output);
    IdentityHashMap<Derivation, PhraseTree> built = new IdentityHashMap<>();
    List<Scored<Tree>> trees = new ArrayList<>();
    for (Derivation derivation : ranked.first(options.nbest())) {
      List<PhraseTree> top = new ArrayList<>();
      collect(derivation, sentence, built, top);
      trees.add(new Scored<>(top.get(0), derivation.score()));
    }
    return trees;
  }

  private int[] output(int edge) {
    int label = graph.label(edge);
    if (graph.arity(edge) == 0) {
      return options.varyTags() ? new int[] {2 * label} : JOINED[0];
    }
    return label == Labels.NONE
        ? JOINED[graph.arity(edge)]
        : new int[] {2 * label + 1, Yields.tail(0), 1};
  }

  private void collect(
      Derivation derivation,
      Sentence sentence,
      IdentityHashMap<Derivation, PhraseTree> built,
      List<PhraseTree> siblings) {
    int label = graph.label(derivation.edge());
    if (label == Labels.NONE) {
      for (int tail = 0; tail < derivation.arity(); tail++) {
        collect(derivation.child(tail), sentence, built, siblings);
      }
      return;
    }
    PhraseTree tree = built.get(derivation);
    if (tree == null) {
      if (derivation.arity() == 0) {
        tree = word(label, positions.get(graph.head(derivation.edge())), sentence);
      } else {
        List<PhraseTree> children = new ArrayList<>();
        collect(derivation.child(0), sentence, built, children);
        tree = PhraseTree.phrase(labels.get(label), children);
      }
      built.put(derivation, tree);
    }
    siblings.add(tree);
  }

  /** A gold tag stands even if the grammar does not know it. */
  private PhraseTree word(int tag, int position, Sentence sentence) {
    String gold = options.goldTags() ? sentence.xpos().get(position) : Sentence.NO_TAG;
    return PhraseTree.preterminal(
        gold.equals(Sentence.NO_TAG) ? labels.get(tag) : gold, sentence.words().get(position));
  }
}
