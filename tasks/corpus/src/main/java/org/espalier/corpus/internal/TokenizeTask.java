package org.espalier.corpus.internal;

import java.util.function.UnaryOperator;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;

/** The task {@code tokenize}. */
public final class TokenizeTask implements Task {
  private static final Input TEXT = Input.of("text", "Raw text, a sentence to a line.");
  private static final Parameter<Language> LANGUAGE =
      Parameter.oneOf("language", "The text's language.", Language.class);
  private static final Parameter<Boolean> REMOVE_SPACES =
      Parameter.flag(
          "remove-spaces", "First remove the spaces, as from Japanese in another segmentation.");
  private static final Output TOKENS =
      Output.of("text", "The same sentences in NFKC, with a space between tokens.");
  private static final Score SENTENCES = Score.count("sentences", "Sentences read.");
  private static final Score TOKEN_COUNT = Score.count("tokens", "Tokens written.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "tokenize",
        Language.VERSION,
        "Normalises raw text and splits it into tokens.",
        TEXT,
        LANGUAGE,
        REMOVE_SPACES,
        TOKENS,
        SENTENCES,
        TOKEN_COUNT);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(settings.get(LANGUAGE).megabytes(), 0).parallel();
  }

  @Override
  public void run(Call call) {
    UnaryOperator<String> tokenizer = call.get(LANGUAGE).tokenizer();
    boolean removeSpaces = call.get(REMOVE_SPACES);
    try (TextWriter out = call.writer(TOKENS)) {
      call.eachSentence(
          Text.lines(call.get(TEXT)),
          () ->
              raw -> {
                String line =
                    tokenizer.apply(removeSpaces ? String.join("", Text.split(raw)) : raw);
                call.add(SENTENCES, 1);
                call.add(TOKEN_COUNT, Text.split(line).size());
                return line;
              },
          out::line);
    }
  }
}
