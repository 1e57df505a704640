package org.espalier.parse.pcfg;

import java.util.List;
import java.util.Optional;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Vocabulary;
import org.espalier.corpus.hypergraph.Derivation;
import org.espalier.corpus.hypergraph.Hypergraph;
import org.espalier.corpus.hypergraph.KBest;
import org.espalier.parse.Parser;
import org.espalier.parse.pcfg.internal.PrunedChart;

/**
 * Parses with ever finer grammars, each on the edges that the last found likely, and ranks the
 * trees by the product of their edges' posteriors (max-rule-product, Petrov and Klein 2007). One
 * thread reuses it.
 */
final class CoarseToFine {
  /**
   * The posteriors below which edges are dropped. The next is tried if the sentence gets too few
   * trees.
   */
  static final float[] THRESHOLDS = {3e-5f, 1e-6f, 1e-9f};

  /** How far the substates of a phrase are drawn together. */
  static final float SMOOTHING = 0.03f;

  /** By these factors, tags and the edges of the later, surer passes are dropped sooner. */
  private static final float TAG_FACTOR = 30;

  private static final float REFINED_FACTOR = 7;

  /** Past this many words, a lower threshold would let the first chart outgrow the memory. */
  private static final int SHORT = 40;

  private static final float LEAST_WHEN_LONG = 1e-6f;

  /** All that parsing needs, which threads share. */
  record Tables(
      List<Level> levels, List<Projection> projections, CoarseGrammar coarse, TagModel tags) {
    static Tables of(Hierarchy hierarchy, TagModel tags) {
      Hierarchy thinned = hierarchy.thinned();
      List<Level> levels = thinned.levels();
      return new Tables(
          levels, thinned.projections(), new CoarseGrammar(levels.get(0).grammar()), tags);
    }
  }

  private final Tables tables;
  private final Backbone backbone;
  private final WordLookup lookup;
  private final Parser.Options options;
  private final Chart chart = new Chart();
  private final Hypergraph graph = new Hypergraph();
  private final CoarsePass coarsePass;
  private final BracketYields brackets;
  private final float[] thresholds;
  private final InsideOutside scores = new InsideOutside(chart, SMOOTHING);

  CoarseToFine(Tables tables, boolean lowerCase, Parser.Options options, float[] thresholds) {
    this.thresholds = thresholds;
    this.tables = tables;
    this.backbone = tables.levels.get(0).backbone();
    this.lookup =
        new WordLookup(backbone, tables.tags, tables.levels.get(0).lexicon().index(), lowerCase);
    this.options = options;
    this.brackets = new BracketYields(backbone, chart);
    this.coarsePass = new CoarsePass(tables.coarse, chart);
  }

  List<Scored<Tree>> trees(Sentence sentence) {
    List<Derivation> best = search(sentence);
    return best.isEmpty()
        ? List.of(new Scored<>(PhraseTree.flat(sentence), 0))
        : unpacker(sentence).trees(best);
  }

  PhraseForest forest(Sentence sentence) {
    List<Derivation> best = search(sentence);
    return best.isEmpty()
        ? PhraseForest.of(PhraseTree.flat(sentence))
        : unpacker(sentence).forest(best);
  }

  /** The log inside score of the sentence just parsed. */
  double logInside() {
    return scores.logScore();
  }

  private Unpacker unpacker(Sentence sentence) {
    return new Unpacker(backbone, chart, sentence, options.goldTags());
  }

  private List<Derivation> search(Sentence sentence) {
    List<Derivation> best = List.of();
    if (sentence.size() == 0
        || sentence.size() > Math.min(options.maxLength(), PcfgParser.LONGEST_SENTENCE)) {
      return best;
    }
    for (int attempt = 0; attempt < thresholds.length && best.size() < options.nbest(); attempt++) {
      best = fill(sentence, new TaggedWord[sentence.size()], thresholds[attempt]) ? rank() : best;
    }
    return best;
  }

  /** The edges whose posterior is above {@code least}, for a finer model to search. */
  Optional<PrunedChart> pruned(Sentence sentence, float threshold, float least, Vocabulary labels) {
    TaggedWord[] words = new TaggedWord[sentence.size()];
    if (!fill(sentence, words, threshold)) {
      return Optional.empty();
    }
    chart.prune(least);
    return Optional.of(ChartExport.of(backbone, chart, words, labels));
  }

  /** Tags the words, and leaves in the chart the posteriors of the finest grammar that parses. */
  private boolean fill(Sentence sentence, TaggedWord[] words, float threshold) {
    int[][] keys = new int[sentence.size()][];
    for (int position = 0; position < words.length; position++) {
      String gold = options.goldTags() ? sentence.xpos().get(position) : Sentence.NO_TAG;
      WordLookup.Entry entry =
          lookup.find(sentence.words().get(position), gold, position == 0, TAG_FACTOR * threshold);
      words[position] = entry.tagged();
      keys[position] = entry.keys();
    }
    float forEdges = words.length > SHORT ? Math.max(threshold, LEAST_WHEN_LONG) : threshold;
    if (!coarsePass.parse(words, forEdges)) {
      return false;
    }
    float refined = REFINED_FACTOR * threshold;
    for (int step = 1; step < tables.levels.size(); step++) {
      Level level = tables.levels.get(step);
      InsideOutside.Words emissions =
          word -> {
            int position = word / tables.coarse.symbols;
            int at = words[position].indexOf(word % tables.coarse.symbols);
            float[] scaled = level.lexicon().scores(keys[position][at]).clone();
            Vectors.scale(scaled, 0, scaled.length, words[position].scores()[at]);
            return scaled;
          };
      chart.prune(step == 1 ? 0 : refined);
      Projection toLastPass = step == 1 ? null : tables.projections.get(step - 1);
      if (!scores.inside(level.grammar(), emissions, toLastPass, refined)) {
        break;
      }
      scores.outside(level.grammar(), refined / 10, 1, null);
    }
    return true;
  }

  private List<Derivation> rank() {
    chart.prune(0);
    graph.clear();
    for (int item = 0; item < chart.items; item++) {
      graph.addNode();
    }
    for (int edge = 0; edge < chart.edges; edge++) {
      double score =
          chart.rules[edge] == Chart.SAME ? 0 : StrictMath.log(Math.min(1, chart.posteriors[edge]));
      if (chart.rules[edge] == Chart.WORD) {
        graph.addEdge(chart.heads[edge], edge, score);
      } else if (chart.rights[edge] == Chart.NOTHING) {
        graph.addEdge(chart.heads[edge], edge, score, chart.lefts[edge]);
      } else {
        graph.addEdge(chart.heads[edge], edge, score, chart.lefts[edge], chart.rights[edge]);
      }
    }
    boolean all = options.varyTags() || options.nbest() == 1;
    KBest ranked = all ? KBest.of(graph, chart.root) : KBest.distinct(graph, chart.root, brackets);
    return ranked.first(options.nbest());
  }
}
