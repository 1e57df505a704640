package org.espalier.translate.internal.tasks;

import java.io.IOException;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Needs;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
import org.espalier.corpus.Text;
import org.espalier.translate.DecoderType;
import org.espalier.translate.internal.shared.MosesEscapes;
import org.espalier.translate.lm.LanguageModel;
import org.espalier.translate.syntax.ChartDecoder;
import org.espalier.translate.syntax.RuleExtractor;
import org.espalier.translate.syntax.RuleTable;

/** The decoder {@code string-to-tree}. */
public final class ChartDecoderType implements DecoderType {
  private static final Input SOURCE =
      Input.of("source", "Tokenised text to translate.").as(Input.Role.PROCESSED);
  private static final Input TABLE =
      Input.of("table", "A rule table from 'extract-rules --tree-side target'.");
  private static final Parameter<Integer> POP_LIMIT =
      Parameter.whole("pop-limit", "Derivations built in each cell of the chart.", 1, 1_000_000)
          .orElse(ChartDecoder.Breadth.DEFAULT.popLimit());
  private static final Parameter<Integer> TRANSLATIONS =
      Parameter.whole("translations", "Rules tried for each source side.", 1, 1_000_000)
          .orElse(ChartDecoder.Breadth.DEFAULT.translations());
  private static final Parameter<Integer> MAX_SPAN =
      Parameter.whole(
              "max-span",
              "Source words under one rule. Wider stretches are glued in order.",
              1,
              ChartDecoder.LONGEST_SENTENCE)
          .orElse(ChartDecoder.Breadth.DEFAULT.maxSpan());

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "string-to-tree",
        2,
        "Parses the source with rules that build a target tree, by cube pruning.",
        SOURCE,
        TABLE,
        LANGUAGE_MODEL,
        POP_LIMIT,
        TRANSLATIONS,
        MAX_SPAN);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(256, sizes.of(TABLE) / 10 + sizes.of(LANGUAGE_MODEL));
  }

  @Override
  public Job<List<String>> open(Call call) throws IOException {
    RuleTable table = RuleTable.load(call.get(TABLE));
    if (table.side() != RuleExtractor.TreeSide.TARGET) {
      throw InputException.in(
          call.get(TABLE).name(),
          "These rules have their trees on the source side.",
          "Extract rules with tree-side target, or use the decoder 'forest'.");
    }
    ChartDecoder decoder =
        new ChartDecoder(
            table,
            LanguageModel.load(call.get(LANGUAGE_MODEL)),
            new ChartDecoder.Breadth(
                call.get(POP_LIMIT), call.get(TRANSLATIONS), call.get(MAX_SPAN)));
    return new Job<>(
        decoder,
        MosesEscapes.warnOfMismatch(
            Text.words(call.get(SOURCE)), words -> words, table::hasSourceWord, call.monitor()));
  }
}
