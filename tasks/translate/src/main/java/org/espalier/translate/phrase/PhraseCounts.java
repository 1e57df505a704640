package org.espalier.translate.phrase;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.espalier.api.Monitor;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.shared.Bitext;
import org.espalier.translate.internal.shared.LexicalWeights;
import org.espalier.translate.internal.shared.PhraseHash;
import org.espalier.translate.internal.storage.Combined;
import org.espalier.translate.internal.storage.Groups;
import org.espalier.translate.internal.storage.HashRange;
import org.espalier.translate.internal.storage.RecordSorter;
import org.espalier.translate.internal.storage.Records;
import org.espalier.translate.internal.storage.Scratch;

/**
 * The first half of extraction: finds the phrase pairs of a bitext, and sorts them by target phrase
 * to count them. Phrases are told apart by their hashes. A pair keeps its highest lexical weights.
 */
final class PhraseCounts {
  // The fields of a pair. As an occurrence, it starts with the hashes of target and source. Once it
  // is counted, it starts with the source's hash and the totals of its target phrase.
  static final int SOURCE_HASH = 0;
  static final int TARGET_COUNT = 2;
  static final int TARGET_PARTNERS = 3;
  private static final int HASH = 2;
  private static final int BOTH_HASHES = 2 * HASH;

  /** A byte each: the source's and target's length, and the previous and next orientation. */
  private static final int SHAPE = BOTH_HASHES;

  /** The costs of the inverse and the direct lexical weight. */
  private static final int LEXICAL = SHAPE + 1;

  /** Both phrases. If the pair occurs more than once, the count of each orientation follows. */
  private static final int WORDS = LEXICAL + 1;

  private static final int ORIENTATIONS = 2 * Orientation.COUNT;

  private PhraseCounts() {}

  /** Hands over each distinct pair whose target's hash is in a range, in order of that hash. */
  static void count(
      Bitext bitext,
      int longest,
      HashRange range,
      Scratch scratch,
      Monitor monitor,
      HashRange.Sink out) {
    Records occurrences =
        occurrences(bitext, longest, range, scratch, monitor).sorted("count phrases", monitor);
    Records distinct = new Combined(occurrences, pair -> BOTH_HASHES, PhraseCounts::combine);
    IntArrayList counted = new IntArrayList();
    Records.View view = new Records.View();
    for (Groups target = new Groups(distinct, pair -> HASH, scratch); target.next(); ) {
      int total = 0;
      for (Records pair = target.records(); pair.next(); ) {
        total += count(pair);
      }
      for (Records pair = target.records(); pair.next(); ) {
        counted.clear();
        pair.copy(HASH, HASH, counted);
        counted.add(total);
        counted.add(target.size());
        pair.copy(SHAPE, pair.length() - SHAPE, counted);
        out.accept(view.of(counted));
      }
    }
  }

  private static RecordSorter occurrences(
      Bitext bitext, int longest, HashRange range, Scratch scratch, Monitor monitor) {
    monitor.begin("extract phrases", bitext.size());
    LexicalWeights lexical = new LexicalWeights(bitext);
    long[] sourceHashes = wordHashes(bitext.sourceWords);
    long[] targetHashes = wordHashes(bitext.targetWords);
    RecordSorter sorter = new RecordSorter(BOTH_HASHES, scratch);
    IntArrayList record = new IntArrayList();
    bitext.forEach(
        pair -> {
          LexicalWeights.Factors factors = lexical.of(pair);
          long[] source = Arrays.stream(pair.source()).mapToLong(at -> sourceHashes[at]).toArray();
          long[] target = Arrays.stream(pair.target()).mapToLong(at -> targetHashes[at]).toArray();
          LinkGrid grid = new LinkGrid(source.length, target.length, pair.links());
          grid.phrasePairs(
              longest,
              (sourceStart, sourceEnd, targetStart, targetEnd) -> {
                record.clear();
                Records.addLong(record, PhraseHash.of(target, targetStart, targetEnd));
                if (!range.contains(record.getInt(0))) {
                  return;
                }
                Records.addLong(record, PhraseHash.of(source, sourceStart, sourceEnd));
                record.add(
                    (sourceEnd - sourceStart)
                        | (targetEnd - targetStart) << 8
                        | grid.previous(sourceStart, sourceEnd, targetStart) << 16
                        | grid.next(sourceStart, sourceEnd, targetEnd) << 24);
                record.add(
                    cost(factors.source(), sourceStart, sourceEnd) << 16
                        | cost(factors.target(), targetStart, targetEnd));
                record.addElements(WORDS, pair.source(), sourceStart, sourceEnd - sourceStart);
                record.addElements(
                    record.size(), pair.target(), targetStart, targetEnd - targetStart);
                sorter.add(record);
              });
          monitor.advance(1);
        });
    return sorter;
  }

  private static long[] wordHashes(Vocabulary words) {
    return words.strings().stream().mapToLong(PhraseHash::ofWord).toArray();
  }

  private static char cost(double[] factors, int from, int to) {
    double sum = 0;
    for (int at = from; at < to; at++) {
      sum += factors[at];
    }
    return Cost.of(sum);
  }

  private static void combine(IntArrayList pair, Records occurrence) {
    int counts = endOfWords(pair.getInt(SHAPE));
    if (pair.size() == counts) {
      pair.size(counts + ORIENTATIONS);
      countOrientations(pair.getInt(SHAPE), pair.elements(), counts);
    }
    countOrientations(occurrence.get(SHAPE), pair.elements(), counts);
    int known = pair.getInt(LEXICAL);
    pair.set(
        LEXICAL,
        Math.min(inverseLexical(occurrence), known >>> 16) << 16
            | Math.min(directLexical(occurrence), known & 0xffff));
  }

  private static void countOrientations(int shape, int[] counts, int offset) {
    counts[offset + (shape >> 16 & 0xff)]++;
    counts[offset + Orientation.COUNT + (shape >> 24)]++;
  }

  private static int endOfWords(int shape) {
    return WORDS + (shape & 0xff) + (shape >> 8 & 0xff);
  }

  /** How often a pair occurs. */
  static int count(Records pair) {
    int counts = endOfWords(pair.get(SHAPE));
    return pair.length() == counts
        ? 1
        : pair.get(counts + Orientation.MONOTONE)
            + pair.get(counts + Orientation.SWAP)
            + pair.get(counts + Orientation.DISCONTINUOUS);
  }

  /** The count of each orientation to the previous phrase, and then of the next phrase's. */
  static int[] orientations(Records pair) {
    int counts = endOfWords(pair.get(SHAPE));
    if (pair.length() > counts) {
      return pair.toArray(counts, ORIENTATIONS);
    }
    int[] once = new int[ORIENTATIONS];
    countOrientations(pair.get(SHAPE), once, 0);
    return once;
  }

  static char inverseLexical(Records pair) {
    return (char) (pair.get(LEXICAL) >>> 16);
  }

  static char directLexical(Records pair) {
    return (char) pair.get(LEXICAL);
  }

  static int[] source(Records pair) {
    return pair.toArray(WORDS, pair.get(SHAPE) & 0xff);
  }

  static int[] target(Records pair) {
    return pair.toArray(WORDS + (pair.get(SHAPE) & 0xff), pair.get(SHAPE) >> 8 & 0xff);
  }
}
