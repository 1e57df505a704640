package org.espalier.translate.internal.tasks;

import java.io.IOException;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Needs;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.corpus.Forests;
import org.espalier.corpus.PhraseForest;
import org.espalier.translate.DecoderType;
import org.espalier.translate.internal.shared.MosesEscapes;
import org.espalier.translate.lm.LanguageModel;
import org.espalier.translate.syntax.ForestDecoder;
import org.espalier.translate.syntax.RuleExtractor;
import org.espalier.translate.syntax.RuleTable;

/** The decoder {@code forest}. */
public final class ForestDecoderType implements DecoderType {
  static final Input TABLE = Input.of("table", "A rule table from extract-rules.");

  private static final Input SOURCE =
      Input.of("source", "What to translate: bracketed trees, or forests from 'parse --forest'.");
  private static final Parameter<Integer> POP_LIMIT =
      Parameter.whole("pop-limit", "Derivations built at each node.", 1, 1_000_000)
          .orElse(ForestDecoder.Breadth.DEFAULT.popLimit());
  private static final Parameter<Integer> TRANSLATIONS =
      Parameter.whole("translations", "Rules tried for each tree fragment.", 1, 1_000_000)
          .orElse(ForestDecoder.Breadth.DEFAULT.translations());

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "forest",
        2,
        "Tree-to-string and forest-to-string translation, by cube pruning.",
        SOURCE,
        TABLE,
        LANGUAGE_MODEL,
        POP_LIMIT,
        TRANSLATIONS);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(256, sizes.of(TABLE) / 10 + sizes.of(LANGUAGE_MODEL));
  }

  @Override
  public Job<PhraseForest> open(Call call) throws IOException {
    Source<PhraseForest> forests = Forests.read(call.get(SOURCE));
    RuleTable table = RuleTable.load(call.get(TABLE));
    if (table.side() != RuleExtractor.TreeSide.SOURCE) {
      throw InputException.in(
          call.get(TABLE).name(),
          "These rules have their trees on the target side.",
          "Extract rules from trees of the source.");
    }
    ForestDecoder decoder =
        new ForestDecoder(
            table,
            LanguageModel.load(call.get(LANGUAGE_MODEL)),
            new ForestDecoder.Breadth(call.get(POP_LIMIT), call.get(TRANSLATIONS)));
    return new Job<>(
        decoder,
        MosesEscapes.warnOfMismatch(
            forests, PhraseForest::words, table::hasSourceWord, call.monitor()));
  }
}
