package org.espalier.translate.phrase;

import static org.espalier.translate.internal.shared.RecordSorter.firstKey;
import static org.espalier.translate.internal.shared.RecordSorter.secondKey;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.espalier.api.Monitor;
import org.espalier.corpus.AlignedPair;
import org.espalier.translate.internal.shared.Bitext;
import org.espalier.translate.internal.shared.Census;
import org.espalier.translate.internal.shared.LexicalWeights;
import org.espalier.translate.internal.shared.RecordSorter;
import org.espalier.translate.internal.shared.Side;

/**
 * Builds a phrase table from aligned sentence pairs (Koehn, Och and Marcu 2003). The bitext is held
 * in memory. Its phrase pairs are sorted twice, on disk beyond a budget: by target to count them,
 * and by source to score them. Phrases are told apart by a 64-bit hash.
 */
public final class PhraseExtractor {
  /** Which lexicalised reordering models to train. */
  public enum Reordering {
    /** Moses's msd-bidirectional-fe. */
    MSD,
    /** The maximum-entropy model of Zens and Ney (2006). */
    MAXENT,
    BOTH,
    NONE
  }

  /** How to estimate the two phrase probabilities. */
  public enum Smoothing {
    /** As in Foster, Kuhn and Johnson (2006), with one discount. */
    KNESER_NEY,
    /** Relative frequencies. */
    NONE
  }

  /**
   * What to extract.
   *
   * @param longest words on either side of a pair
   * @param translations how many of each source phrase to keep
   * @param sortBytes memory for sorting; it does not change the table
   */
  public record Options(
      int longest, int translations, Reordering reordering, Smoothing smoothing, long sortBytes) {
    public static final Options DEFAULT =
        new Options(7, 100, Reordering.MSD, Smoothing.KNESER_NEY, 256L << 20);
  }

  // The fields of an occurrence.
  private static final int SOURCE_AT = RecordSorter.KEYS;
  private static final int TARGET_AT = SOURCE_AT + 1;
  // A byte each: the source's and target's length, and the previous and next orientation.
  private static final int SHAPE = TARGET_AT + 1;
  // The costs of the inverse and the direct lexical weight.
  private static final int LEXICAL = SHAPE + 1;
  private static final int OCCURRENCE = LEXICAL + 1;

  // A distinct pair has these too.
  private static final int TARGET_COUNT = OCCURRENCE;
  private static final int TARGET_PARTNERS = TARGET_COUNT + 1;
  private static final int ORIENTATIONS = TARGET_PARTNERS + 1;
  private static final int PAIR = ORIENTATIONS + 2 * Orientation.COUNT;

  private static final double ORIENTATION_PRIOR = 0.5;

  private final Options options;
  private final Bitext bitext = new Bitext();

  public PhraseExtractor(Options options) {
    Objects.checkIndex(options.longest() - 1, PhrasePair.LONGEST);
    this.options = options;
  }

  public void add(AlignedPair pair) {
    bitext.add(pair);
  }

  /** Writes the table of the pairs added so far, and returns how many phrase pairs it holds. */
  public long write(Path table, Path scratch, Monitor monitor) throws IOException {
    RecordSorter byTarget = new RecordSorter(OCCURRENCE, options.sortBytes() / 2, scratch);
    RecordSorter bySource = new RecordSorter(PAIR, options.sortBytes() / 2, scratch);
    extract(byTarget, monitor);
    Census census = new Census();
    int[] pair = new int[PAIR];
    byTarget.drain(
        "count phrases",
        monitor,
        (records, starts, from, to) -> count(records, starts, from, to, pair, census, bySource));
    Reordering reordering = options.reordering();
    boolean msd = reordering == Reordering.MSD || reordering == Reordering.BOTH;
    boolean maxent = reordering == Reordering.MAXENT || reordering == Reordering.BOTH;
    try (TableWriter out =
        new TableWriter(bitext.source(), bitext.target(), msd, options.translations(), scratch)) {
      bySource.drain(
          "score phrases",
          monitor,
          (records, starts, from, to) -> score(records, starts, from, to, census, out));
      return out.finish(table, maxent ? JumpModel.train(bitext, monitor) : null);
    }
  }

  private void extract(RecordSorter byTarget, Monitor monitor) throws IOException {
    monitor.begin("extract phrases", bitext.size());
    LexicalWeights lexical = new LexicalWeights(bitext);
    Side source = bitext.source();
    Side target = bitext.target();
    int[] record = new int[OCCURRENCE];
    for (int sentence = 0; sentence < bitext.size(); sentence++) {
      int sourceOffset = source.start(sentence);
      int targetOffset = target.start(sentence);
      LexicalWeights.Factors factors = lexical.of(sentence);
      LinkGrid grid =
          new LinkGrid(
              source.length(sentence), target.length(sentence), bitext.links().get(sentence));
      grid.phrasePairs(
          options.longest(),
          (sourceStart, sourceEnd, targetStart, targetEnd) -> {
            record[SOURCE_AT] = sourceOffset + sourceStart;
            record[TARGET_AT] = targetOffset + targetStart;
            RecordSorter.setKeys(
                record,
                target.hash(record[TARGET_AT], targetEnd - targetStart),
                source.hash(record[SOURCE_AT], sourceEnd - sourceStart));
            record[SHAPE] =
                (sourceEnd - sourceStart)
                    | (targetEnd - targetStart) << 8
                    | grid.previous(sourceStart, sourceEnd, targetStart) << 16
                    | grid.next(sourceStart, sourceEnd, targetEnd) << 24;
            record[LEXICAL] =
                cost(factors.source(), sourceStart, sourceEnd) << 16
                    | cost(factors.target(), targetStart, targetEnd);
            byTarget.add(record);
          });
      monitor.advance(1);
    }
  }

  private static char cost(double[] factors, int from, int to) {
    double sum = 0;
    for (int at = from; at < to; at++) {
      sum += factors[at];
    }
    return Cost.of(sum);
  }

  /** Merges the occurrences of one target phrase. A pair keeps its highest lexical weights. */
  private static void count(
      int[] records, int[] starts, int from, int to, int[] pair, Census census, RecordSorter out)
      throws IOException {
    pair[TARGET_COUNT] = to - from;
    pair[TARGET_PARTNERS] = 1;
    for (int at = from + 1; at < to; at++) {
      pair[TARGET_PARTNERS] +=
          secondKey(records, starts[at]) == secondKey(records, starts[at - 1]) ? 0 : 1;
    }
    int at = from;
    while (at < to) {
      int first = at;
      long sourceHash = secondKey(records, starts[first]);
      System.arraycopy(records, starts[first], pair, 0, OCCURRENCE);
      RecordSorter.setKeys(pair, sourceHash, firstKey(records, starts[first]));
      Arrays.fill(pair, ORIENTATIONS, PAIR, 0);
      for (; at < to && secondKey(records, starts[at]) == sourceHash; at++) {
        int shape = records[starts[at] + SHAPE];
        int lexical = records[starts[at] + LEXICAL];
        pair[ORIENTATIONS + (shape >> 16 & 0xff)]++;
        pair[ORIENTATIONS + Orientation.COUNT + (shape >> 24)]++;
        pair[LEXICAL] =
            Math.min(lexical >>> 16, pair[LEXICAL] >>> 16) << 16
                | Math.min(lexical & 0xffff, pair[LEXICAL] & 0xffff);
      }
      census.add(at - first);
      out.add(pair);
    }
  }

  /** Scores the pairs of one source phrase. */
  private void score(int[] records, int[] starts, int from, int to, Census census, TableWriter out)
      throws IOException {
    double sourceCount = 0;
    for (int at = from; at < to; at++) {
      sourceCount += occurrences(records, starts[at]);
    }
    List<TableWriter.Entry> entries = new ArrayList<>(to - from);
    for (int at = from; at < to; at++) {
      int pair = starts[at];
      int count = occurrences(records, pair);
      double smoothed =
          options.smoothing() == Smoothing.NONE
              ? count
              : census.smoothed(count, to - from, records[pair + TARGET_PARTNERS]);
      char[] costs = new char[PhrasePair.ALL_SCORES];
      costs[0] = Cost.ofProbability(smoothed / records[pair + TARGET_COUNT]);
      costs[1] = (char) (records[pair + LEXICAL] >>> 16);
      costs[2] = Cost.ofProbability(smoothed / sourceCount);
      costs[3] = (char) records[pair + LEXICAL];
      double share = 1 / (count + Orientation.COUNT * ORIENTATION_PRIOR);
      for (int kind = 0; kind < 2 * Orientation.COUNT; kind++) {
        costs[PhrasePair.PREVIOUS + kind] =
            Cost.ofProbability((records[pair + ORIENTATIONS + kind] + ORIENTATION_PRIOR) * share);
      }
      entries.add(
          new TableWriter.Entry(
              records[pair + TARGET_AT], records[pair + SHAPE] >> 8 & 0xff, costs));
    }
    int first = starts[from];
    out.add(
        firstKey(records, first),
        records[first + SOURCE_AT],
        records[first + SHAPE] & 0xff,
        entries);
  }

  private static int occurrences(int[] records, int pair) {
    return records[pair + ORIENTATIONS + Orientation.MONOTONE]
        + records[pair + ORIENTATIONS + Orientation.SWAP]
        + records[pair + ORIENTATIONS + Orientation.DISCONTINUOUS];
  }
}
