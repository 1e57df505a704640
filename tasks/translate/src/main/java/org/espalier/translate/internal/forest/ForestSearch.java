package org.espalier.translate.internal.forest;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.Vocabulary;
import org.espalier.corpus.hypergraph.Hypergraph;
import org.espalier.translate.FeatureFunction.Origin;
import org.espalier.translate.Translation;
import org.espalier.translate.internal.rules.Productions;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.search.Cube;
import org.espalier.translate.internal.search.CubePruning;
import org.espalier.translate.internal.search.CubePruning.Place;
import org.espalier.translate.internal.search.Hypothesis;
import org.espalier.translate.internal.search.Option;
import org.espalier.translate.internal.search.RuleScorer;
import org.espalier.translate.internal.search.TableRule;

/**
 * Translates the nodes of one forest, from the words up. It finds the rules that fit a node by
 * walking the forest and the table's sorted fragments together. Every edge also has a fallback,
 * which depends on that edge alone; so a tree has the same derivations in any forest.
 */
public final class ForestSearch {
  /** A cube's piece is edges of the forest in pre-order, with this for each variable. */
  static final int OPEN = -1;

  /** Deeper fragments are not followed, so that no tree can exhaust the stack. */
  private static final int MOST_SYMBOLS = 1000;

  private final PhraseForest given;
  private final PhraseForest forest;
  private final Hypergraph graph;
  private final RuleScorer scorer;
  private final RuleIndex table;
  private final int[] productions;
  private final Hypothesis[][] cells;

  // The piece that is being matched, and the nodes that it has yet to visit, last first.
  private final IntArrayList edges = new IntArrayList();
  private final IntArrayList tails = new IntArrayList();
  private final IntArrayList pending = new IntArrayList();
  private final List<Cube> found = new ArrayList<>();

  public ForestSearch(PhraseForest given, RuleIndex table, RuleScorer scorer) {
    this.given = given;
    this.table = table;
    this.scorer = scorer;
    forest = table.binarization().map(side -> ForestBinarizer.apply(given, side)).orElse(given);
    graph = forest.graph();
    productions = new int[graph.edges()];
    Arrays.setAll(productions, edge -> table.productions.find(key(edge)));
    cells = new Hypothesis[forest.nodes().size()][];
  }

  /** The best translations. Those of a fallback all get the forest's best tree. */
  public List<Translation> run(int popLimit, int nbest, boolean fallback) {
    CubePruning pruning = new CubePruning(scorer, nbest);
    for (int node : graph.bottomUp(forest.root())) {
      PhraseForest.Node span = forest.nodes().get(node);
      boolean whole = span.end() - span.start() == forest.words().size();
      cells[node] =
          pruning.fill(
              cubes(node),
              whole ? pruning.limitForList(popLimit) : popLimit,
              node == forest.root() ? Place.WHOLE : Place.ANYWHERE);
    }
    return pruning.translations(
        cells[forest.root()][0],
        fallback,
        fallback ? any -> given.best(1).get(0).value() : new SourceTrees(forest, pruning)::of);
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

  /** At least one cube. The list is reused. */
  private List<Cube> cubes(int node) {
    found.clear();
    expand(node, 0, table.fragments(), 0);
    for (int edge = graph.firstEdge(node); edge != Hypergraph.NONE; edge = graph.nextEdge(edge)) {
      Hypothesis[][] below = new Hypothesis[graph.arity(edge)][];
      for (int position = 0; position < below.length; position++) {
        below[position] = cells[graph.tail(edge, position)];
      }
      int[] piece = new int[1 + below.length];
      Arrays.fill(piece, OPEN);
      piece[0] = edge;
      Option[] options =
          isWord(edge)
              ? wordOptions(forest.words().get(forest.nodes().get(node).start()))
              : scorer.best(~below.length, key -> glue(~key));
      found.add(new Cube(options, below, piece, graph.score(edge)));
    }
    return found;
  }

  private Option[] wordOptions(String word) {
    int production = table.productions.find(Productions.ofWord(Productions.ANY_TAG, word));
    return production == Vocabulary.UNKNOWN
        ? new Option[] {scorer.copy(word, 0)}
        : options(table.search(0, table.fragments(), 0, production), Origin.BACK_OFF);
  }

  private Option[] options(int fragment, Origin origin) {
    return scorer.best(
        fragment,
        key ->
            IntStream.range(table.firstRule(key), table.firstRule(key + 1))
                .mapToObj(rule -> scorer.option(origin, rule, 0, table.string(rule))));
  }

  /** The options that any edge with so many tails has. */
  private Stream<Option> glue(int arity) {
    int[] straight = IntStream.range(0, arity).map(tail -> ~tail).toArray();
    Option glue = scorer.option(Origin.GLUE, TableRule.MADE_UP, 0, straight);
    return arity == 2
        ? Stream.of(glue, scorer.option(Origin.SWAP, TableRule.MADE_UP, 0, ~1, ~0))
        : Stream.of(glue);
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
      Hypothesis[][] below = new Hypothesis[tails.size()][];
      Arrays.setAll(below, at -> cells[tails.getInt(at)]);
      found.add(new Cube(options(from, Origin.EXTRACTED), below, edges.toIntArray(), parserScore));
    } else if (edges.size() < MOST_SYMBOLS) {
      int node = pending.popInt();
      int closed = table.search(from, to, edges.size(), Productions.VARIABLE + 1);
      if (from < closed) {
        edges.push(OPEN);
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
