package org.espalier.align.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.espalier.align.Directions;
import org.espalier.align.WordAligner;
import org.espalier.api.Call;
import org.espalier.api.Cursor;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.Text;

/** The task {@code align}. */
public final class AlignTask implements Task {
  /** The pairs that are read at a time, each side on its own thread. */
  private static final int BATCH = 1000;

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
  private static final Parameter<Boolean> INDEPENDENT =
      Parameter.flag(
          "independent",
          "Train each direction alone, as GIZA++ does. The links are worse, but leave symmetrize more to choose.");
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
        INDEPENDENT,
        FORWARD,
        REVERSE,
        PAIRS,
        EMPTY,
        TOO_LONG);
  }

  /** The model grows more slowly than the text, about as its square root. */
  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    int models = settings.get(INDEPENDENT) ? 2 : 1;
    return Needs.heap(128 + (int) (models * 50 * Math.sqrt((double) (sizes.total() >> 20))), 0)
        .parallel();
  }

  @Override
  public void run(Call call) throws IOException {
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
                call.get(MAX_LENGTH)),
            call.scratch());
    add(call.get(SOURCE), call.get(TARGET), aligner, call);
    int written = aligner.size();
    for (int extra = 0; extra < extraSources.size(); extra++) {
      add(extraSources.get(extra), extraTargets.get(extra), aligner, call);
    }
    call.add(PAIRS, aligner.size());
    try (TextWriter forward = call.writer(FORWARD);
        TextWriter reverse = call.writer(REVERSE)) {
      Consumer<Directions> sink =
          links -> {
            forward.line(Pharaoh.format(links.forward()));
            reverse.line(Pharaoh.format(links.reverse()));
          };
      if (call.get(INDEPENDENT)) {
        aligner.alignIndependently(written, call.workers(), call.monitor(), sink);
      } else {
        aligner.align(written, call.workers(), call.monitor(), sink);
      }
    }
  }

  private static void add(InputFile source, InputFile target, WordAligner aligner, Call call) {
    List<Source<List<String>>> sides = List.of(Text.words(source), Text.words(target));
    call.workers().forEach(2, side -> sides.get(side).count());
    sides.get(0).requireSameLength(sides.get(1));
    int leftOut = 0;
    try (Cursor<List<String>> sources = sides.get(0).open();
        Cursor<List<String>> targets = sides.get(1).open()) {
      for (long left = sides.get(0).count(); left > 0; left -= BATCH) {
        List<List<List<String>>> batch =
            call.workers().map(2, side -> batch(side == 0 ? sources : targets));
        aligner.addAll(batch.get(0), batch.get(1), call.workers());
        for (int pair = 0; pair < batch.get(0).size(); pair++) {
          List<String> one = batch.get(0).get(pair);
          List<String> other = batch.get(1).get(pair);
          if (!aligner.uses(one, other)) {
            call.add(one.isEmpty() || other.isEmpty() ? EMPTY : TOO_LONG, 1);
            leftOut++;
          }
        }
      }
    }
    if (leftOut > 0) {
      call.monitor()
          .warn(
              source.name()
                  + ": Pairs with an empty side, or one longer than max-length, get no links: "
                  + leftOut
                  + ".");
    }
  }

  private static List<List<String>> batch(Cursor<List<String>> side) {
    return Stream.generate(side::next).limit(BATCH).flatMap(Optional::stream).toList();
  }
}
