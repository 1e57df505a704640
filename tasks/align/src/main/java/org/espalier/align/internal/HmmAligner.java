package org.espalier.align.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.espalier.align.Aligner;
import org.espalier.align.Directions;
import org.espalier.align.WordAligner;
import org.espalier.api.Call;
import org.espalier.api.Cursor;
import org.espalier.api.Declaration;
import org.espalier.api.Needs;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;

/** The built-in aligner. */
public final class HmmAligner implements Aligner {
  /** The pairs that are read at a time, each side on its own thread. */
  private static final int BATCH = 1000;

  private static final WordAligner.Options DEFAULTS = WordAligner.Options.DEFAULTS;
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
        "hmm",
        1,
        "IBM model 1 and then an HMM, whose two directions are trained to agree (Liang et al. 2006).",
        KEEP_CASE,
        SOURCE_STEM,
        TARGET_STEM,
        IBM1_PASSES,
        HMM_PASSES,
        MAX_LENGTH,
        INDEPENDENT,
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
  public void align(Bitext bitext, List<Bitext> extra, Call call, Consumer<Directions> sink)
      throws IOException {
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
    add(bitext, aligner, call);
    int written = aligner.size();
    extra.forEach(more -> add(more, aligner, call));
    if (call.get(INDEPENDENT)) {
      aligner.alignIndependently(written, call.workers(), call.monitor(), sink);
    } else {
      aligner.align(written, call.workers(), call.monitor(), sink);
    }
  }

  private static void add(Bitext bitext, WordAligner aligner, Call call) {
    int leftOut = 0;
    try (Cursor<List<String>> sources = bitext.source().open();
        Cursor<List<String>> targets = bitext.target().open()) {
      for (long left = bitext.source().count(); left > 0; left -= BATCH) {
        List<List<List<String>>> batch =
            call.workers().map(2, side -> batch(side == 0 ? sources : targets));
        aligner.addAll(batch.get(0), batch.get(1), call.workers());
        for (int pair = 0; pair < batch.get(0).size(); pair++) {
          List<String> one = batch.get(0).get(pair);
          List<String> other = batch.get(1).get(pair);
          if (!aligner.uses(one, other)) {
            call.add(one.isEmpty() || other.isEmpty() ? AlignTask.EMPTY : TOO_LONG, 1);
            leftOut++;
          }
        }
      }
    }
    if (leftOut > 0) {
      call.monitor()
          .warn(
              bitext.source().name()
                  + ": Pairs with an empty side, or one longer than max-length, get no links: "
                  + leftOut
                  + ".");
    }
  }

  private static List<List<String>> batch(Cursor<List<String>> side) {
    return Stream.generate(side::next).limit(BATCH).flatMap(Optional::stream).toList();
  }
}
