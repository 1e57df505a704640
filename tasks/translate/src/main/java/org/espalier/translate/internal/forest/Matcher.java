package org.espalier.translate.internal.forest;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;
import org.espalier.corpus.hypergraph.Hypergraph;
import org.espalier.translate.internal.rules.Productions;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.search.Option;

/**
 * Finds the rules that fit each node of one forest, by walking the forest and the table's sorted
 * fragments together. Every edge also has a fallback, which depends on that edge alone; so a tree
 * has the same derivations in any forest.
 */
public final class Matcher {
  /** Deeper fragments are not followed, so that no tree can exhaust the stack. */
  private static final int MOST_SYMBOLS = 1000;

  private final PhraseForest forest;
  private final Hypergraph graph;
  private final Scorer scorer;
  private final RuleIndex table;
  private final int[] productions;
  private final Vocabulary copied = new Vocabulary();

  // The piece that is being matched, and the nodes that it has yet to visit, last first.
  private final IntArrayList edges = new IntArrayList();
  private final IntArrayList tails = new IntArrayList();
  private final IntArrayList pending = new IntArrayList();
  private final List<Match> found = new ArrayList<>();

  public Matcher(PhraseForest forest, Scorer scorer) {
    this.forest = forest;
    this.scorer = scorer;
    graph = forest.graph();
    table = scorer.table;
    productions = new int[graph.edges()];
    Arrays.setAll(productions, edge -> table.productions.find(key(edge)));
  }

  private String key(int edge) {
    PhraseForest.Node head = forest.nodes().get(graph.head(edge));
    if (isWord(edge)) {
      return Productions.ofWord(head.label(), forest.words().get(head.start()));
    }
    List<String> children = new ArrayList<>();
    for (int position = 0; position < graph.arity(edge); position++) {
      children.add(forest.nodes().get(graph.tail(edge, position)).label());
    }
    return Productions.ofPhrase(head.label(), children);
  }

  private boolean isWord(int edge) {
    return graph.arity(edge) == 0 && !forest.words().isEmpty();
  }

  /** The word of a number in an option's string. */
  public String word(int number) {
    int known = table.words.size();
    return number < known ? table.words.get(number) : copied.get(number - known);
  }

  /** At least one match. The list is reused. */
  public List<Match> matches(int node) {
    found.clear();
    expand(node, 0, table.fragments(), 0);
    for (int edge = graph.firstEdge(node); edge != Hypergraph.NONE; edge = graph.nextEdge(edge)) {
      int[] below = new int[graph.arity(edge)];
      for (int position = 0; position < below.length; position++) {
        below[position] = graph.tail(edge, position);
      }
      int[] piece = new int[1 + below.length];
      Arrays.fill(piece, Match.OPEN);
      piece[0] = edge;
      Option[] options =
          isWord(edge)
              ? wordOptions(forest.words().get(forest.nodes().get(node).start()))
              : scorer.glue(below.length);
      found.add(new Match(piece, below, graph.score(edge), options));
    }
    return found;
  }

  private Option[] wordOptions(String word) {
    int production = table.productions.find(Productions.ofWord(Productions.ANY_TAG, word));
    if (production != Vocabulary.UNKNOWN) {
      return scorer.options(
          table.search(0, table.fragments(), 0, production), Option.Kind.BACK_OFF);
    }
    String whole = Text.unbroken(word);
    int known = table.words.find(whole);
    return scorer.unknown(
        whole, known != Vocabulary.UNKNOWN ? known : table.words.size() + copied.add(whole));
  }

  /** Follows each edge of a node that one of these fragments goes on with. */
  private void expand(int node, int from, int to, double parserScore) {
    int depth = edges.size();
    for (int edge = graph.firstEdge(node); edge != Hypergraph.NONE; edge = graph.nextEdge(edge)) {
      if (productions[edge] == Vocabulary.UNKNOWN) {
        continue;
      }
      int start = table.search(from, to, depth, productions[edge]);
      int end = table.search(start, to, depth, productions[edge] + 1);
      if (start < end) {
        edges.push(edge);
        for (int position = graph.arity(edge) - 1; position >= 0; position--) {
          pending.push(graph.tail(edge, position));
        }
        advance(start, end, parserScore + graph.score(edge));
        pending.size(pending.size() - graph.arity(edge));
        edges.popInt();
      }
    }
  }

  /** Leaves the next node open, and then expands it. With none left, one fragment remains. */
  private void advance(int from, int to, double parserScore) {
    if (pending.isEmpty()) {
      Option[] options = scorer.options(from, Option.Kind.EXTRACTED);
      found.add(new Match(edges.toIntArray(), tails.toIntArray(), parserScore, options));
    } else if (edges.size() < MOST_SYMBOLS) {
      int node = pending.popInt();
      int closed = table.search(from, to, edges.size(), Productions.VARIABLE + 1);
      if (from < closed) {
        edges.push(Match.OPEN);
        tails.push(node);
        advance(from, closed, parserScore);
        tails.popInt();
        edges.popInt();
      }
      if (closed < to) {
        expand(node, closed, to, parserScore);
      }
      pending.push(node);
    }
  }
}
