package org.espalier.reorder.internal;

import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Conllu;
import org.espalier.corpus.Format;
import org.espalier.corpus.Order;
import org.espalier.corpus.Text;
import org.espalier.reorder.Rules;

/** The task {@code reorder}. */
public final class ReorderTask implements Task {
  private static final Input TREES =
      Input.of(
          "trees",
          "Dependency trees; of an n-best list, the best. Put bracketed trees through convert.");
  private static final Output TEXT =
      Output.of("text", "The reordered words, a sentence to a line.");
  private static final Output ORDER =
      Output.of("order", "Each source word's new rank from 0, a sentence to a line.");
  private static final Score SENTENCES = Score.count("sentences", "Sentences read.");
  private static final Score FALLBACKS =
      Score.count("fallbacks", "Sentences that kept their order because their tree is a fallback.")
          .lowerIsBetter();

  private record Lines(String text, String order) {}

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "reorder",
        2,
        "Puts the words of parsed sentences into another language's order.",
        Rules.INPUT,
        TREES,
        TEXT,
        ORDER,
        SENTENCES,
        FALLBACKS);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(64, 0).parallel();
  }

  @Override
  public void run(Call call) {
    Rules rules = Rules.read(call.get(Rules.INPUT));
    InputFile trees = call.get(TREES);
    if (Format.of(trees) == Format.BRACKETS) {
      throw InputException.in(
          trees.name(),
          "Expected dependency trees, but found bracketed trees.",
          "Put them through the task convert first.");
    }
    try (TextWriter text = call.writer(TEXT);
        TextWriter orders = call.writer(ORDER)) {
      call.eachSentence(
          Conllu.read(trees),
          () ->
              tree -> {
                call.add(SENTENCES, 1);
                call.add(FALLBACKS, tree.fallback() ? 1 : 0);
                Order order = rules.order(tree);
                return new Lines(Text.join(order.apply(tree.words())), order.format());
              },
          (Lines lines) -> {
            text.line(lines.text());
            orders.line(lines.order());
          });
    }
  }
}
