package org.espalier.align.internal;

import java.util.List;
import java.util.Map;
import org.espalier.align.WordAligner;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.Text;

/** The task {@code align}. */
public final class AlignTask implements Task {
  private static final WordAligner.Options DEFAULTS = WordAligner.Options.DEFAULTS;
  private static final Input SOURCE =
      Input.of("source", "Tokenised text, a sentence to a line, or a treebank.");
  private static final Input TARGET = Input.of("target", "Its translation, likewise.");
  private static final Input EXTRA_SOURCE =
      Input.of("extra-source", "More source text to train on. Its links are not written.")
          .optional()
          .many();
  private static final Input EXTRA_TARGET =
      Input.of("extra-target", "The translation of each extra-source, in the same order.")
          .optional()
          .many();
  private static final Parameter<Boolean> KEEP_CASE =
      Parameter.flag("keep-case", "Tell words apart by case. Otherwise they are lower-cased.");
  private static final Parameter<Integer> SOURCE_STEM = stem("source");
  private static final Parameter<Integer> TARGET_STEM = stem("target");
  private static final Parameter<Integer> IBM1_PASSES =
      Parameter.whole("ibm1-passes", "Training passes of IBM model 1.", 0, 100)
          .orElse(DEFAULTS.ibm1Passes());
  private static final Parameter<Integer> HMM_PASSES =
      Parameter.whole("hmm-passes", "Training passes of the HMM, after those.", 1, 100)
          .orElse(DEFAULTS.hmmPasses());
  private static final Parameter<Integer> MAX_LENGTH =
      Parameter.whole(
              "max-length",
              "A pair with more words on a side is left out of training and gets no links.",
              1,
              WordAligner.LONGEST)
          .orElse(DEFAULTS.maxLength());
  private static final Output FORWARD =
      Output.of("forward", "Source-target links, at most one for each target word.");
  private static final Output REVERSE =
      Output.of("reverse", "Source-target links, at most one for each source word.");
  private static final Score PAIRS = Score.count("pairs", "Sentence pairs read, extra ones too.");
  private static final Score EMPTY =
      Score.count("empty", "Pairs left out for an empty side.").lowerIsBetter();
  private static final Score TOO_LONG =
      Score.count("too-long", "Pairs left out for their length.").lowerIsBetter();

  private static Parameter<Integer> stem(String side) {
    return Parameter.whole(
            side + "-stem",
            "Tell " + side + " words apart by their first so many characters; 0 for all of them.",
            0,
            100)
        .orElse(0);
  }

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "align",
        2,
        "Learns word links from a bitext, in both directions.",
        SOURCE,
        TARGET,
        EXTRA_SOURCE,
        EXTRA_TARGET,
        KEEP_CASE,
        SOURCE_STEM,
        TARGET_STEM,
        IBM1_PASSES,
        HMM_PASSES,
        MAX_LENGTH,
        FORWARD,
        REVERSE,
        PAIRS,
        EMPTY,
        TOO_LONG);
  }

  @Override
  public boolean parallel(Settings settings) {
    return true;
  }

  @Override
  public int memory(Settings settings, long inputBytes) {
    return (int) Math.min(Integer.MAX_VALUE, 128 + 24 * (inputBytes >> 20));
  }

  @Override
  public void run(Call call) {
    List<InputFile> extraSources = call.all(EXTRA_SOURCE);
    List<InputFile> extraTargets = call.all(EXTRA_TARGET);
    if (extraSources.size() != extraTargets.size()) {
      throw new InputException(
          "There are "
              + extraSources.size()
              + " files of extra-source, but "
              + extraTargets.size()
              + " of extra-target.",
          "Give one translation for each.");
    }
    WordAligner aligner =
        new WordAligner(
            new WordAligner.Options(
                call.get(KEEP_CASE),
                call.get(SOURCE_STEM),
                call.get(TARGET_STEM),
                call.get(IBM1_PASSES),
                call.get(HMM_PASSES),
                call.get(MAX_LENGTH)));
    add(call.get(SOURCE), call.get(TARGET), aligner, call);
    int written = aligner.size();
    for (int extra = 0; extra < extraSources.size(); extra++) {
      add(extraSources.get(extra), extraTargets.get(extra), aligner, call);
    }
    call.add(PAIRS, aligner.size());
    try (TextWriter forward = call.writer(FORWARD);
        TextWriter reverse = call.writer(REVERSE)) {
      aligner.align(
          written,
          call.workers(),
          call.monitor(),
          links -> {
            forward.line(Pharaoh.format(links.forward()));
            reverse.line(Pharaoh.format(links.reverse()));
          });
    }
  }

  private static void add(InputFile source, InputFile target, WordAligner aligner, Call call) {
    int[] leftOut = {0};
    Text.words(source)
        .zip(Text.words(target), Map::entry)
        .forEach(
            pair -> {
              if (!aligner.add(pair.getKey(), pair.getValue())) {
                call.add(
                    pair.getKey().isEmpty() || pair.getValue().isEmpty() ? EMPTY : TOO_LONG, 1);
                leftOut[0]++;
              }
            });
    if (leftOut[0] > 0) {
      call.monitor()
          .warn(
              source.name()
                  + ": Pairs with an empty side, or one longer than max-length, get no links: "
                  + leftOut[0]
                  + ".");
    }
  }
}
