package org.espalier.system.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Parameter;
import org.espalier.corpus.Bundle;
import org.espalier.corpus.Bundle.Part;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.corpus.text.Casing;
import org.espalier.corpus.text.Recaser;
import org.espalier.corpus.text.Tokenizer;
import org.espalier.parse.Parser;
import org.espalier.parse.Parsers;
import org.espalier.reorder.Preorderer;
import org.espalier.translate.Decoder;
import org.espalier.translate.Weights;
import org.espalier.translate.lm.LanguageModel;
import org.espalier.translate.phrase.PhraseDecoder;
import org.espalier.translate.phrase.PhraseTable;
import org.espalier.translate.phrase.ZonedSentence;
import org.espalier.translate.syntax.ChartDecoder;
import org.espalier.translate.syntax.ForestDecoder;
import org.espalier.translate.syntax.RuleExtractor;
import org.espalier.translate.syntax.RuleTable;

/**
 * Tokenises, parses, reorders, decodes, recases and detokenises, as far as a bundle has the parts.
 */
public final class Pipeline {
  /** The decoders that a bundle can hold. */
  enum Kind {
    PHRASE,
    FOREST,
    STRING_TO_TREE
  }

  static final Parameter<Kind> DECODER =
      Parameter.oneOf("decoder", "The kind of translation system.", Kind.class).orElse(Kind.PHRASE);
  static final Parameter<Boolean> LOWERCASE =
      Parameter.flag("lowercase", "The table's source side is in lower case.");
  static final Parameter<Integer> FOREST_SIZE =
      Parameter.whole(
              "forest-size",
              "For the decoder forest, the trees packed into each forest.",
              1,
              Parser.MOST_CANDIDATES)
          .orElse(1);

  private final Bundle system;
  private final Tokenizer tokenizer;
  private final Tokenizer detokenizer;
  private final Optional<Recaser> recaser;
  private final Supplier<Function<List<String>, List<String>>> translating;

  /** Loads every part, or throws an {@link InputException}. */
  public Pipeline(Bundle system, Path scratch) throws IOException {
    this.system = system;
    tokenizer = Tokenizer.load(system.get(Part.TOKENIZER));
    detokenizer = Tokenizer.load(system.get(Part.DETOKENIZER));
    recaser =
        system.find(Part.RECASER).isPresent()
            ? Optional.of(Recaser.load(system.get(Part.RECASER)))
            : Optional.empty();
    LanguageModel model = LanguageModel.load(system.get(Part.LM));
    translating =
        switch (system.get(DECODER)) {
          case PHRASE -> phraseBased(model, scratch);
          case FOREST -> fromTrees(model);
          case STRING_TO_TREE -> intoTrees(model);
        };
  }

  String sourceLanguage() {
    return tokenizer.language();
  }

  String targetLanguage() {
    return detokenizer.language();
  }

  /** A function for one thread. */
  public UnaryOperator<String> session() {
    Function<List<String>, List<String>> translate = translating.get();
    return raw -> {
      List<String> source = tokenizer.split(raw);
      List<String> target = translate.apply(source);
      return detokenizer.join(recaser.map(model -> model.recase(target, source)).orElse(target));
    };
  }

  private Supplier<Function<List<String>, List<String>>> phraseBased(
      LanguageModel model, Path scratch) throws IOException {
    PhraseDecoder.Breadth usual = PhraseDecoder.Breadth.DEFAULT;
    PhraseDecoder.Breadth breadth =
        new PhraseDecoder.Breadth(
            search("beam", 1, usual.beam()),
            search("distortion-limit", -1, usual.distortion()),
            search("translations", 1, usual.translations()),
            !system.get(Parameter.flag("no-future-distortion", "")));
    Supplier<Function<List<String>, List<String>>> prepare = fromWords();
    return sessions(
        new PhraseDecoder(PhraseTable.load(system.get(Part.TABLE), scratch), model, breadth),
        () -> prepare.get().andThen(ZonedSentence::of));
  }

  private Supplier<Function<List<String>, List<String>>> intoTrees(LanguageModel model)
      throws IOException {
    ChartDecoder.Breadth usual = ChartDecoder.Breadth.DEFAULT;
    ChartDecoder.Breadth breadth =
        new ChartDecoder.Breadth(
            search("pop-limit", 1, usual.popLimit()),
            search("translations", 1, usual.translations()),
            search("max-span", 1, usual.maxSpan()));
    return sessions(
        new ChartDecoder(rules(RuleExtractor.TreeSide.TARGET), model, breadth), fromWords());
  }

  private Supplier<Function<List<String>, List<String>>> fromTrees(LanguageModel model)
      throws IOException {
    ForestDecoder.Breadth usual = ForestDecoder.Breadth.DEFAULT;
    ForestDecoder.Breadth breadth =
        new ForestDecoder.Breadth(
            search("pop-limit", 1, usual.popLimit()),
            search("translations", 1, usual.translations()));
    Parser parser = Parsers.load(system.get(Part.PARSER));
    Parser.Options options = Parser.Options.best(system.get(FOREST_SIZE));
    return sessions(
        new ForestDecoder(rules(RuleExtractor.TreeSide.SOURCE), model, breadth),
        () -> {
          Function<Sentence, PhraseForest> parse =
              options.nbest() > 1
                  ? parser.forestSession(options)
                  : parser.session(options).andThen(this::forestOfBest);
          return parse
              .<List<String>>compose(Sentence::untagged)
              .andThen(
                  forest ->
                      new PhraseForest(
                          cased(forest.words()), forest.nodes(), forest.graph(), forest.root()));
        });
  }

  private PhraseForest forestOfBest(List<Scored<Tree>> list) {
    if (list.get(0).value() instanceof PhraseTree tree) {
      return PhraseForest.of(tree);
    }
    throw InputException.in(
        system.get(Part.PARSER).name(),
        "This parser gives dependencies, but the decoder needs phrases.",
        "Give the parser that the rules were extracted with.");
  }

  private RuleTable rules(RuleExtractor.TreeSide side) throws IOException {
    RuleTable table = RuleTable.load(system.get(Part.TABLE));
    if (table.side() != side) {
      throw InputException.in(
          system.get(Part.TABLE).name(),
          "These rules have their trees on the other side.",
          "Use the decoder forest for source trees, and string-to-tree for target trees.");
    }
    return table;
  }

  private Supplier<Function<List<String>, List<String>>> fromWords() throws IOException {
    if (system.find(Part.RULES).isEmpty()) {
      return () -> this::cased;
    }
    Preorderer preorderer = new Preorderer(system);
    return () -> preorderer.session().andThen(reordered -> cased(reordered.words()));
  }

  private List<String> cased(List<String> words) {
    return system.get(LOWERCASE)
        ? words.stream().map(Casing.of(tokenizer.language())::lower).toList()
        : words;
  }

  private int search(String name, int least, int usual) {
    return system.get(Parameter.whole(name, "", least, 1_000_000).orElse(usual));
  }

  private <S> Supplier<Function<List<String>, List<String>>> sessions(
      Decoder<S> decoder, Supplier<Function<List<String>, S>> prepare) {
    InputFile file = system.get(Part.WEIGHTS);
    Weights weights = Weights.read(file, decoder.features(), file.monitor()::warn);
    return () ->
        prepare.get().andThen(decoder.session(weights, 1)).andThen(list -> list.get(0).words());
  }
}
