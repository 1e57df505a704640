package org.espalier.parse.pcfg;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.espalier.parse.pcfg.CoarseGrammar.Table;

/**
 * The only cubic step: inside scores of all spans under the unrefined grammar, and then an outside
 * pass that follows only the likely edges, and lists them in a {@link Chart}. One thread reuses it.
 *
 * <p>For each split of a span it only adds up the products of pairs of children, in a loop that
 * vectorises. Rules are then applied once for the span.
 */
final class CoarsePass {
  /** Sentences up to this length have all their spans. */
  static final int EXHAUSTIVE_LENGTH = 200;

  /**
   * A sentence of 100 words has about 50,000 edges; a run of unknown words can have many millions.
   */
  static final int MOST_EDGES = 1_000_000;

  /** One span. Its inside scores are scaled by two to the exponent. */
  private final class Cell {
    final float[] lower = new float[grammar.symbols];
    final float[] upper = new float[grammar.symbols];
    int exponent;

    /** For each pair of phrases, the upper score of its left one. */
    final float[] asLeft = new float[grammar.pairLefts.length];

    /** For each pair, the sum over splits of its product, which has an exponent of its own. */
    final float[] pairSums = new float[grammar.pairLefts.length];

    int pairExponent;

    /** Whether an edge leads here. Only then do the upper items and outside scores hold. */
    boolean reached;

    final int[] items = new int[grammar.symbols];
    final float[] outside = new float[grammar.symbols];
  }

  private final CoarseGrammar grammar;
  private final Chart chart;
  private final List<Cell> pool = new ArrayList<>();

  /** By start, for the spans that end where the pass is: like {@code asLeft}, for the right. */
  private final List<float[]> asRight = new ArrayList<>();

  /** The lower items that edges lead to in the span where the outside pass is. */
  private final IntArrayList lowerSymbols = new IntArrayList();

  private final int[] lowerItems;
  private final float[] lowerOutside;

  private final IntArrayList likely = new IntArrayList();

  private Cell[][] cells = new Cell[0][];
  private TaggedWord[] words = new TaggedWord[0];
  private int widest;
  private float threshold;

  CoarsePass(CoarseGrammar grammar, Chart chart) {
    this.grammar = grammar;
    this.chart = chart;
    this.lowerItems = new int[grammar.symbols];
    this.lowerOutside = new float[grammar.symbols];
  }

  /**
   * Fills the chart with the edges whose posterior is above a threshold, and tells whether the
   * sentence has a parse and no more than {@link #MOST_EDGES} of them. A {@link Chart#WORD} edge
   * numbers its word as position * symbols + tag.
   */
  boolean parse(TaggedWord[] sentence, float threshold) {
    this.words = sentence;
    this.threshold = threshold;
    int length = sentence.length;
    allocate(length);
    for (int end = 1; end <= length; end++) {
      for (int start = end - 1; start >= 0; start--) {
        if (hasCell(start, end)) {
          inside(start, end);
        }
      }
    }
    Cell whole = cell(0, length);
    if (Vectors.isZero(whole.exponent) || whole.upper[Backbone.ROOT] < Float.MIN_NORMAL) {
      return false;
    }
    chart.clear();
    chart.root = reach(whole, Backbone.ROOT, 1);
    for (int end = length; end > 0; end--) {
      for (int start = 0; start < end; start++) {
        if (hasCell(start, end) && cell(start, end).reached) {
          outside(start, end);
        }
        if (chart.edges > MOST_EDGES) {
          return false;
        }
      }
    }
    chart.reverse();
    return true;
  }

  /** A long sentence gets no more cells than the longest exhaustive one. */
  private void allocate(int length) {
    widest =
        length <= EXHAUSTIVE_LENGTH ? length : EXHAUSTIVE_LENGTH * EXHAUSTIVE_LENGTH / 2 / length;
    cells = new Cell[length][];
    int taken = 0;
    for (int start = 0; start < length; start++) {
      cells[start] = new Cell[start == 0 ? length : Math.min(widest, length - start)];
      for (int width = 0; width < cells[start].length; width++) {
        if (taken == pool.size()) {
          pool.add(new Cell());
        }
        cells[start][width] = pool.get(taken++);
      }
      if (start == asRight.size()) {
        asRight.add(new float[grammar.pairLefts.length]);
      }
    }
  }

  private boolean hasCell(int start, int end) {
    return start == 0 || end - start <= widest;
  }

  private Cell cell(int start, int end) {
    return cells[start][end - start - 1];
  }

  private int firstSplit(int start, int end) {
    return Math.max(start + 1, end - widest);
  }

  private int childExponent(int start, int split, int end) {
    return cell(start, split).exponent + cell(split, end).exponent;
  }

  private void inside(int start, int end) {
    Cell cell = cell(start, end);
    cell.reached = false;
    cell.pairExponent = 0;
    Arrays.fill(cell.lower, 0);
    if (end - start == 1) {
      TaggedWord word = words[start];
      for (int at = 0; at < word.tags().length; at++) {
        cell.lower[word.tags()[at]] = word.scores()[at];
      }
    } else {
      sumPairs(start, end, cell);
      applyToPairs(cell);
      if (hasCell(start + 1, end)) {
        for (int tag : words[start].tags()) {
          applyAtSplit(grammar.afterTag[tag], start, start + 1, end);
        }
      }
      for (int tag : words[end - 1].tags()) {
        applyAtSplit(grammar.beforeTag[tag], start, end - 1, end);
      }
    }
    applyUnary(unaryRules(start, end), cell);
    int shift = Vectors.exponent(cell.upper, 0, grammar.symbols);
    cell.exponent = Vectors.isZero(shift) ? shift : cell.pairExponent + shift;
    Vectors.scale(cell.lower, 0, grammar.symbols, Vectors.twoTo(-shift));
    Vectors.scale(cell.upper, 0, grammar.symbols, Vectors.twoTo(-shift));
    gather(cell.upper, grammar.pairLefts, cell.asLeft);
    gather(cell.upper, grammar.pairRights, asRight.get(start));
  }

  private Table unaryRules(int start, int end) {
    return end - start == 1 ? grammar.unary : grammar.unaryOverPhrase;
  }

  private static void gather(float[] scores, int[] symbols, float[] into) {
    for (int pair = 0; pair < into.length; pair++) {
      into[pair] = scores[symbols[pair]];
    }
  }

  private void sumPairs(int start, int end, Cell cell) {
    int exponent = Vectors.ZERO_EXPONENT / 2;
    for (int split = firstSplit(start, end); split < end; split++) {
      exponent = Math.max(exponent, childExponent(start, split, end));
    }
    cell.pairExponent = exponent;
    Arrays.fill(cell.pairSums, 0);
    for (int split = firstSplit(start, end); split < end; split++) {
      float factor = Vectors.twoTo(childExponent(start, split, end) - exponent);
      addProducts(factor, cell(start, split).asLeft, asRight.get(split), cell.pairSums);
    }
  }

  private static void addProducts(float factor, float[] left, float[] right, float[] sums) {
    for (int pair = 0; pair < sums.length; pair++) {
      sums[pair] += factor * left[pair] * right[pair];
    }
  }

  private void applyToPairs(Cell cell) {
    int[] parents = grammar.phrasal.parents();
    float[] probabilities = grammar.phrasal.probabilities();
    for (int at = 0; at < parents.length; at++) {
      cell.lower[parents[at]] += probabilities[at] * cell.pairSums[grammar.pairs[at]];
    }
  }

  private void applyAtSplit(Table table, int start, int split, int end) {
    Cell cell = cell(start, end);
    float factor = Vectors.twoTo(childExponent(start, split, end) - cell.pairExponent);
    float[] left = cell(start, split).upper;
    float[] right = cell(split, end).upper;
    for (int at = 0; at < table.rules().length; at++) {
      cell.lower[table.parents()[at]] +=
          factor * table.probabilities()[at] * left[table.lefts()[at]] * right[table.rights()[at]];
    }
  }

  private static void applyUnary(Table table, Cell cell) {
    System.arraycopy(cell.lower, 0, cell.upper, 0, cell.lower.length);
    for (int at = 0; at < table.rules().length; at++) {
      cell.upper[table.parents()[at]] += table.probabilities()[at] * cell.lower[table.lefts()[at]];
    }
  }

  private void outside(int start, int end) {
    Cell cell = cell(start, end);
    Table unary = unaryRules(start, end);
    for (int symbol = 0; symbol < grammar.symbols; symbol++) {
      if (cell.items[symbol] != Chart.NOTHING) {
        followToLower(cell, symbol, Chart.SAME, symbol, 1);
        for (int at : unary.byParent()[symbol]) {
          followToLower(
              cell, symbol, unary.rules()[at], unary.lefts()[at], unary.probabilities()[at]);
        }
      }
    }
    while (!lowerSymbols.isEmpty()) {
      int symbol = lowerSymbols.popInt();
      if (end - start == 1) {
        float posterior = lowerOutside[symbol] * cell.lower[symbol];
        int word = start * grammar.symbols + symbol;
        chart.addEdge(lowerItems[symbol], Chart.WORD, word, Chart.NOTHING, posterior);
      } else {
        followBinary(symbol, start, end);
      }
      lowerOutside[symbol] = 0;
    }
  }

  private void followToLower(Cell cell, int parent, int rule, int child, float probability) {
    float above = cell.outside[parent] * probability;
    float posterior = above * cell.lower[child];
    if (posterior > threshold) {
      if (lowerOutside[child] == 0) {
        lowerItems[child] = chart.addItem(child);
        lowerSymbols.push(child);
      }
      lowerOutside[child] += above;
      chart.addEdge(cell.items[parent], rule, lowerItems[child], Chart.NOTHING, posterior);
    }
  }

  private void followBinary(int parent, int start, int end) {
    Cell cell = cell(start, end);
    Table phrasal = grammar.phrasal;
    float least =
        threshold * Vectors.twoTo(cell.exponent - cell.pairExponent) / lowerOutside[parent];
    likely.clear();
    for (int at : phrasal.byParent()[parent]) {
      if (phrasal.probabilities()[at] * cell.pairSums[grammar.pairs[at]] > least) {
        likely.add(at);
      }
    }
    for (int split = firstSplit(start, end); split < end && !likely.isEmpty(); split++) {
      follow(parent, phrasal, likely.elements(), likely.size(), start, split, end);
    }
    if (hasCell(start + 1, end)) {
      for (int tag : words[start].tags()) {
        int[] rules = grammar.afterTag[tag].byParent()[parent];
        follow(parent, grammar.afterTag[tag], rules, rules.length, start, start + 1, end);
      }
    }
    for (int tag : words[end - 1].tags()) {
      int[] rules = grammar.beforeTag[tag].byParent()[parent];
      follow(parent, grammar.beforeTag[tag], rules, rules.length, start, end - 1, end);
    }
  }

  /** Tries the first so many of some rules of a table at one split. */
  private void follow(
      int parent, Table table, int[] rules, int count, int start, int split, int end) {
    Cell left = cell(start, split);
    Cell right = cell(split, end);
    float above =
        lowerOutside[parent]
            * Vectors.twoTo(left.exponent + right.exponent - cell(start, end).exponent);
    for (int tried = 0; tried < count; tried++) {
      int at = rules[tried];
      float children = left.upper[table.lefts()[at]] * right.upper[table.rights()[at]];
      float posterior = above * table.probabilities()[at] * children;
      if (posterior > threshold) {
        int leftItem = reach(left, table.lefts()[at], posterior);
        int rightItem = reach(right, table.rights()[at], posterior);
        chart.addEdge(lowerItems[parent], table.rules()[at], leftItem, rightItem, posterior);
      }
    }
  }

  /** Adds to the posterior of an upper item, and returns the item. */
  private int reach(Cell cell, int symbol, float posterior) {
    if (!cell.reached) {
      cell.reached = true;
      Arrays.fill(cell.items, Chart.NOTHING);
      Arrays.fill(cell.outside, 0);
    }
    if (cell.items[symbol] == Chart.NOTHING) {
      cell.items[symbol] = chart.addItem(symbol);
    }
    cell.outside[symbol] += posterior / cell.upper[symbol];
    return cell.items[symbol];
  }
}
