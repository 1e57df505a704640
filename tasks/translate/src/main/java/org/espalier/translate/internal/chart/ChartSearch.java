package org.espalier.translate.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;
import org.espalier.corpus.hypergraph.Derivation;
import org.espalier.translate.FeatureFunction.Origin;
import org.espalier.translate.Translation;
import org.espalier.translate.internal.chart.DottedChart.Dot;
import org.espalier.translate.internal.rules.SourceTrie;
import org.espalier.translate.internal.rules.TargetSides;
import org.espalier.translate.internal.search.Cube;
import org.espalier.translate.internal.search.CubePruning;
import org.espalier.translate.internal.search.CubePruning.Place;
import org.espalier.translate.internal.search.Hypothesis;
import org.espalier.translate.internal.search.Option;
import org.espalier.translate.internal.search.RuleScorer;
import org.espalier.translate.internal.search.TableRule;

/**
 * The chart of one sentence. A cell is filled twice: by rules that join narrower cells, and then by
 * rules whose source is one variable, over those. Glue joins cells from the left, so that every
 * sentence has a translation.
 */
public final class ChartSearch {
  private static final int DOTS_PER_POP = 6;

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

  private final ChartGrammar grammar;
  private final RuleScorer scorer;
  private final CubePruning pruning;
  private final List<String> source;
  private final int[] words;
  private final int labels;
  private final int popLimit;
  private final int widest;
  private final DottedChart dotted;

  /** For each label, the option that lets such a phrase swallow the source word beside it. */
  private final Option[][] dropping;

  /** By start and width. */
  private final Cell[][] cells;

  /** The ways to build the root of the whole sentence. */
  private final List<Cube> roots = new ArrayList<>();

  /** Prepares for a list of so many translations. */
  public ChartSearch(
      List<String> source,
      ChartGrammar grammar,
      RuleScorer scorer,
      int popLimit,
      int maxSpan,
      int nbest) {
    this.source = source;
    this.grammar = grammar;
    this.scorer = scorer;
    this.popLimit = popLimit;
    labels = grammar.sides.labels.size();
    words = source.stream().map(Text::unbroken).mapToInt(grammar.table().words::find).toArray();
    widest = Math.min(maxSpan, words.length);
    dotted = new DottedChart(grammar.trie, words, widest, DOTS_PER_POP * popLimit);
    cells = new Cell[words.length][widest + 1];
    pruning = new CubePruning(scorer, nbest);
    dropping = new Option[labels][];
    Arrays.setAll(dropping, label -> madeUp(Origin.DROPPED, label, ~0));
  }

  /** The best translations. */
  public List<Translation> run(boolean fallback) {
    for (int width = 1; width <= widest; width++) {
      for (int start = 0; start + width <= words.length; start++) {
        fill(start, start + width);
      }
    }
    Hypothesis[][] glued = new Hypothesis[words.length][];
    for (int end = 1; end < words.length; end++) {
      glued[end] = pruning.fill(glue(glued, end), popLimit, Place.START);
    }
    roots.addAll(
        words.length == 0
            ? List.of(new Cube(madeUp(Origin.GLUE, TargetSides.ROOT)))
            : glue(glued, words.length));
    Hypothesis root = pop(roots, pruning.limitForList(popLimit), Place.WHOLE)[0];
    return pruning.translations(root, fallback, derivation -> grammar.restored(tree(derivation)));
  }

  private Option[] madeUp(Origin origin, int label, int... string) {
    return new Option[] {scorer.option(origin, TableRule.MADE_UP, label, string)};
  }

  /** The best rules at a node of the trie: those that build the root, or else the others. */
  private Option[] options(int node, boolean root) {
    TargetSides sides = grammar.sides;
    return scorer.best(
        root ? ~node : node,
        key ->
            IntStream.of(grammar.trie.rules(node))
                .filter(rule -> (sides.label(rule) == TargetSides.ROOT) == root)
                .mapToObj(
                    rule ->
                        scorer.option(
                            Origin.EXTRACTED, rule, sides.label(rule), sides.string(rule))));
  }

  private Hypothesis[] pop(List<Cube> cubes, int limit, Place place) {
    return pruning.fill(best(cubes, limit), limit, place);
  }

  private List<Cube> glue(Hypothesis[][] glued, int end) {
    Option[] first = madeUp(Origin.GLUE, TargetSides.ROOT, ~0);
    Option[] next = madeUp(Origin.GLUE, TargetSides.ROOT, ~0, ~1);
    List<Cube> cubes = new ArrayList<>();
    for (int start = Math.max(0, end - widest); start < end; start++) {
      Hypothesis[] last = cells[start][end - start].all;
      if (last.length > 0) {
        cubes.add(start == 0 ? new Cube(first, last) : new Cube(next, glued[start], last));
      }
    }
    return cubes;
  }

  private void fill(int start, int end) {
    boolean whole = end - start == words.length;
    List<Cube> cubes = new ArrayList<>();
    for (Dot dot : dotted.match(start, end)) {
      Dot[] variables = dot.variables();
      Hypothesis[][] tails = new Hypothesis[variables.length][];
      for (int at = 0; at < tails.length; at++) {
        Dot variable = variables[at];
        tails[at] =
            cells[variable.start()][variable.end() - variable.start()].byLabel[variable.label()];
      }
      add(cubes, options(dot.node(), false), tails);
      if (whole) {
        add(roots, options(dot.node(), true), tails);
      }
    }
    if (end - start > 1) {
      drop(cubes, start, cells[start + 1][end - start - 1]);
      drop(cubes, end - 1, cells[start][end - start - 1]);
    } else if (cubes.isEmpty()) {
      cubes.add(
          new Cube(
              grammar
                  .tags
                  .open()
                  .mapToObj(tag -> scorer.copy(source.get(start), tag))
                  .toArray(Option[]::new)));
    }
    Hypothesis[] joined = pop(cubes, popLimit, Place.ANYWHERE);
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

  private static void add(List<Cube> cubes, Option[] options, Hypothesis[]... tails) {
    if (options.length > 0) {
      cubes.add(new Cube(options, tails));
    }
  }

  /** Only a word of the training data may be left out. Others are names, mostly. */
  private void drop(List<Cube> cubes, int position, Cell rest) {
    for (int label = 0; label < labels && words[position] != Vocabulary.UNKNOWN; label++) {
      if (rest.byLabel[label].length > 0) {
        add(cubes, dropping[label], rest.byLabel[label]);
      }
    }
  }

  private List<Cube> unary(Cell cell, boolean root) {
    List<Cube> cubes = new ArrayList<>();
    for (int label = 0; label < labels; label++) {
      int node =
          cell.byLabel[label].length > 0
              ? grammar.trie.after(SourceTrie.START, label)
              : SourceTrie.NONE;
      if (node != SourceTrie.NONE) {
        add(cubes, options(node, root), cell.byLabel[label]);
      }
    }
    return cubes;
  }

  private PhraseTree tree(Derivation derivation) {
    Option option = pruning.option(derivation);
    TableRule rule = option.rule();
    List<PhraseTree> parts = new ArrayList<>();
    if (rule.origin() == Origin.GLUE) {
      // A loop, as the chain is as long as the sentence.
      Derivation rest = derivation;
      for (; rest.arity() == 2; rest = rest.child(0)) {
        parts.add(tree(rest.child(1)));
      }
      if (rest.arity() == 1) {
        parts.add(tree(rest.child(0)));
      }
      Collections.reverse(parts);
      return PhraseTree.phrase(PhraseTree.ROOT, parts);
    }
    if (rule.origin() == Origin.UNKNOWN) {
      return PhraseTree.preterminal(grammar.sides.labels.get(option.label()), rule.target().get(0));
    }
    for (int position = 0; position < derivation.arity(); position++) {
      parts.add(tree(derivation.child(position)));
    }
    return rule.number == TableRule.MADE_UP ? parts.get(0) : grammar.sides.tree(rule.number, parts);
  }

  /** So many of the most promising cubes, in their order. Of equals, the first are kept. */
  private static List<Cube> best(List<Cube> entries, int most) {
    if (entries.size() <= most) {
      return entries;
    }
    double[] scores = new double[entries.size()];
    for (int at = 0; at < scores.length; at++) {
      scores[at] = entries.get(at).estimate();
    }
    double[] sorted = scores.clone();
    Arrays.sort(sorted);
    double lowest = sorted[sorted.length - most];
    int ties = 0;
    while (ties < most && sorted[sorted.length - most + ties] == lowest) {
      ties++;
    }
    List<Cube> kept = new ArrayList<>(most);
    for (int at = 0; at < scores.length; at++) {
      if (scores[at] > lowest || (scores[at] == lowest && ties-- > 0)) {
        kept.add(entries.get(at));
      }
    }
    return kept;
  }
}
