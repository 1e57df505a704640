package org.espalier.translate.internal.tasks;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.api.Call;
import org.espalier.api.Input;
import org.espalier.api.Parameter;
import org.espalier.api.Source;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Text;
import org.espalier.translate.syntax.ForestDecoder;
import org.espalier.translate.syntax.RuleExtractor;
import org.espalier.translate.syntax.RuleExtractor.Options;
import org.espalier.translate.syntax.RuleExtractor.TreeSide;

/** What the tasks that extract rules share: their settings, and how they read a parsed bitext. */
final class RuleFields {
  enum Branching {
    RIGHT,
    LEFT,
    NONE
  }

  static final Input LINKS = Input.of("links", "The word links of each pair, as source-target.");
  static final Parameter<Branching> BINARIZE =
      Parameter.oneOf(
              "binarize",
              "The side on which long phrases branch. The decoder does the same to its input.",
              Branching.class)
          .orElse(Branching.RIGHT);
  static final Parameter<Integer> COMPOSE =
      Parameter.whole("compose", "Minimal rules in a composed rule; 1 gives minimal rules.", 1, 8)
          .orElse(Options.DEFAULT.compose());
  static final Parameter<Integer> VARIABLES =
      Parameter.whole("variables", "Variables in a composed rule.", 0, 10)
          .orElse(Options.DEFAULT.variables());
  static final Parameter<Integer> WORDS =
      Parameter.whole("words", "Words on either side of a composed rule.", 1, 100)
          .orElse(Options.DEFAULT.words());
  static final Parameter<Integer> UNLINKED =
      Parameter.whole(
              "unlinked",
              "Unlinked words attach as high as they can. Also extract each rule with up to so"
                  + " many of those around its string.",
              0,
              10)
          .orElse(Options.DEFAULT.unlinked());

  /** A tree of so many words, with its translation. */
  record Example(PhraseTree tree, int words, List<String> string, Alignment links) {
    boolean isUsable() {
      return links.size() > 0 && !tree.fallback() && words <= ForestDecoder.LONGEST_SENTENCE;
    }

    /** Returns its number there. */
    int addTo(RuleExtractor extractor) {
      return extractor.add(tree, string, links);
    }
  }

  private RuleFields() {}

  static RuleExtractor extractor(Call call, TreeSide side, int translations) throws IOException {
    return new RuleExtractor(
        new Options(
            side,
            switch (call.get(BINARIZE)) {
              case RIGHT -> Optional.of(Binarization.RIGHT);
              case LEFT -> Optional.of(Binarization.LEFT);
              case NONE -> Optional.empty();
            },
            call.get(COMPOSE),
            call.get(VARIABLES),
            call.get(WORDS),
            call.get(UNLINKED),
            translations),
        call.scratch());
  }

  static Source<Example> examples(Call call, Input source, Input target, TreeSide side) {
    boolean onSource = side == TreeSide.SOURCE;
    Source<Alignment> links = Pharaoh.read(call.get(LINKS), call.get(Pharaoh.ONE_BASED));
    return Brackets.read(call.get(onSource ? source : target))
        .zip(Text.words(call.get(onSource ? target : source)), Map::entry)
        .zip(
            links,
            (pair, linked) ->
                new Example(pair.getKey(), pair.getKey().words().size(), pair.getValue(), linked))
        .mapIndexed(
            (example, index) -> {
              int string = example.string().size();
              Pharaoh.requireInside(
                  example.links(),
                  onSource ? example.words() : string,
                  onSource ? string : example.words(),
                  links.name(),
                  index + 1);
              return example;
            });
  }
}
