package org.espalier.parse.internal.tasks;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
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
import org.espalier.corpus.Compact;
import org.espalier.corpus.Forests;
import org.espalier.corpus.Format;
import org.espalier.corpus.Limits;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.parse.Parser;
import org.espalier.parse.Parsers;

/** The task {@code parse}. */
public final class ParseTask implements Task {
  private static final Input MODEL =
      Input.of("model", "A parser of any type.").choosing(Parsers.CODE);
  private static final Input TEXT =
      Input.of(
              "text",
              "Tokenised text, a sentence to a line; or a treebank, of which only the words are read.")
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
        2,
        "Parses text into trees or n-best lists.",
        MODEL,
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
  public void run(Call call) throws IOException {
    InputFile text = call.get(TEXT);
    Parser.Options options =
        new Parser.Options(
            call.get(NBEST), call.get(GOLD_TAGS), call.get(VARY_TAGS), call.get(MAX_LENGTH));
    if (options.goldTags() && Format.of(text) == Format.TEXT) {
      throw InputException.in(
          text.name(),
          "Plain text has no tags to keep.",
          "Give a treebank, or leave out gold-tags.");
    }
    Parser parser = Parsers.load(call.get(MODEL));
    // The longest list so far, or 0 while there are only fallbacks.
    AtomicInteger longest = new AtomicInteger();
    try (TextWriter out = call.writer(TREES)) {
      Source<Sentence> sentences = Sentence.read(text);
      Function<List<Scored<Tree>>, byte[]> format =
          list -> {
            Tree best = list.get(0).value();
            count(call, best.fallback());
            longest.accumulateAndGet(
                best.fallback() || best.words().isEmpty() ? 0 : list.size(), Math::max);
            return Compact.encode(
                options.nbest() == 1 ? Trees.format(best) : Trees.format(list), call);
          };
      if (call.get(FOREST)) {
        call.eachSentence(sentences, () -> forests(parser, options, call), out::writeBytes);
      } else if (parser.batchSize() > 1) {
        call.eachSentence(
            Batches.of(sentences, parser, options, call.monitor()),
            () -> list -> format.apply(list.get()),
            out::writeBytes);
      } else {
        call.eachSentence(
            sentences, () -> parser.session(options).andThen(format), out::writeBytes);
      }
    }
    if (options.nbest() > 1 && longest.get() == 1) {
      call.monitor()
          .warn(
              "Lists of %s trees were asked for, but this '%s' parser gave one tree for each sentence. To choose among trees, use a parser that gives lists."
                  .formatted(options.nbest(), parser.type()));
    }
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
