package org.espalier.translate.phrase;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The options of all spans of a sentence, and the best that any span can be expected to score. */
final class Options {
  private static final Option[] NONE = {};

  private final int longest;

  /** By start and length less one, in falling order of estimate. */
  private final Option[][][] spans;

  /** By start and length. */
  private final double[][] futures;

  Options(List<String> words, PhraseScorer scorer, int longest, boolean msd) {
    this.longest = longest;
    List<Option> all = new ArrayList<>();
    spans = new Option[words.size()][longest][];
    for (int start = 0; start < words.size(); start++) {
      Arrays.fill(spans[start], NONE);
      for (int end = start + 1; end <= Math.min(start + longest, words.size()); end++) {
        spans[start][end - start - 1] = scorer.options(words, start, end);
        Collections.addAll(all, spans[start][end - start - 1]);
      }
    }
    // Where swaps have scores of their own, what follows a phrase also depends on its start.
    if (msd || all.stream().anyMatch(Option::tellsSwaps)) {
      all.forEach(option -> option.signature += HashCommon.mix(option.start + 1L));
    }
    futures = new double[words.size() + 1][];
    for (int start = 0; start <= words.size(); start++) {
      futures[start] = futuresFrom(start);
    }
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
