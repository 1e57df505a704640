package org.espalier.parse.internal.tasks;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Bundle;
import org.espalier.corpus.Compact;
import org.espalier.corpus.ConlluSentence;
import org.espalier.corpus.Forests;
import org.espalier.corpus.Format;
import org.espalier.corpus.Limits;
import org.espalier.corpus.RawLines;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.corpus.text.Habits;
import org.espalier.corpus.text.Tokenizer;
import org.espalier.parse.Parser;
import org.espalier.parse.Parsers;

/** The task {@code parse}. */
public final class ParseTask implements Task {
  private static final Input MODEL =
      Input.of("model", "A parser of any type. Give it or a system.")
          .choosing(Parsers.CODE)
          .optional();
  private static final Input SYSTEM = Bundle.INPUT.choosing(Parsers.ANY_CODE).optional();
  private static final Input TOKENIZER =
      Input.of("tokenizer", "A model from train-tokenizer.").optional();
  private static final Input TEXT =
      Input.of(
              "text",
              "Tokenised text, a sentence to a line; or a treebank, of which only the words are"
                  + " read. With a system or a tokenizer, raw text.")
          .as(Input.Role.PROCESSED);
  private static final Parameter<Integer> NBEST =
      Parameter.whole(
              "nbest", "Distinct trees to write for each sentence.", 1, Parser.MOST_CANDIDATES)
          .orElse(1);
  private static final Parameter<Boolean> FOREST =
      Parameter.flag(
          "forest", "Write each sentence's nbest phrase-structure trees as a packed forest.");
  private static final Parameter<Boolean> GOLD_TAGS =
      Parameter.flag("gold-tags", "Keep the tags of the treebank given as text.");
  private static final Parameter<Boolean> VARY_TAGS =
      Parameter.flag(
          "vary-tags", "Let candidates vary their tags, also where their structure is the same.");
  private static final Parameter<Integer> MAX_LENGTH =
      Parameter.whole(
              "max-length", "Longer sentences get a flagged flat tree.", 1, Limits.SENTENCE_LENGTH)
          .orElse(Parser.Options.best(1).maxLength());
  private static final Output TREES =
      Output.of(
          "trees",
          "A tree or an n-best list for each sentence, CoNLL-U or bracketed; or a forest.");
  private static final Score SENTENCES = Score.count("sentences", "Sentences read.");
  private static final Score FALLBACKS =
      Score.count("fallbacks", "Sentences that got a flagged flat tree.").lowerIsBetter();

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "parse",
        3,
        "Parses text into trees or n-best lists.",
        MODEL,
        SYSTEM,
        TOKENIZER,
        TEXT,
        NBEST,
        FOREST,
        GOLD_TAGS,
        VARY_TAGS,
        MAX_LENGTH,
        Compact.PARAMETER,
        TREES,
        SENTENCES,
        FALLBACKS);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public List<Field> alsoRequired(Set<String> given) {
    return given.contains(SYSTEM.name()) ? List.of() : List.of(MODEL);
  }

  @Override
  public Optional<Input> streamed(Set<String> inputs) {
    return Optional.of(TEXT)
        .filter(text -> inputs.contains(SYSTEM.name()) || inputs.contains(TOKENIZER.name()));
  }

  @Override
  public void run(Call call) throws IOException {
    if (call.find(MODEL).isPresent() && call.find(SYSTEM).isPresent()) {
      throw new InputException(
          "A system has its own parser.", "Give only one of 'model' and 'system'.");
    }
    Optional<Bundle> system =
        call.find(SYSTEM).isPresent()
            ? Optional.of(Bundle.open(call.get(SYSTEM), call.scratch()))
            : Optional.empty();
    Optional<InputFile> tokenizer =
        call.find(TOKENIZER).or(() -> system.map(bundle -> bundle.get(Bundle.Part.TOKENIZER)));
    InputFile text = call.get(TEXT);
    Parser.Options options =
        new Parser.Options(
            call.get(NBEST), call.get(GOLD_TAGS), call.get(VARY_TAGS), call.get(MAX_LENGTH));
    if (options.goldTags() && (tokenizer.isPresent() || Format.of(text) == Format.TEXT)) {
      throw InputException.in(
          text.name(),
          "Plain text has no tags to keep.",
          "Give a treebank, or leave out gold-tags.");
    }
    Parser parser =
        Parsers.load(
            call.find(MODEL).orElseGet(() -> system.orElseThrow().get(Bundle.Part.PARSER)));
    // The longest list so far, or 0 while there are only fallbacks.
    AtomicInteger longest = new AtomicInteger();
    BiFunction<ConlluSentence, List<Scored<Tree>>, byte[]> format =
        (given, list) -> {
          Tree best = list.get(0).value();
          count(call, best.fallback());
          longest.accumulateAndGet(
              best.fallback() || best.words().isEmpty() ? 0 : list.size(), Math::max);
          return Compact.encode(
              options.nbest() == 1 ? given.format(best) : Trees.format(list), call);
        };
    Supplier<Function<ConlluSentence, byte[]>> session =
        () -> {
          if (call.get(FOREST)) {
            return forests(parser, options, call).compose(ConlluSentence::sentence);
          }
          Function<Sentence, List<Scored<Tree>>> parse = parser.session(options);
          return given -> format.apply(given, parse.apply(given.sentence()));
        };
    Optional<Function<RawLines.Line, ConlluSentence>> tokenise =
        tokenizer.isPresent() ? Optional.of(tokenising(tokenizer.get(), text)) : Optional.empty();
    try (TextWriter out = call.writer(TREES)) {
      if (call.streams().isPresent()) {
        RawLines.each(
            call, TEXT, () -> session.get().compose(tokenise.orElseThrow()), out::writeBytes);
      } else {
        Source<ConlluSentence> sentences =
            tokenise.isPresent() ? RawLines.of(text).map(tokenise.get()) : tokenised(text);
        if (parser.batchSize() > 1 && !call.get(FOREST)) {
          call.eachSentence(
              Batches.of(sentences.map(ConlluSentence::sentence), parser, options, call.monitor())
                  .zip(sentences, Map::entry),
              () -> both -> format.apply(both.getValue(), both.getKey().get()),
              out::writeBytes);
        } else {
          call.eachSentence(sentences, session, out::writeBytes);
        }
      }
    }
    if (options.nbest() > 1 && longest.get() == 1) {
      call.monitor()
          .warn(
              "Lists of %s trees were asked for, but this '%s' parser gave one tree for each sentence. To choose among trees, use a parser that gives lists."
                  .formatted(options.nbest(), parser.type()));
    }
  }

  private static Function<RawLines.Line, ConlluSentence> tokenising(InputFile model, InputFile text)
      throws IOException {
    RawLines.requireText(text);
    Tokenizer tokenizer = Tokenizer.load(model);
    return line -> ConlluSentence.of(line.number(), tokenizer.tokens(line.text()));
  }

  private static Source<ConlluSentence> tokenised(InputFile text) {
    Source<ConlluSentence> sentences = ConlluSentence.read(text);
    if (Format.of(text) == Format.TEXT
        && Habits.of(sentences.map(given -> given.sentence().words())).isRaw()) {
      text.warn(
          "Its punctuation is attached to words, unlike a treebank's. Tokenise it, or give a"
              + " tokenizer.");
    }
    return sentences;
  }

  private static Function<Sentence, byte[]> forests(
      Parser parser, Parser.Options options, Call call) {
    return parser
        .forestSession(options)
        .andThen(
            forest -> {
              count(call, forest.fallback());
              return Compact.encode(Forests.format(forest), call);
            });
  }

  private static void count(Call call, boolean fallback) {
    call.add(SENTENCES, 1);
    call.add(FALLBACKS, fallback ? 1 : 0);
  }
}
