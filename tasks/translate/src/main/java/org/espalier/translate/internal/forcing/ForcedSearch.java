package org.espalier.translate.internal.forcing;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.espalier.translate.internal.chart.DottedChart;
import org.espalier.translate.internal.chart.DottedChart.Dot;
import org.espalier.translate.internal.forcing.ForcedRules.Choice;
import org.espalier.translate.internal.forcing.ForcedRules.Group;
import org.espalier.translate.internal.rules.SourceTrie;
import org.espalier.translate.internal.rules.TargetSides;
import org.jspecify.annotations.Nullable;

/**
 * The chart of one sentence pair. A cell is a span of the source, and holds the best derivation of
 * each label over each span of the reference. There is no glue, so a result is a whole tree.
 */
public final class ForcedSearch {
  /** The paper's limits on target words from null: in a row, and such rows in a sentence. */
  private static final int LONGEST_GAP = 3;

  private static final int MOST_GAPS = 3;

  /** For each word of either side that is outside all rules. */
  private static final double NULL_COST = 100;

  private static final Item[] NONE = {};

  /**
   * The rules of a string, in its place.
   *
   * @param dot its source side; null if that is one variable
   * @param starts where each symbol of its string starts in the reference
   * @param tails by their rank in the source
   */
  record Use(Group group, @Nullable Dot dot, int[] starts, Item[] tails) {}

  /** A derivation of the reference from one position up to another. */
  public record Item(Use use, Choice choice, int from, int to, int gaps, double score) {
    int label() {
      return choice.label();
    }
  }

  private final int[] source;
  private final int[] reference;
  private final ForcedRules rules;
  private final int labels;
  private final int cellSize;
  private final boolean nulls;
  private final DottedChart dotted;

  /** By start, end and label. */
  private final Item[][][][] cells;

  private final Long2ObjectOpenHashMap<Item> found = new Long2ObjectOpenHashMap<>();
  private final LongOpenHashSet settled = new LongOpenHashSet();
  private final PriorityQueue<Item> agenda =
      new PriorityQueue<>((left, right) -> Double.compare(right.score, left.score));
  private boolean whole;
  private @Nullable Item root;

  /** The source is numbered as in the table. */
  public ForcedSearch(int[] source, ForcedRules rules, int cellSize, boolean nulls) {
    this.source = source;
    this.rules = rules;
    this.cellSize = cellSize;
    this.nulls = nulls;
    reference = rules.reference;
    labels = rules.grammar.sides.labels.size();
    dotted = new DottedChart(rules.grammar.trie, source, source.length, cellSize);
    cells = new Item[source.length][source.length + 1][][];
  }

  public Optional<Item> run() {
    for (int width = 1; width <= source.length; width++) {
      whole = width == source.length;
      for (int start = 0; start + width <= source.length; start++) {
        join(start, start + width);
        settle(start, start + width);
      }
    }
    return Optional.ofNullable(root);
  }

  private void join(int start, int end) {
    for (Dot dot : dotted.match(start, end)) {
      Group[] groups = rules.at(dot.node());
      if (groups.length > 0) {
        Dot[] variables = dot.variables();
        Item[][] tails = new Item[variables.length][];
        Arrays.setAll(
            tails, at -> cells[variables[at].start()][variables[at].end()][variables[at].label()]);
        place(groups, dot, tails);
      }
    }
    if (nulls && end - start > 1) {
      swallowWord(cells[start + 1][end]);
      swallowWord(cells[start][end - 1]);
    }
  }

  private void swallowWord(Item[][] narrower) {
    for (Item[] items : narrower) {
      for (Item item : items) {
        offer(
            new Item(item.use, item.choice, item.from, item.to, item.gaps, item.score - NULL_COST));
      }
    }
  }

  /** Takes the best items in turn, and tries on each the rules whose source is one variable. */
  private void settle(int start, int end) {
    List<Item> kept = new ArrayList<>();
    while (kept.size() < cellSize && !agenda.isEmpty()) {
      Item item = agenda.remove();
      if (settled.add(key(item.label(), item.from, item.to))) {
        kept.add(item);
        int node = rules.grammar.trie.after(SourceTrie.START, item.label());
        if (node != SourceTrie.NONE) {
          place(rules.at(node), null, new Item[][] {{item}});
        }
      }
    }
    agenda.clear();
    found.clear();
    settled.clear();
    Item[][] byLabel = new Item[labels][];
    double[] best = new double[labels];
    Arrays.fill(byLabel, NONE);
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    for (Item item : kept) {
      int label = item.label();
      byLabel[label] = Arrays.copyOf(byLabel[label], byLabel[label].length + 1);
      byLabel[label][byLabel[label].length - 1] = item;
      best[label] = Math.max(best[label], item.score);
    }
    cells[start][end] = byLabel;
    dotted.close(start, end, best);
  }

  private void place(Group[] groups, @Nullable Dot dot, Item[][] tails) {
    Item[] filled = new Item[tails.length];
    for (Group group : groups) {
      extend(new Use(group, dot, new int[group.string().length], filled), tails, 0, 0, 0, 0);
    }
  }

  /** Finds the rule's symbols, from this one on, in the reference after a position. */
  private void extend(Use use, Item[][] tails, int symbol, int after, int gaps, double score) {
    int[] string = use.group.string();
    if (gaps > MOST_GAPS) {
      return;
    }
    if (symbol == string.length) {
      for (Choice choice : use.group.choices()) {
        finish(use, choice, after, gaps, score + choice.score());
      }
      return;
    }
    int last = symbol == 0 ? reference.length : after + (nulls ? LONGEST_GAP : 0);
    if (string[symbol] >= 0) {
      for (int at = after; at <= last && at < reference.length; at++) {
        if (reference[at] == string[symbol]) {
          int gap = symbol == 0 ? 0 : at - after;
          use.starts[symbol] = at;
          extend(use, tails, symbol + 1, at + 1, gaps + Math.min(gap, 1), score - gap * NULL_COST);
        }
      }
      return;
    }
    for (Item tail : tails[~string[symbol]]) {
      if (after <= tail.from && tail.from <= last) {
        int gap = symbol == 0 ? 0 : tail.from - after;
        use.starts[symbol] = tail.from;
        use.tails[~string[symbol]] = tail;
        int allGaps = gaps + tail.gaps + Math.min(gap, 1);
        extend(use, tails, symbol + 1, tail.to, allGaps, score + tail.score - gap * NULL_COST);
      }
    }
  }

  private void finish(Use use, Choice choice, int to, int gaps, double score) {
    int from = use.starts[0];
    if (choice.label() != TargetSides.ROOT) {
      if (improves(key(choice.label(), from, to), score)) {
        offer(new Item(copy(use), choice, from, to, gaps, score));
      }
      return;
    }
    int trailing = reference.length - to;
    int allGaps = gaps + Math.min(from, 1) + Math.min(trailing, 1);
    double total = score - (from + trailing) * NULL_COST;
    if (whole
        && Math.max(from, trailing) <= (nulls ? LONGEST_GAP : 0)
        && allGaps <= MOST_GAPS
        && (root == null || total > root.score)) {
      root = new Item(copy(use), choice, from, to, allGaps, total);
    }
  }

  private static Use copy(Use use) {
    return new Use(use.group, use.dot, use.starts.clone(), use.tails.clone());
  }

  private boolean improves(long key, double score) {
    Item old = found.get(key);
    return old == null || (score > old.score && !settled.contains(key));
  }

  private void offer(Item item) {
    long key = key(item.label(), item.from, item.to);
    if (improves(key, item.score)) {
      found.put(key, item);
      agenda.add(item);
    }
  }

  private long key(int label, int from, int to) {
    return ((long) label * reference.length + from) * (reference.length + 1) + to;
  }
}
