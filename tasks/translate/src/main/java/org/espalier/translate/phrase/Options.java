package org.espalier.translate.phrase;

import java.util.Arrays;
import java.util.List;
import org.espalier.translate.internal.shared.Ranks;

/** The options of all spans of a sentence, and the best that any span can be expected to score. */
final class Options {
  private static final Option[] NONE = {};

  private final int longest;

  /** By start and length less one, in falling order of estimate. */
  private final Option[][][] spans;

  /** By start and length. */
  private final double[][] futures;

  Options(List<String> words, Targets targets, Scorer scorer, int longest, int translations) {
    this.longest = longest;
    spans = new Option[words.size()][longest][];
    for (int start = 0; start < words.size(); start++) {
      Arrays.fill(spans[start], NONE);
      for (int end = start + 1; end <= Math.min(start + longest, words.size()); end++) {
        List<Target> found = targets.of(words.subList(start, end));
        if (!found.isEmpty()) {
          spans[start][end - start - 1] = best(words, start, end, found, scorer, translations);
        }
      }
    }
    futures = new double[words.size() + 1][];
    for (int start = 0; start <= words.size(); start++) {
      futures[start] = futuresFrom(start);
    }
  }

  private static Option[] best(
      List<String> words, int start, int end, List<Target> found, Scorer scorer, int count) {
    float[] costs = new float[found.size()];
    for (int at = 0; at < costs.length; at++) {
      costs[at] = (float) -scorer.rank(found.get(at));
    }
    int[] order = Ranks.rising(costs);
    Option[] options = new Option[Math.min(count, order.length)];
    for (int rank = 0; rank < options.length; rank++) {
      options[rank] = scorer.option(words, start, end, found.get(order[rank]));
    }
    Arrays.sort(options, (left, right) -> Double.compare(right.estimate, left.estimate));
    return options;
  }

  /** The best way to cut each span from a start into phrases. Every word has an option. */
  private double[] futuresFrom(int start) {
    double[] best = new double[spans.length - start + 1];
    for (int length = 1; length < best.length; length++) {
      best[length] = Double.NEGATIVE_INFINITY;
      for (int last = 1; last <= Math.min(length, longest); last++) {
        Option[] options = of(start + length - last, last);
        if (options.length > 0) {
          best[length] = Math.max(best[length], best[length - last] + options[0].estimate);
        }
      }
    }
    return best;
  }

  /** Words in the sentence. */
  int length() {
    return spans.length;
  }

  /** Words in the longest span that may have options. */
  int longest() {
    return longest;
  }

  Option[] of(int start, int length) {
    return spans[start][length - 1];
  }

  double future(int start, int end) {
    return futures[start][end - start];
  }

  /** The end of the longest span from a start that has options. */
  int reach(int start) {
    int length = longest;
    while (of(start, length).length == 0) {
      length--;
    }
    return start + length;
  }
}
