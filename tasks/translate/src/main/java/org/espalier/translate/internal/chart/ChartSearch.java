package org.espalier.translate.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.chart.DottedChart.Dot;
import org.espalier.translate.internal.rules.SourceTrie;
import org.espalier.translate.internal.search.CubePruning;
import org.espalier.translate.internal.search.CubePruning.Place;
import org.espalier.translate.internal.search.Hypothesis;
import org.espalier.translate.internal.search.Joiner;
import org.espalier.translate.internal.search.Option;

/**
 * The chart of one sentence. A cell is filled twice: by rules that join narrower cells, and then by
 * rules whose source is one variable, over those. Glue joins cells from the left, so that every
 * sentence has a translation.
 */
public final class ChartSearch {
  private static final int DOTS_PER_POP = 6;

  /** Options over the hypotheses of some cells. */
  public record Site(Option[] options, Hypothesis[]... tails) implements CubePruning.Cube {
    @Override
    public double bonus() {
      return 0;
    }

    /** A guess at its best corner's score. */
    double promise() {
      double score = options[0].rank();
      for (Hypothesis[] tail : tails) {
        score += tail[0].score;
      }
      return score;
    }
  }

  /** Hypotheses, best first: all of them, and those of each label. */
  private record Cell(Hypothesis[] all, Hypothesis[][] byLabel) {
    private static final Hypothesis[] EMPTY = {};

    static Cell of(Hypothesis[] all, int labels) {
      int[] sizes = new int[labels];
      for (Hypothesis hypothesis : all) {
        sizes[hypothesis.label]++;
      }
      Hypothesis[][] byLabel = new Hypothesis[labels][];
      Arrays.setAll(byLabel, label -> sizes[label] == 0 ? EMPTY : new Hypothesis[sizes[label]]);
      for (int at = all.length - 1; at >= 0; at--) {
        byLabel[all[at].label][--sizes[all[at].label]] = all[at];
      }
      return new Cell(all, byLabel);
    }
  }

  public final CubePruning<Site> pruning;

  private final ChartScorer scorer;
  private final SourceTrie trie;
  private final Vocabulary targetWords;
  private final Vocabulary copied = new Vocabulary();
  private final List<String> source;
  private final int[] words;
  private final int labels;
  private final int popLimit;
  private final int widest;
  private final int nbest;
  private final DottedChart dotted;

  /** By start and width. */
  private final Cell[][] cells;

  /** The ways to build the root of the whole sentence. */
  private final List<Site> roots = new ArrayList<>();

  /** The graph is good for so many best derivations. */
  public ChartSearch(
      List<String> source, ChartScorer scorer, int popLimit, int maxSpan, int nbest) {
    this.source = source;
    this.scorer = scorer;
    this.popLimit = popLimit;
    this.nbest = nbest;
    trie = scorer.grammar.trie;
    targetWords = scorer.grammar.sides.words;
    labels = scorer.grammar.sides.labels.size();
    words = scorer.grammar.number(source);
    widest = Math.min(maxSpan, words.length);
    dotted = new DottedChart(trie, words, widest, DOTS_PER_POP * popLimit);
    cells = new Cell[words.length][widest + 1];
    pruning =
        new CubePruning<>(
            new Joiner(scorer.model, scorer.language), scorer.languageWeight, nbest > 1);
  }

  /** The word of a number in an option's string. */
  public String word(int number) {
    int known = targetWords.size();
    return number < known ? targetWords.get(number) : copied.get(number - known);
  }

  /** Returns the graph's root. */
  public int run() {
    for (int width = 1; width <= widest; width++) {
      for (int start = 0; start + width <= words.length; start++) {
        fill(start, start + width);
      }
    }
    Hypothesis[][] glued = new Hypothesis[words.length][];
    for (int end = 1; end < words.length; end++) {
      glued[end] = pruning.fill(glue(glued, end), popLimit, Place.START);
    }
    roots.addAll(words.length == 0 ? List.of(new Site(scorer.nothing)) : glue(glued, words.length));
    return pop(roots, CubePruning.limitForList(popLimit, nbest), Place.WHOLE)[0].node;
  }

  private Hypothesis[] pop(List<Site> sites, int limit, Place place) {
    return pruning.fill(best(sites, limit), limit, place);
  }

  private List<Site> glue(Hypothesis[][] glued, int end) {
    List<Site> sites = new ArrayList<>();
    for (int start = Math.max(0, end - widest); start < end; start++) {
      Hypothesis[] last = cells[start][end - start].all;
      if (last.length > 0) {
        sites.add(
            start == 0 ? new Site(scorer.first, last) : new Site(scorer.next, glued[start], last));
      }
    }
    return sites;
  }

  private void fill(int start, int end) {
    boolean whole = end - start == words.length;
    List<Site> sites = new ArrayList<>();
    for (Dot dot : dotted.match(start, end)) {
      Dot[] variables = dot.variables();
      Hypothesis[][] tails = new Hypothesis[variables.length][];
      for (int at = 0; at < tails.length; at++) {
        Dot variable = variables[at];
        tails[at] =
            cells[variable.start()][variable.end() - variable.start()].byLabel[variable.label()];
      }
      add(sites, scorer.options(dot.node(), false), tails);
      if (whole) {
        add(roots, scorer.options(dot.node(), true), tails);
      }
    }
    if (end - start > 1) {
      drop(sites, start, cells[start + 1][end - start - 1]);
      drop(sites, end - 1, cells[start][end - start - 1]);
    } else if (sites.isEmpty()) {
      sites.add(new Site(copy(Text.unbroken(source.get(start)))));
    }
    Hypothesis[] joined = pop(sites, popLimit, Place.ANYWHERE);
    Hypothesis[] raised = pop(unary(Cell.of(joined, labels), false), popLimit, Place.ANYWHERE);
    Hypothesis[] all = Arrays.copyOf(joined, joined.length + raised.length);
    System.arraycopy(raised, 0, all, joined.length, raised.length);
    Arrays.sort(all, CubePruning.BEST_FIRST);
    Cell cell = Cell.of(all, labels);
    cells[start][end - start] = cell;
    double[] best = new double[labels];
    Arrays.setAll(
        best,
        label ->
            cell.byLabel[label].length == 0
                ? Double.NEGATIVE_INFINITY
                : cell.byLabel[label][0].score);
    dotted.close(start, end, best);
    if (whole) {
      roots.addAll(unary(cell, true));
    }
  }

  private static void add(List<Site> sites, Option[] options, Hypothesis[]... tails) {
    if (options.length > 0) {
      sites.add(new Site(options, tails));
    }
  }

  /** Only a word of the training data may be left out. Others are names, mostly. */
  private void drop(List<Site> sites, int position, Cell rest) {
    for (int label = 0; label < labels && words[position] != Vocabulary.UNKNOWN; label++) {
      if (rest.byLabel[label].length > 0) {
        add(sites, scorer.dropping(label), rest.byLabel[label]);
      }
    }
  }

  private Option[] copy(String word) {
    int known = targetWords.find(word);
    return scorer.unknown(
        word, known != Vocabulary.UNKNOWN ? known : targetWords.size() + copied.add(word));
  }

  private List<Site> unary(Cell cell, boolean root) {
    List<Site> sites = new ArrayList<>();
    for (int label = 0; label < labels; label++) {
      int node =
          cell.byLabel[label].length > 0 ? trie.after(SourceTrie.START, label) : SourceTrie.NONE;
      if (node != SourceTrie.NONE) {
        add(sites, scorer.options(node, root), cell.byLabel[label]);
      }
    }
    return sites;
  }

  /** So many of the most promising sites, in their order. Of equals, the first are kept. */
  private static List<Site> best(List<Site> entries, int most) {
    if (entries.size() <= most) {
      return entries;
    }
    double[] scores = new double[entries.size()];
    for (int at = 0; at < scores.length; at++) {
      scores[at] = entries.get(at).promise();
    }
    double[] sorted = scores.clone();
    Arrays.sort(sorted);
    double lowest = sorted[sorted.length - most];
    int ties = 0;
    while (ties < most && sorted[sorted.length - most + ties] == lowest) {
      ties++;
    }
    List<Site> kept = new ArrayList<>(most);
    for (int at = 0; at < scores.length; at++) {
      if (scores[at] > lowest || (scores[at] == lowest && ties-- > 0)) {
        kept.add(entries.get(at));
      }
    }
    return kept;
  }
}
