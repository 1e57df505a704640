package org.espalier.align;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.espalier.api.Workers;

/**
 * The first counts of word pairs, from links spread evenly over each sentence pair. They are taken
 * one source word at a time, so the table of all pairs that ever meet is never held.
 */
final class Cooccurrence {
  /** A pair is kept if p(target | source) p(source | target) reaches this. */
  private static final double LEAST_ASSOCIATION = 1e-6;

  /** Words are indexed in runs of about so many occurrences, which bounds the index. */
  private static final int INDEXED = 1 << 22;

  private final Side source;
  private final Side target;
  private final double[] counts;
  private final int[] others = new int[WordAligner.LONGEST];
  private final IntArrayList met = new IntArrayList();

  /** One thread's buffers. */
  private Cooccurrence(Side source, Side target) {
    this.source = source;
    this.target = target;
    counts = new double[target.vocabularySize()];
  }

  /** For each source word, the count of each target word, as a row of a {@link Lexicon}. */
  static List<Lexicon.Row> count(Side source, Side target, Workers workers) {
    Lexicon.Row[] rows = new Lexicon.Row[source.vocabularySize()];
    for (int start = 0, end = 0; start < rows.length; start = end) {
      for (long indexed = 0; end < rows.length && indexed < INDEXED; end++) {
        indexed += source.frequency(end);
      }
      int first = start;
      int[][] occurrences = occurrences(source, start, end);
      AtomicInteger next = new AtomicInteger();
      workers.forEach(
          workers.threads(),
          thread -> {
            Cooccurrence counter = new Cooccurrence(source, target);
            for (int at = next.getAndIncrement();
                at < occurrences.length;
                at = next.getAndIncrement()) {
              rows[first + at] = counter.row(first + at, occurrences[at]);
            }
          });
    }
    return List.of(rows);
  }

  /** For each word of a range, the sentence of each of its occurrences. */
  private static int[][] occurrences(Side side, int start, int end) {
    int[][] occurrences = new int[end - start][];
    Arrays.setAll(occurrences, at -> new int[side.frequency(start + at)]);
    int[] filled = new int[occurrences.length];
    int[] words = new int[WordAligner.LONGEST];
    for (int sentence = 0; sentence < side.sentences.size(); sentence++) {
      for (int at = side.sentences.copy(sentence, words) - 1; at >= 0; at--) {
        if (start <= words[at] && words[at] < end) {
          occurrences[words[at] - start][filled[words[at] - start]++] = sentence;
        }
      }
    }
    return occurrences;
  }

  private Lexicon.Row row(int word, int[] pairs) {
    for (int pair : pairs) {
      int length = target.sentences.copy(pair, others);
      double share = 1.0 / Math.max(length, source.sentences.length(pair));
      for (int at = 0; at < length; at++) {
        if (counts[others[at]] == 0) {
          met.add(others[at]);
        }
        counts[others[at]] += share;
      }
    }
    Int2DoubleOpenHashMap kept = new Int2DoubleOpenHashMap();
    double least = LEAST_ASSOCIATION * source.frequency(word);
    while (!met.isEmpty()) {
      int other = met.popInt();
      if (counts[other] * counts[other] >= least * target.frequency(other)) {
        kept.put(other, counts[other]);
      }
      counts[other] = 0;
    }
    return Lexicon.row(kept);
  }
}
