package org.espalier.translate.internal.tasks;

import java.io.IOException;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputFile;
import org.espalier.api.Needs;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.corpus.Text;
import org.espalier.translate.DecoderType;
import org.espalier.translate.internal.shared.MosesEscapes;
import org.espalier.translate.lm.LanguageModel;
import org.espalier.translate.phrase.PhraseDecoder;
import org.espalier.translate.phrase.PhraseTable;
import org.espalier.translate.phrase.ZonedSentence;

/** The decoder {@code phrase}. */
public final class PhraseDecoderType implements DecoderType {
  static final Input TABLE =
      Input.of("table", "A phrase table from extract-phrases or import-table.");

  private static final Input SOURCE =
      Input.of("source", "The tokenised text to translate, a sentence to a line.")
          .as(Input.Role.PROCESSED);
  private static final Parameter<Integer> DISTORTION =
      Parameter.whole(
              "distortion-limit",
              "The longest jump between phrases, in words: 0 keeps the order, -1 allows any.",
              -1,
              PhraseDecoder.LONGEST_SENTENCE)
          .orElse(PhraseDecoder.Breadth.DEFAULT.distortion());
  private static final Parameter<Integer> BEAM =
      Parameter.whole("beam", "Hypotheses kept for each number of translated words.", 1, 1_000_000)
          .orElse(PhraseDecoder.Breadth.DEFAULT.beam());
  private static final Parameter<Integer> TRANSLATIONS =
      Parameter.whole("translations", "Translations tried for each source phrase.", 1, 1_000_000)
          .orElse(PhraseDecoder.Breadth.DEFAULT.translations());
  private static final Parameter<Boolean> NO_FUTURE_DISTORTION =
      Parameter.flag(
          "no-future-distortion",
          "Rank hypotheses without the jumps that they must still make, as Moses does by default. The search makes more errors.");
  static final Parameter<Boolean> MARKUP =
      Parameter.flag(
          "markup",
          "Obey <zone> ... </zone> and <wall /> in the source, and restore escapes such as &lt;.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "phrase",
        2,
        "Phrase-based beam search.",
        SOURCE,
        TABLE,
        LANGUAGE_MODEL,
        DISTORTION,
        BEAM,
        TRANSLATIONS,
        NO_FUTURE_DISTORTION,
        MARKUP);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(256, sizes.of(TABLE) / 10 + sizes.of(LANGUAGE_MODEL));
  }

  @Override
  public Job<ZonedSentence> open(Call call) throws IOException {
    InputFile source = call.get(SOURCE);
    Source<ZonedSentence> sentences =
        call.get(MARKUP) ? ZonedSentence.read(source) : Text.words(source).map(ZonedSentence::of);
    PhraseTable table = PhraseTable.load(call.get(TABLE), call.scratch());
    PhraseDecoder decoder =
        new PhraseDecoder(
            table,
            LanguageModel.load(call.get(LANGUAGE_MODEL)),
            new PhraseDecoder.Breadth(
                call.get(BEAM),
                call.get(DISTORTION),
                call.get(TRANSLATIONS),
                !call.get(NO_FUTURE_DISTORTION)));
    return new Job<>(
        decoder,
        MosesEscapes.warnOfMismatch(
            sentences,
            ZonedSentence::words,
            word -> !table.find(List.of(word)).isEmpty(),
            call.monitor()));
  }
}
