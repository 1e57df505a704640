package org.espalier.translate.internal.tasks;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.espalier.api.Call;
import org.espalier.api.Cursor;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.corpus.AlignedPair;
import org.espalier.corpus.Limits;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.Text;
import org.espalier.translate.phrase.PhraseExtractor;
import org.espalier.translate.phrase.PhraseExtractor.Options;
import org.espalier.translate.phrase.PhraseExtractor.Reordering;
import org.espalier.translate.phrase.PhraseExtractor.Smoothing;
import org.espalier.translate.phrase.PhrasePair;

/** The task {@code extract-phrases}. */
public final class ExtractPhrasesTask implements Task {
  static final Output TABLE =
      Output.model("table", "The phrase table, with its reordering models.");
  static final Score PAIRS = Score.count("phrase-pairs", "Phrase pairs in the table.");

  private static final Input SOURCE =
      Input.of("source", "Tokenised text, a sentence to a line.").as(Input.Role.TRAINING);
  private static final Input TARGET =
      Input.of("target", "Its translation, line by line.").as(Input.Role.TRAINING);
  private static final Input LINKS =
      Input.of("links", "The word links of each pair, as source-target.");
  static final Parameter<Integer> LONGEST =
      Parameter.whole("phrase-length", "Words on either side of a pair.", 1, PhrasePair.LONGEST)
          .orElse(Options.DEFAULT.longest());
  private static final Parameter<Integer> TRANSLATIONS =
      Parameter.whole(
              "translations",
              "Translations kept for each source phrase, by the product of their scores.",
              1,
              1_000_000)
          .orElse(Options.DEFAULT.translations());
  private static final Parameter<Reordering> REORDERING =
      Parameter.oneOf(
              "reordering",
              "The lexicalised reordering model: msd is msd-bidirectional-fe, and maxent is that of"
                  + " Zens and Ney (2006).",
              Reordering.class)
          .orElse(Options.DEFAULT.reordering());
  private static final Parameter<Smoothing> SMOOTHING =
      Parameter.oneOf(
              "smoothing",
              "Of the phrase probabilities; none gives relative frequencies.",
              Smoothing.class)
          .orElse(Options.DEFAULT.smoothing());
  static final Parameter<Integer> SORT_MEMORY =
      Parameter.whole(
              "sort-memory", "Megabytes of phrase pairs to hold; the rest go to disk.", 1, 1 << 20)
          .orElse((int) (Options.DEFAULT.sortBytes() >> 20));
  private static final Score SENTENCES = Score.count("sentences", "Sentence pairs trained on.");
  private static final Score SKIPPED =
      Score.count("skipped", "Sentence pairs without links, as when a side is empty.")
          .lowerIsBetter();

  /** What the counts depend on. */
  static final List<Field> COUNTED = List.of(SOURCE, TARGET, LINKS, Pharaoh.ONE_BASED, LONGEST);

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "extract-phrases",
        3,
        "Extracts and scores the phrase pairs of a word-aligned bitext.",
        SOURCE,
        TARGET,
        LINKS,
        Pharaoh.ONE_BASED,
        LONGEST,
        TRANSLATIONS,
        REORDERING,
        SMOOTHING,
        SORT_MEMORY,
        CountsFile.INPUT,
        TABLE,
        SENTENCES,
        SKIPPED,
        PAIRS);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Heap.training(settings.get(SORT_MEMORY), sizes.total() - sizes.of(CountsFile.INPUT), 12);
  }

  @Override
  public void run(Call call) throws IOException {
    try (PhraseExtractor extractor =
        new PhraseExtractor(
            new Options(
                call.get(LONGEST),
                call.get(TRANSLATIONS),
                call.get(REORDERING),
                call.get(SMOOTHING),
                (long) call.get(SORT_MEMORY) << 20),
            call.scratch())) {
      CountsFile file = new CountsFile(call, COUNTED);
      Read read = read(call, extractor, file);
      call.add(SENTENCES, read.kept);
      call.add(SKIPPED, read.skipped);
      call.add(
          PAIRS,
          file.read(
              counts -> extractor.write(counts, call.path(TABLE), call.scratch(), call.monitor())));
    }
  }

  /** Numbers of sentence pairs. */
  record Read(long kept, long skipped) {}

  static Read read(Call call, PhraseExtractor extractor, CountsFile file) {
    Source<AlignedPair> pairs =
        Pharaoh.pairs(
            call.get(SOURCE), call.get(TARGET), call.get(LINKS), call.get(Pharaoh.ONE_BASED));
    long kept = 0;
    try (Cursor<AlignedPair> cursor = pairs.open()) {
      for (Optional<AlignedPair> next = cursor.next(); next.isPresent(); next = cursor.next()) {
        AlignedPair pair = next.get();
        if (pair.links().size() == 0) {
          continue;
        }
        if (Math.max(pair.source().size(), pair.target().size()) > Limits.SENTENCE_LENGTH) {
          throw InputException.at(
              pairs.name(),
              cursor.line(),
              "This pair is past the sentence-length limit of " + Limits.SENTENCE_LENGTH + ".",
              "Split it, or filter it out.");
        }
        extractor.add(pair);
        file.add(() -> Text.join(pair.source()), pair.target(), pair.links());
        kept++;
      }
    }
    if (kept == 0) {
      throw InputException.in(
          call.get(LINKS).name(), "There are no links.", "Align the bitext first.");
    }
    return new Read(kept, pairs.count() - kept);
  }
}
