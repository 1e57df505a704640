package org.espalier.translate.lm;

import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Monitor;
import org.espalier.translate.internal.storage.IntFile;
import org.espalier.translate.internal.storage.RecordSorter;
import org.espalier.translate.internal.storage.Records;
import org.espalier.translate.internal.storage.Scratch;

/**
 * The n-grams of one length in a text, on disk, in order of context and then of last word. A count
 * is Kneser-Ney's: occurrences at the highest order and at the start of a sentence, otherwise the
 * number of different words that come before.
 */
final class NgramCounts implements AutoCloseable {
  private static final int NO_WORD = -1;

  /** Each n-gram's last word. */
  final IntFile words;

  final IntFile counts;

  /** For each n-gram that is one word shorter, how many of these extend it. */
  final IntFile extensions;

  /** How many n-grams have each count, up to five or more. */
  final double[] countsOfCounts = new double[6];

  /** For each word, the number from 1 of the last n-gram that it came before. */
  private final int[] lastPreceded;

  private int size;
  private int count;
  private int firstOfContext;

  private NgramCounts(int vocabularySize, Scratch scratch) {
    words = new IntFile(scratch);
    counts = new IntFile(scratch);
    extensions = new IntFile(scratch);
    lastPreceded = new int[vocabularySize];
  }

  /** Counts every length up to the order, in sentences that run from a start to an end marker. */
  static List<NgramCounts> of(
      Records sentences, int vocabularySize, int order, Scratch scratch, Monitor monitor) {
    List<NgramCounts> levels = new ArrayList<>();
    for (int length = 1; length <= order; length++) {
      levels.add(new NgramCounts(length < order ? vocabularySize : 0, scratch));
    }
    NgramCounts[] byLength = levels.toArray(NgramCounts[]::new);
    // Sorted windows are a walk through the trie of all n-grams. The path is the current branch.
    int[] path = new int[order];
    int depth = 1;
    path[0] = LanguageModel.UNKNOWN;
    byLength[0].begin(LanguageModel.UNKNOWN);
    Records windows = windows(sentences, order, scratch).sorted("count n-grams", monitor);
    while (windows.next()) {
      int shared = 0;
      while (shared < depth && windows.get(shared) == path[shared]) {
        shared++;
      }
      endBranch(byLength, shared, depth);
      for (depth = shared; depth < order && windows.get(depth) != NO_WORD; depth++) {
        path[depth] = windows.get(depth);
        byLength[depth].begin(path[depth]);
      }
      // The start marker alone is never predicted, so it has no count.
      for (int level = path[0] == LanguageModel.START ? 1 : 0; level < depth; level++) {
        byLength[level].occur(level + 1 < order ? windows.get(order) : NO_WORD);
      }
    }
    endBranch(byLength, 0, depth);
    byLength[0].endContext();
    return levels;
  }

  /** At each position, so many words from there on, and then the word before it. */
  private static RecordSorter windows(Records sentences, int order, Scratch scratch) {
    RecordSorter sorter = new RecordSorter(order, scratch);
    int[] window = new int[order + 1];
    while (sentences.next()) {
      for (int start = 0; start < sentences.length(); start++) {
        for (int at = 0; at < order; at++) {
          window[at] = start + at < sentences.length() ? sentences.get(start + at) : NO_WORD;
        }
        window[order] = start > 0 ? sentences.get(start - 1) : NO_WORD;
        sorter.add(window);
      }
    }
    return sorter;
  }

  private static void endBranch(NgramCounts[] byLength, int from, int to) {
    for (int level = from; level < to; level++) {
      byLength[level].end();
      if (level + 1 < byLength.length) {
        byLength[level + 1].endContext();
      }
    }
  }

  private void begin(int word) {
    words.add(word);
    size = Math.incrementExact(size);
    count = 0;
  }

  /** Counts an occurrence, unless the n-gram has already been seen after the same word. */
  private void occur(int before) {
    if (before == NO_WORD) {
      count++;
    } else if (lastPreceded[before] != size) {
      lastPreceded[before] = size;
      count++;
    }
  }

  private void end() {
    counts.add(count);
    countsOfCounts[Math.min(count, countsOfCounts.length - 1)]++;
  }

  private void endContext() {
    extensions.add(size - firstOfContext);
    firstOfContext = size;
  }

  int size() {
    return size;
  }

  @Override
  public void close() {
    words.close();
    counts.close();
    extensions.close();
  }
}
