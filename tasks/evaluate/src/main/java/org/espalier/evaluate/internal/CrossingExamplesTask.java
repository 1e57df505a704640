package org.espalier.evaluate.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.PhraseForest.Node;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Text;
import org.espalier.corpus.Treebanks;

/** The task {@code crossing-examples}. */
public final class CrossingExamplesTask implements Task {
  private static final int LINE = 20;
  private static final int MOST_WORDS = 22;
  private static final String NOUN_PHRASE = "NP";

  private static final Input SYSTEM =
      Input.of("system", "Bracketed trees, such as those of zones.");
  private static final Input BASELINE = Input.of("baseline", "Other trees of the same sentences.");
  private static final Input REFERENCE = Input.of("reference", "The right trees.");
  private static final Parameter<Integer> COUNT =
      Parameter.whole("count", "Sentences to show.", 1, 100).orElse(3);
  private static final Parameter<String> TITLE =
      Parameter.text("title", "The picture's heading.").orElse("Noun phrases");
  private static final Output FIGURE = Output.figure("figure", "An SVG picture of their brackets.");

  private record Example(
      List<String> words, List<Node> system, List<Node> baseline, List<Node> reference) {
    boolean isWrong(Node span) {
      return reference.stream().anyMatch(span::crosses);
    }

    boolean crosses(List<Node> spans) {
      return spans.stream().anyMatch(this::isWrong);
    }
  }

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "crossing-examples",
        2,
        "Shows the first short sentences in which the noun phrases of just one of two systems cross the right ones.",
        SYSTEM,
        BASELINE,
        REFERENCE,
        COUNT,
        TITLE,
        FIGURE);
  }

  @Override
  public void run(Call call) {
    List<Example> shown = new ArrayList<>();
    Source<PhraseTree> reference = trees(call, REFERENCE);
    trees(call, SYSTEM)
        .zip(trees(call, BASELINE), List::of)
        .zipIndexed(
            reference,
            (pair, right, index) -> {
              if (pair.stream().anyMatch(tree -> tree.words().size() != right.words().size())) {
                throw reference.faultAt(
                    index,
                    "The trees of this sentence differ in length.",
                    "Give trees of the same text.");
              }
              return new Example(
                  right.words(), spans(pair.get(0)), spans(pair.get(1)), spans(right));
            })
        .forEach(
            example -> {
              if (shown.size() < call.get(COUNT)
                  && example.words.size() <= MOST_WORDS
                  && example.crosses(example.system) != example.crosses(example.baseline)) {
                shown.add(example);
              }
            });
    Drawing drawing = new Drawing(call.get(TITLE));
    drawing.note(shown.isEmpty() ? "No sentence differs." : "«These» cross a right phrase.");
    double top = 2 * LINE;
    for (Example example : shown) {
      line(drawing, top + LINE, "reference", example, example.reference);
      line(drawing, top + 2 * LINE, "baseline", example, example.baseline);
      line(drawing, top + 3 * LINE, "system", example, example.system);
      top += 4 * LINE;
    }
    drawing.write(call, FIGURE);
  }

  private static void line(
      Drawing drawing, double height, String name, Example example, List<Node> spans) {
    List<String> words = new ArrayList<>(example.words);
    for (Node span : spans) {
      boolean wrong = example.isWrong(span);
      words.set(span.start(), (wrong ? "«" : "[") + words.get(span.start()));
      words.set(span.end() - 1, words.get(span.end() - 1) + (wrong ? "»" : "]"));
    }
    drawing.text(0, height, Drawing.QUIET, name);
    drawing.text(
        4 * LINE, height, example.crosses(spans) ? Drawing.ACCENT : Drawing.INK, Text.join(words));
  }

  private static Source<PhraseTree> trees(Call call, Input input) {
    return Brackets.read(call.get(input))
        .map(Treebanks::withoutEmptyElements)
        .map(Treebanks::withoutFunctionTags);
  }

  /** Those of several words, each after those inside it. */
  private static List<Node> spans(PhraseTree tree) {
    return PhraseForest.of(tree).nodes().stream()
        .filter(node -> node.label().equals(NOUN_PHRASE) && node.end() - node.start() > 1)
        .distinct()
        .sorted(Comparator.comparingInt(span -> span.end() - span.start()))
        .toList();
  }
}
