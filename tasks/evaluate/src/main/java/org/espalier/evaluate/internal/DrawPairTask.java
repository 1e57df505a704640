package org.espalier.evaluate.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.align.Frontier;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Text;
import org.espalier.corpus.Treebanks;

/** The task {@code draw-pair}. */
public final class DrawPairTask implements Task {
  private static final int LINE = 20;
  private static final int LINK_HEIGHT = 70;
  private static final int FEWEST_WORDS = 5;
  private static final int MOST_WORDS = 12;

  private static final Input SOURCE = Input.of("source", "Tokenised text.");
  private static final Input TREES = Input.of("trees", "Bracketed trees of its translations.");
  private static final Input LINKS = Input.of("links", "The word links, as source-target.");
  private static final Input NEW_TREES =
      Input.of("new-trees", "Other trees, to draw the pair a second time.").optional();
  private static final Input NEW_LINKS = Input.of("new-links", "Other links, likewise.").optional();
  private static final Parameter<Integer> SENTENCE =
      Parameter.whole(
              "sentence",
              "The pair's number. By default, the first with 5 to 12 target words in which the new"
                  + " tree or links change the number of frontier nodes; or else the first of all.",
              1,
              Integer.MAX_VALUE)
          .optional();
  private static final Parameter<String> TITLE =
      Parameter.text("title", "The picture's heading.").orElse("Frontier nodes are shaded");
  private static final Output FIGURE = Output.figure("figure", "An SVG picture.");

  private record Version(long number, List<String> source, PhraseTree tree, Alignment links) {
    Frontier frontier() {
      return Frontier.of(tree, links);
    }
  }

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "draw-pair",
        2,
        "Draws a sentence pair: the target's tree with its frontier nodes shaded, and the links.",
        SOURCE,
        TREES,
        LINKS,
        NEW_TREES,
        NEW_LINKS,
        Pharaoh.ONE_BASED,
        SENTENCE,
        TITLE,
        FIGURE);
  }

  @Override
  public void run(Call call) {
    boolean twice = call.find(NEW_TREES).or(() -> call.find(NEW_LINKS)).isPresent();
    Source<List<Version>> pairs =
        versions(call, call.get(TREES), call.get(LINKS))
            .zip(
                versions(
                    call,
                    call.find(NEW_TREES).orElse(call.get(TREES)),
                    call.find(NEW_LINKS).orElse(call.get(LINKS))),
                (before, after) -> twice ? List.of(before, after) : List.of(before));
    Optional<Integer> asked = call.find(SENTENCE);
    List<Version> chosen =
        pairs
            .first(
                pair -> asked.isPresent() ? pair.get(0).number() == asked.get() : isTelling(pair))
            .or(() -> pairs.first(pair -> asked.isEmpty()))
            .orElseThrow(
                () ->
                    InputException.in(
                        call.get(SOURCE).name(),
                        "There is no sentence " + asked.orElse(1) + ".",
                        "Sentences count from 1."));
    Drawing drawing = new Drawing(call.get(TITLE));
    double top = LINE;
    for (int at = 0; at < chosen.size(); at++) {
      top =
          draw(
              drawing,
              top + LINE,
              chosen.get(at),
              twice ? List.of(", before", ", after").get(at) : "");
    }
    drawing.write(call, FIGURE);
  }

  private static boolean isTelling(List<Version> pair) {
    Version last = pair.get(pair.size() - 1);
    int words = last.tree().words().size();
    return FEWEST_WORDS <= words
        && words <= MOST_WORDS
        && !last.tree().fallback()
        && (pair.size() == 1 || pair.get(0).frontier().size() != last.frontier().size());
  }

  /** Returns the height of the source words. */
  private static double draw(Drawing drawing, double top, Version pair, String which) {
    Frontier frontier = pair.frontier();
    drawing.text(
        0,
        top,
        Drawing.BAR,
        "Sentence " + pair.number() + which + ": " + frontier.size() + " frontier nodes");
    TreePicture tree =
        new TreePicture(
            drawing,
            top + LINE / 2.0,
            pair.tree(),
            node -> frontier.spans(node.start(), node.end()));
    double line = tree.wordLine + LINK_HEIGHT;
    double slack =
        tree.middles.get(0)
            + tree.middles.get(tree.middles.size() - 1)
            - pair.source().stream().mapToDouble(Drawing::width).sum();
    double gap = Math.max(LINE / 2.0, slack / Math.max(1, pair.source().size()));
    double[] middles = new double[pair.source().size()];
    double left = 0;
    for (int word = 0; word < middles.length; word++) {
      double width = Drawing.width(pair.source().get(word)) + gap;
      middles[word] = left + width / 2;
      drawing.centred(middles[word], line, Drawing.INK, pair.source().get(word));
      left += width;
    }
    for (int link = 0; link < pair.links().size(); link++) {
      drawing.line(
          tree.middles.get(pair.links().target(link)),
          tree.wordLine + LINE / 4.0,
          middles[pair.links().source(link)],
          line - 3 * LINE / 4.0,
          Drawing.BAR);
    }
    return line + LINE;
  }

  private static Source<Version> versions(Call call, InputFile trees, InputFile links) {
    return Text.words(call.get(SOURCE))
        .zip(Brackets.read(trees).map(Treebanks::withoutEmptyElements), Map::entry)
        .zipIndexed(
            Pharaoh.read(links, call.get(Pharaoh.ONE_BASED)),
            (pair, found, index) -> {
              int words = pair.getValue().words().size();
              Pharaoh.requireInside(found, pair.getKey().size(), words, links.name(), index + 1);
              return new Version(index + 1, pair.getKey(), pair.getValue(), found);
            });
  }
}
