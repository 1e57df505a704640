package org.espalier.reorder.internal;

import java.util.Optional;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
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
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.Text;
import org.espalier.reorder.ReferenceOrders;

/** The task {@code reference-orders}. */
public final class ReferenceOrdersTask implements Task {
  private static final Input SOURCE =
      Input.of("source", "The sentences to order: tokenised text, or a treebank.");
  private static final Input LINKS =
      Input.of("links", "Source-target word links to their translations.");
  private static final Input TARGET =
      Input.of("target", "The translations, to check that the links fit them too.").optional();
  private static final Output ORDERS =
      Output.of("orders", "Each source word's rank from 0, a sentence to a line; equal ranks tie.");
  private static final Score SENTENCES = Score.count("sentences", "Sentences read.");
  private static final Score UNLINKED =
      Score.count("unlinked", "Sentences without a link, which get an empty line.").lowerIsBetter();

  private record Linked(int length, Alignment links) {}

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "reference-orders",
        2,
        "Orders source words as their translations are ordered, from word links.",
        SOURCE,
        LINKS,
        TARGET,
        Pharaoh.ONE_BASED,
        ORDERS,
        SENTENCES,
        UNLINKED);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(64, 0);
  }

  @Override
  public void run(Call call) {
    try (TextWriter out = call.writer(ORDERS)) {
      call.eachSentence(
          sentences(call),
          () ->
              sentence -> {
                call.add(SENTENCES, 1);
                call.add(UNLINKED, sentence.links().size() == 0 ? 1 : 0);
                return ReferenceOrders.of(sentence.length(), sentence.links()).format();
              },
          out::line);
    }
  }

  private static Source<Linked> sentences(Call call) {
    InputFile source = call.get(SOURCE);
    InputFile links = call.get(LINKS);
    boolean oneBased = call.get(Pharaoh.ONE_BASED);
    Optional<InputFile> target = call.find(TARGET);
    if (target.isPresent()) {
      return Pharaoh.pairs(source, target.get(), links, oneBased)
          .map(pair -> new Linked(pair.source().size(), pair.links()));
    }
    return Text.words(source)
        .zipIndexed(
            Pharaoh.read(links, oneBased),
            (words, found, index) ->
                requireInside(new Linked(words.size(), found), links, index + 1));
  }

  private static Linked requireInside(Linked sentence, InputFile file, long line) {
    Alignment links = sentence.links();
    int last = links.size() - 1;
    if (last >= 0 && links.source(last) >= sentence.length()) {
      throw InputException.at(
          file.name(),
          line,
          "The link "
              + links.source(last)
              + "-"
              + links.target(last)
              + " is outside its source sentence of "
              + sentence.length()
              + " words.",
          "The links may be target-source, or count from 1: add --target to find out.");
    }
    return sentence;
  }
}
