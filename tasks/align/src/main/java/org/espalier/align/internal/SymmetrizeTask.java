package org.espalier.align.internal;

import org.espalier.align.Directions;
import org.espalier.api.Call;
import org.espalier.api.Choice;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Pharaoh;

/** The task {@code symmetrize}. */
public final class SymmetrizeTask implements Task {
  private static final Choice<Symmetrization> METHOD =
      Choice.of("method", "How to combine the links.", Symmetrization.class)
          .orElse("grow-diag-final-and");
  private static final Input FORWARD =
      Input.of("forward", "Source-target links, made with at most one for each target word.");
  private static final Input REVERSE =
      Input.of("reverse", "Source-target links, made with at most one for each source word.");
  private static final Output LINKS =
      Output.of("links", "Source-target links counted from 0, a sentence pair to a line.");
  private static final Score PAIRS = Score.count("pairs", "Sentence pairs read.");
  private static final Score LINK_COUNT = Score.count("link-count", "Links written.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "symmetrize",
        2,
        "Combines the word links of two directions into one alignment.",
        METHOD,
        FORWARD,
        REVERSE,
        Pharaoh.ONE_BASED,
        LINKS,
        PAIRS,
        LINK_COUNT);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public void run(Call call) {
    boolean oneBased = call.get(Pharaoh.ONE_BASED);
    Source<Directions> pairs =
        Pharaoh.read(call.get(FORWARD), oneBased)
            .zip(Pharaoh.read(call.get(REVERSE), oneBased), Directions::new);
    try (TextWriter out = call.writer(LINKS)) {
      call.eachSentence(
          call.get(METHOD).combine(pairs, call),
          () ->
              work -> {
                Alignment links = work.get();
                call.add(PAIRS, 1);
                call.add(LINK_COUNT, links.size());
                return Pharaoh.format(links);
              },
          out::line);
    }
  }
}
