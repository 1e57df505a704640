package org.espalier.translate.phrase;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.espalier.api.Monitor;
import org.espalier.corpus.AlignedPair;
import org.espalier.translate.internal.shared.Bitext;
import org.espalier.translate.internal.storage.HashRange;
import org.espalier.translate.internal.storage.RecordStream;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.internal.storage.Section;

/**
 * Builds a phrase table from aligned sentence pairs (Koehn, Och and Marcu 2003). Only the words and
 * the counts of their links are held in memory; the bitext and its phrase pairs go to temporary
 * files.
 */
public final class PhraseExtractor implements AutoCloseable {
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

  private final Options options;
  private final Bitext bitext;

  /** Keeps the bitext in Java's folder for temporary files. */
  public PhraseExtractor(Options options) {
    this(options, Scratch.systemFolder());
  }

  /** Keeps the bitext in a folder that exists. */
  public PhraseExtractor(Options options, Path scratch) {
    Objects.checkIndex(options.longest() - 1, PhrasePair.LONGEST);
    this.options = options;
    bitext = new Bitext(scratch);
  }

  public void add(AlignedPair pair) {
    bitext.add(pair);
  }

  /** Writes the table of the pairs added so far, and returns how many phrase pairs it holds. */
  public long write(Path table, Path scratch, Monitor monitor) throws IOException {
    return write(Optional.empty(), table, scratch, monitor);
  }

  /**
   * Does the first half of that work for some of the 256 parts of all target phrases, up to but not
   * including {@code to}.
   */
  public void writeCounts(int from, int to, OutputStream out, Path scratch, Monitor monitor)
      throws IOException {
    try (Scratch files = new Scratch(scratch, options.sortBytes())) {
      PhraseCounts.count(
          bitext,
          options.longest(),
          new HashRange(from, to),
          files,
          monitor,
          RecordStream.writer(out));
    }
  }

  /** Writes the table, from the counts of all parts if they are given. */
  public long write(Optional<InputStream> counts, Path table, Path scratch, Monitor monitor)
      throws IOException {
    Reordering reordering = options.reordering();
    boolean msd = reordering == Reordering.MSD || reordering == Reordering.BOTH;
    boolean maxent = reordering == Reordering.MAXENT || reordering == Reordering.BOTH;
    try (Scratch files = new Scratch(scratch, options.sortBytes())) {
      Section jumps = maxent ? JumpModel.train(bitext, monitor) : JumpModel.NONE;
      PhraseScores scores = new PhraseScores(options.smoothing() != Smoothing.NONE, files);
      if (counts.isPresent()) {
        RecordStream.read(counts.get(), scores::add);
      } else {
        PhraseCounts.count(bitext, options.longest(), HashRange.ALL, files, monitor, scores::add);
      }
      TableWriter out = new TableWriter(msd, options.translations(), files);
      scores.write(out, monitor);
      out.finish(
              PhraseTable.Words.of(
                  bitext.sourceWords.strings(), bitext.targetWords.strings(), jumps))
          .write(table);
      return out.pairs();
    }
  }

  /** Forgets the pairs, and frees their disk space. */
  @Override
  public void close() {
    bitext.close();
  }
}
