package org.espalier.align.internal;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.espalier.align.Aligner;
import org.espalier.align.Directions;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Score;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.Text;

/** The task {@code align}. */
public final class AlignTask implements Task {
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
  private static final Output FORWARD =
      Output.of("forward", "Source-target links, at most one for each target word.");
  private static final Output REVERSE =
      Output.of("reverse", "Source-target links, at most one for each source word.");
  private static final Score PAIRS = Score.count("pairs", "Sentence pairs read, extra ones too.");
  static final Score EMPTY =
      Score.count("empty", "Pairs left out for an empty side.").lowerIsBetter();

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
        Aligner.CHOICE,
        FORWARD,
        REVERSE,
        PAIRS,
        EMPTY);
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
    Aligner.Bitext bitext = bitext(call.get(SOURCE), call.get(TARGET), call);
    List<Aligner.Bitext> extra =
        IntStream.range(0, extraSources.size())
            .mapToObj(at -> bitext(extraSources.get(at), extraTargets.get(at), call))
            .toList();
    try (TextWriter forward = call.writer(FORWARD);
        TextWriter reverse = call.writer(REVERSE)) {
      Consumer<Directions> sink =
          links -> {
            forward.line(Pharaoh.format(links.forward()));
            reverse.line(Pharaoh.format(links.reverse()));
          };
      call.get(Aligner.CHOICE).align(bitext, extra, call, sink);
    }
  }

  private static Aligner.Bitext bitext(InputFile source, InputFile target, Call call) {
    List<Source<List<String>>> sides = List.of(Text.words(source), Text.words(target));
    call.workers().forEach(2, side -> sides.get(side).count());
    sides.get(0).requireSameLength(sides.get(1));
    call.add(PAIRS, sides.get(0).count());
    return new Aligner.Bitext(sides.get(0), sides.get(1));
  }
}
