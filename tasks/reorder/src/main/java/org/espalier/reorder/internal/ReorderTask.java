package org.espalier.reorder.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Bundle;
import org.espalier.corpus.Conllu;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Format;
import org.espalier.corpus.RawLines;
import org.espalier.corpus.Text;
import org.espalier.corpus.text.Tokenizer;
import org.espalier.parse.Parsers;
import org.espalier.reorder.Preorderer;
import org.espalier.reorder.Rules;

/** The task {@code reorder}. */
public final class ReorderTask implements Task {
  private static final Input TREES =
      Input.of(
              "trees",
              "Dependency trees; of an n-best list, the best. Put bracketed trees through convert."
                  + " Give them and rules, or else a system.")
          .optional();
  private static final Input RULES = Rules.INPUT.optional();
  private static final Input SYSTEM = Bundle.INPUT.choosing(Parsers.ANY_CODE).optional();
  private static final Input RAW =
      Input.of(
              "text",
              "Raw text, a sentence to a line. Give it with a system, in place of rules and trees.")
          .optional()
          .as(Input.Role.PROCESSED);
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
        RULES,
        TREES,
        SYSTEM,
        RAW,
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
    return Needs.heap(sizes.of(SYSTEM) > 0 ? 1024 : 64, 0).parallel();
  }

  @Override
  public List<Field> alsoRequired(Set<String> given) {
    return given.contains(SYSTEM.name()) ? List.of(RAW) : List.of(RULES, TREES);
  }

  @Override
  public Optional<Input> streamed(Set<String> inputs) {
    return Optional.of(RAW).filter(text -> inputs.contains(SYSTEM.name()));
  }

  @Override
  public void run(Call call) throws IOException {
    boolean raw = call.find(SYSTEM).isPresent();
    for (Input other : raw ? List.of(RULES, TREES) : List.of(RAW)) {
      if (call.find(other).isPresent()) {
        throw new InputException(
            "'reorder' takes no '" + other.name() + "' here.",
            "Give 'rules' and 'trees', or else 'system' and 'text'.");
      }
    }
    try (TextWriter text = call.writer(TEXT);
        TextWriter orders = call.writer(ORDER)) {
      Consumer<Lines> sink =
          lines -> {
            text.line(lines.text());
            orders.line(lines.order());
          };
      if (raw) {
        Bundle system = Bundle.open(call.get(SYSTEM), call.scratch());
        Tokenizer tokenizer = Tokenizer.load(system.get(Bundle.Part.TOKENIZER));
        Preorderer preorderer = new Preorderer(system);
        RawLines.each(
            call,
            RAW,
            () ->
                preorderer
                    .session()
                    .andThen(done -> lines(done, call))
                    .compose(line -> tokenizer.split(line.text())),
            sink);
      } else {
        Rules rules = Rules.read(call.get(RULES));
        call.eachSentence(
            dependencies(call.get(TREES)),
            () -> tree -> lines(new Preorderer.Reordered(tree, rules.order(tree)), call),
            sink);
      }
    }
  }

  static Source<DependencyTree> dependencies(InputFile trees) {
    if (Format.of(trees) == Format.BRACKETS) {
      throw InputException.in(
          trees.name(),
          "Expected dependency trees, but found bracketed trees.",
          "Put them through the task convert first.");
    }
    return Conllu.read(trees);
  }

  private static Lines lines(Preorderer.Reordered sentence, Call call) {
    call.add(SENTENCES, 1);
    call.add(FALLBACKS, sentence.tree().fallback() ? 1 : 0);
    return new Lines(Text.join(sentence.words()), sentence.order().format());
  }
}
