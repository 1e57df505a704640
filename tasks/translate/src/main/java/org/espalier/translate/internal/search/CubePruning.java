package org.espalier.translate.internal.search;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.hypergraph.Derivation;
import org.espalier.corpus.hypergraph.Hypergraph;
import org.espalier.corpus.hypergraph.KBest;
import org.espalier.corpus.hypergraph.Yields;
import org.espalier.translate.FeatureFunction.Measure;
import org.espalier.translate.Translation;
import org.espalier.translate.lm.LanguageModel;

/**
 * Fills the cells of one sentence by cube pruning (Chiang 2007). A cube has an axis for its options
 * and one for each tail's hypotheses. A corner is reached by one path only, so none is looked up.
 */
public final class CubePruning {
  private static final int POPS_PER_ENTRY = 3;

  public static final Comparator<Hypothesis> BEST_FIRST =
      (left, right) -> Double.compare(right.score, left.score);

  /** Where in the translation a cell's words will stand. */
  public enum Place {
    ANYWHERE,
    START,
    WHOLE
  }

  /**
   * The derivations of the whole sentence, once it is translated. Edge n was made from the nth of
   * the corners.
   */
  private final Hypergraph graph = new Hypergraph();

  private final List<Hypothesis> corners = new ArrayList<>();

  private final RuleScorer scorer;
  private final NgramScorer ngrams;
  private final int nbest;
  private final CornerQueue queue = new CornerQueue();
  private final Long2ObjectOpenHashMap<Hypothesis> bySignature = new Long2ObjectOpenHashMap<>();
  private final List<Hypothesis> cell = new ArrayList<>();
  private Place place = Place.ANYWHERE;

  /** Prepares for a list of so many translations. */
  public CubePruning(RuleScorer scorer, int nbest) {
    this.scorer = scorer;
    this.nbest = nbest;
    ngrams = scorer.ngrams;
    scorer.startSentence();
  }

  /** Many derivations have the same words, so a long list needs more of the whole sentence. */
  public int limitForList(int popLimit) {
    return Math.max(popLimit, POPS_PER_ENTRY * nbest);
  }

  /** The best distinct translations of the whole sentence, each with its derivation's tree. */
  public List<Translation> translations(
      Hypothesis root, boolean fallback, Function<Derivation, PhraseTree> trees) {
    buildGraph(root);
    Yields yields = edge -> corners.get(edge).option().rule().string;
    List<Translation> translations = new ArrayList<>();
    for (Derivation derivation : KBest.distinct(graph, root.node, yields).first(nbest)) {
      double[] values = scorer.features.zeros();
      double parserScore = 0;
      for (int edge : derivation.edges()) {
        scorer.features.addRule(corners.get(edge).option().rule(), values);
        parserScore += corners.get(edge).cube.parserScore();
      }
      int[] symbols = derivation.symbols(yields);
      scorer.features.addMeasure(Measure.PARSER_SCORE, parserScore, values);
      scorer.features.addMeasure(
          Measure.LANGUAGE_MODEL, ngrams.sentence(scorer.forModel(symbols)), values);
      List<String> words = Arrays.stream(symbols).mapToObj(scorer::word).toList();
      translations.add(
          new Translation(words, values, fallback, Optional.of(() -> trees.apply(derivation))));
    }
    return translations;
  }

  /** Adds only what the root can reach, which is little of what the cells hold. */
  private void buildGraph(Hypothesis root) {
    List<Hypothesis> heads = new ArrayList<>(List.of(root));
    root.node = graph.addNode();
    Deque<Hypothesis> ways = new ArrayDeque<>();
    for (int node = 0; node < heads.size(); node++) {
      for (Hypothesis way = heads.get(node); way != null; way = way.merged) {
        ways.push(way);
      }
      // Of equal edges the first wins, so they go in the order in which the cell took them.
      ways.push(ways.removeLast());
      while (!ways.isEmpty()) {
        Hypothesis way = ways.pop();
        int[] tails = new int[way.ranks.length - 1];
        for (int position = 0; position < tails.length; position++) {
          Hypothesis tail = way.cube.tails()[position][way.ranks[position]];
          if (tail.node == Hypothesis.NO_NODE) {
            tail.node = graph.addNode();
            heads.add(tail);
          }
          tails[position] = tail.node;
        }
        graph.addEdge(node, 0, way.own, tails);
        corners.add(way);
      }
    }
  }

  /** The option at the top of a derivation. */
  public Option option(Derivation derivation) {
    return corners.get(derivation.edge()).option();
  }

  /** The cube at the top of a derivation. */
  public Cube cube(Derivation derivation) {
    return corners.get(derivation.edge()).cube;
  }

  /** The hypotheses of so many corners, best first. The whole translation has only one. */
  public Hypothesis[] fill(List<Cube> cubes, int popLimit, Place where) {
    place = where;
    for (Cube cube : cubes) {
      push(cube, new int[cube.tails().length + 1]);
    }
    for (int popped = 0; popped < popLimit && !queue.isEmpty(); popped++) {
      Hypothesis corner = queue.remove();
      keep(corner);
      pushSuccessors(corner);
    }
    cell.sort(BEST_FIRST);
    Hypothesis[] filled = cell.toArray(Hypothesis[]::new);
    cell.clear();
    queue.clear();
    bySignature.clear();
    return filled;
  }

  private void push(Cube cube, int[] ranks) {
    Hypothesis[][] tails = cube.tails();
    Option option = cube.options()[ranks[tails.length]];
    ngrams.begin(place != Place.ANYWHERE);
    for (int symbol : option.modelString()) {
      if (symbol >= 0) {
        ngrams.append(symbol);
      } else {
        ngrams.append(tails[~symbol][ranks[~symbol]]);
      }
    }
    if (place == Place.WHOLE) {
      ngrams.append(LanguageModel.END);
    }
    double own =
        option.score()
            + scorer.parserWeight * cube.parserScore()
            + scorer.languageWeight * ngrams.gain();
    double score = own;
    for (int position = 0; position < tails.length; position++) {
      score += tails[position][ranks[position]].score;
    }
    queue.add(new Hypothesis(cube, ranks, own, score, ngrams));
  }

  /** For one best translation, a corner that is no better than its like is dropped. */
  private void keep(Hypothesis corner) {
    Hypothesis first =
        bySignature.putIfAbsent(place == Place.WHOLE ? 0 : corner.signature(), corner);
    if (first == null) {
      cell.add(corner);
    } else if (corner.score > first.score || nbest > 1) {
      first.score = Math.max(first.score, corner.score);
      corner.merged = first.merged;
      first.merged = corner;
    }
  }

  /** Only the first raised rank and those before it rise. */
  private void pushSuccessors(Hypothesis corner) {
    Hypothesis[][] tails = corner.cube.tails();
    for (int axis = 0; axis < corner.ranks.length; axis++) {
      int size = axis < tails.length ? tails[axis].length : corner.cube.options().length;
      if (corner.ranks[axis] + 1 < size) {
        int[] ranks = corner.ranks.clone();
        ranks[axis]++;
        push(corner.cube, ranks);
      }
      if (corner.ranks[axis] > 0) {
        return;
      }
    }
  }
}
