package org.espalier.translate.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.espalier.translate.internal.rules.SourceTrie;
import org.jspecify.annotations.Nullable;

/**
 * Finds the source sides that fit each span of a sentence, by extending those that have been read
 * in part (Chappelier and Rajman 1998). Spans must be visited from narrow to wide.
 */
public final class DottedChart {
  private static final Comparator<Dot> WORST_FIRST =
      (left, right) -> Double.compare(left.score, right.score);

  /**
   * A source side that has been read up to a node of the trie.
   *
   * @param before what was read before the last symbol
   * @param start of the last symbol's words
   * @param label of the last symbol, or {@link SourceTrie#NONE} if it is a word
   * @param score the sum of the best scores of its variables
   */
  public record Dot(
      int node, @Nullable Dot before, int start, int end, int label, int arity, double score) {
    /** Its variables, from the left. */
    public Dot[] variables() {
      Dot[] variables = new Dot[arity];
      for (Dot dot = this; dot != null; dot = dot.before) {
        if (dot.label != SourceTrie.NONE) {
          variables[dot.arity - 1] = dot;
        }
      }
      return variables;
    }
  }

  /** The open dots are best first. */
  private record Cell(double[] best, double bestOfAll, List<Dot> open) {}

  private final SourceTrie trie;
  private final int[] words;
  private final int mostDots;
  private final PriorityQueue<Dot> kept = new PriorityQueue<>(WORST_FIRST);
  private final Cell[][] cells;
  private List<Dot> open = new ArrayList<>();

  /** The words are numbered as in the table. A span keeps so many dots that end in a variable. */
  public DottedChart(SourceTrie trie, int[] words, int widest, int mostDots) {
    this.trie = trie;
    this.words = words;
    this.mostDots = mostDots;
    cells = new Cell[words.length][widest + 1];
  }

  /** The source sides of rules that cover a span, but for those that are one variable. */
  public List<Dot> match(int start, int end) {
    List<Dot> whole = new ArrayList<>();
    open = new ArrayList<>();
    if (end - start == 1) {
      int node = trie.afterWord(SourceTrie.START, words[start]);
      if (node != SourceTrie.NONE) {
        add(new Dot(node, null, start, end, SourceTrie.NONE, 0, 0), whole);
      }
      return whole;
    }
    for (Dot dot : cells[start][end - 1 - start].open) {
      int node = trie.afterWord(dot.node, words[end - 1]);
      if (node != SourceTrie.NONE) {
        add(new Dot(node, dot, end - 1, end, SourceTrie.NONE, dot.arity, dot.score), whole);
      }
    }
    for (int middle = start + 1; middle < end; middle++) {
      Cell right = cells[middle][end - middle];
      for (Dot dot : cells[start][middle - start].open) {
        if (dot.score + right.bestOfAll <= threshold()) {
          break;
        }
        extend(dot, right.best, end);
      }
    }
    kept.forEach(dot -> add(dot, whole));
    kept.clear();
    return whole;
  }

  private double threshold() {
    return kept.size() < mostDots ? Double.NEGATIVE_INFINITY : kept.element().score;
  }

  /** Reads a variable over the words from the dot's end up to another. */
  private void extend(Dot dot, double[] best, int end) {
    double threshold = threshold();
    for (int node = trie.firstChild(dot.node); node < trie.firstChild(dot.node + 1); node++) {
      int label = trie.variable(node);
      if (label == SourceTrie.NONE) {
        return;
      }
      double score = dot.score + best[label];
      if (score > threshold && (trie.hasRules(node) || goesOn(node, end))) {
        kept.add(new Dot(node, dot, dot.end, end, label, dot.arity + 1, score));
        if (kept.size() > mostDots) {
          kept.remove();
        }
        threshold = threshold();
      }
    }
  }

  private void add(Dot dot, List<Dot> whole) {
    if (trie.hasRules(dot.node)) {
      whole.add(dot);
    }
    if (goesOn(dot.node, dot.end)) {
      open.add(dot);
    }
  }

  private boolean goesOn(int node, int end) {
    int child = trie.firstChild(node);
    return end < words.length
        && child < trie.firstChild(node + 1)
        && (trie.variable(child) != SourceTrie.NONE
            || trie.afterWord(node, words[end]) != SourceTrie.NONE);
  }

  /** Ends the span that was matched last, with each label's best score or minus infinity. */
  public void close(int start, int end, double[] best) {
    for (int label = 0; label < best.length; label++) {
      if (best[label] > Double.NEGATIVE_INFINITY) {
        int node = trie.after(SourceTrie.START, label);
        Dot dot = new Dot(node, null, start, end, label, 1, best[label]);
        if (node != SourceTrie.NONE && goesOn(node, end)) {
          open.add(dot);
        }
      }
    }
    open.sort(WORST_FIRST.reversed());
    cells[start][end - start] = new Cell(best, Arrays.stream(best).max().orElseThrow(), open);
  }
}
