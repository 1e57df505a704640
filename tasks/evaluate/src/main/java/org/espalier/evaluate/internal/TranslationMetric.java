package org.espalier.evaluate.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.espalier.api.Call;
import org.espalier.api.InputFile;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.corpus.References;
import org.espalier.corpus.Text;
import org.espalier.corpus.text.Habits;
import org.espalier.evaluate.Metric;

/** A metric of tokenised text against one or more reference translations. */
abstract class TranslationMetric implements Metric {
  static final Parameter<Boolean> LOWERCASE = Parameter.flag("lowercase", "Ignore case.");

  static final Parameter<Tokenization> TOKENIZE =
      Parameter.oneOf(
              "tokenize",
              "For raw text, the tokeniser as sacreBLEU names it; none takes the tokens as given.",
              Tokenization.class)
          .orElse(Tokenization.NONE);

  /** The statistics of one sentence. */
  abstract double[] statistics(List<String> hypothesis, List<List<String>> references);

  boolean ignoresCase(Settings settings) {
    return settings.get(LOWERCASE);
  }

  /** False if the metric sees only characters. */
  boolean countsWords() {
    return true;
  }

  @Override
  public final boolean takesSeveralReferences() {
    return true;
  }

  @Override
  public final List<String> options(Settings settings) {
    String casing = "case:" + (ignoresCase(settings) ? "lower" : "mixed");
    Tokenization tokens = settings.get(TOKENIZE);
    return tokens == Tokenization.NONE
        ? List.of(casing)
        : List.of(casing, "tokenize:" + TOKENIZE.domain().format(tokens));
  }

  @Override
  public final Source<double[]> measure(InputFile system, List<InputFile> references, Call call) {
    UnaryOperator<List<String>> casing =
        ignoresCase(call.settings())
            ? words -> words.stream().map(Text::lowerCase).toList()
            : words -> words;
    Tokenization tokens = countsWords() ? call.get(TOKENIZE) : Tokenization.NONE;
    Function<List<String>, List<String>> prepare = casing.andThen(tokens::split);
    return Text.words(system)
        .zip(
            References.read(references).sentences(),
            (words, right) ->
                statistics(prepare.apply(words), right.stream().map(prepare).toList()));
  }

  /** Warns if the output is plainly tokenised or cased otherwise than the references. */
  final void warnOfMismatch(InputFile system, List<InputFile> references, Call call) {
    Habits own = Habits.of(Text.words(system));
    Habits right = Habits.of(References.read(references).sentences().map(all -> all.get(0)));
    if (countsWords() && own.differsInTokens(right)) {
      system.warn(
          call.get(TOKENIZE) == Tokenization.NONE
              ? "Only one of it and the reference is tokenised, which lowers the score. Tokenise"
                  + " both alike; or, to publish, detokenise both and add --tokenize 13a."
              : "Only one of it and the reference is tokenised, so the score compares with no one"
                  + " else's. Detokenise it.");
    }
    if (!ignoresCase(call.settings()) && own.differsInCase(right)) {
      system.warn(
          "Only one of it and the reference has capitals, which lowers the score. Recase it, or"
              + " score without case.");
    }
  }
}
