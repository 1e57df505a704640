package org.espalier.evaluate.internal;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.References;
import org.espalier.corpus.Text;
import org.espalier.corpus.Treebanks;
import org.espalier.evaluate.Bleu;

/** The task {@code changed-sentences}. */
public final class ChangedSentencesTask implements Task {
  private static final Input SYSTEM = Input.of("system", "One system's translations.");
  private static final Input SYSTEM_TREES =
      Input.of("system-trees", "The bracketed source trees that it used, as decode writes them.");
  private static final Input BASELINE = Input.of("baseline", "The other system's translations.");
  private static final Input BASELINE_TREES = Input.of("baseline-trees", "The trees that it used.");
  private static final Input REFERENCE = Input.of("reference", "The reference translations.");
  private static final Parameter<Integer> COUNT =
      Parameter.whole("count", "Sentences to draw.", 1, 100).orElse(5);
  private static final Parameter<Integer> MAX_LENGTH =
      Parameter.whole("max-length", "Longer sentences are not drawn.", 1, 200).orElse(25);
  private static final Parameter<String> TITLE =
      Parameter.text("title", "The picture's heading.").orElse("The sentences that changed most");
  private static final Output FIGURE =
      Output.figure("figure", "An SVG picture of their translations and trees.");
  private static final Score BETTER =
      Score.count("better", "Sentences whose BLEU+1 is above the baseline's.");
  private static final Score WORSE =
      Score.count("worse", "Sentences whose BLEU+1 is below it.").lowerIsBetter();
  private static final int LINE = 20;

  private record Version(PhraseTree tree, List<String> words) {}

  private record Change(
      long index,
      List<String> reference,
      Version system,
      Version baseline,
      double from,
      double to) {
    double size() {
      return Math.abs(to - from);
    }
  }

  private static final Comparator<Change> SMALLEST_FIRST =
      Comparator.comparingDouble(Change::size).thenComparingLong(change -> -change.index());

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "changed-sentences",
        2,
        "Draws the sentences whose BLEU+1 differs most between two systems, either way.",
        SYSTEM,
        SYSTEM_TREES,
        BASELINE,
        BASELINE_TREES,
        REFERENCE,
        COUNT,
        MAX_LENGTH,
        TITLE,
        FIGURE,
        BETTER,
        WORSE);
  }

  @Override
  public void run(Call call) {
    Queue<Change> largest = new PriorityQueue<>(SMALLEST_FIRST);
    changes(call)
        .forEach(
            change -> {
              if (change.size() > 0) {
                call.add(change.to() > change.from() ? BETTER : WORSE, 1);
                if (change.system().tree().words().size() <= call.get(MAX_LENGTH)) {
                  largest.add(change);
                }
                if (largest.size() > call.get(COUNT)) {
                  largest.remove();
                }
              }
            });
    Drawing drawing = new Drawing(call.get(TITLE));
    drawing.note(
        largest.isEmpty() ? "No sentence changed." : "Shaded nodes are in only one of the trees.");
    double top = 1.5 * LINE;
    for (Change change : largest.stream().sorted(SMALLEST_FIRST.reversed()).toList()) {
      top += 2.5 * LINE;
      drawing.box(-8, top - 13, 3, 17, Drawing.BAR);
      drawing.text(
          0,
          top,
          Drawing.INK,
          "Sentence " + (change.index() + 1) + ". Reference: " + Text.join(change.reference()));
      top = draw(drawing, top, "Baseline", change.from(), change.baseline(), change.system());
      top = draw(drawing, top, "System", change.to(), change.system(), change.baseline());
    }
    drawing.write(call, FIGURE);
  }

  private static double draw(
      Drawing drawing, double top, String name, double score, Version own, Version other) {
    String line = name + ", BLEU+1 " + Text.number(score, 1) + ": " + Text.join(own.words());
    drawing.text(0, top + 1.5 * LINE, Drawing.BAR, line);
    Set<PhraseForest.Node> shared = new HashSet<>(PhraseForest.of(other.tree()).nodes());
    return new TreePicture(drawing, top + 2 * LINE, own.tree(), node -> !shared.contains(node))
        .wordLine;
  }

  private static Source<Change> changes(Call call) {
    return Measures.sideBySide(
            versions(call, SYSTEM, SYSTEM_TREES),
            versions(call, BASELINE, BASELINE_TREES),
            (system, baseline) ->
                Measures.otherWords(system.tree().words(), baseline.tree().words()),
            List::of)
        .zipIndexed(
            References.read(call.all(REFERENCE)).sentences(),
            (both, references, index) -> {
              Bleu bleu = new Bleu(references);
              double from = Bleu.plusOne(bleu.statistics(both.get(1).words()));
              double to = Bleu.plusOne(bleu.statistics(both.get(0).words()));
              return new Change(index, references.get(0), both.get(0), both.get(1), from, to);
            });
  }

  private static Source<Version> versions(Call call, Input text, Input trees) {
    return Brackets.read(call.get(trees))
        .map(Treebanks::withoutEmptyElements)
        .zip(Text.words(call.get(text)), Version::new);
  }
}
