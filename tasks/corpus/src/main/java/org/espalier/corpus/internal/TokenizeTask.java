package org.espalier.corpus.internal;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;
import org.espalier.corpus.text.Normalization;
import org.espalier.corpus.text.Tokenizer;

/** The task {@code tokenize}. */
public final class TokenizeTask implements Task {
  private static final Input TEXT = Input.of("text", "Raw text, a sentence to a line.");
  private static final Parameter<Normalization> NORMALIZE =
      TokenizerFields.NORMALIZE.orElse(Normalization.FULL);
  private static final Parameter<Boolean> REMOVE_SPACES =
      Parameter.flag(
          "remove-spaces", "First remove the spaces, as from Japanese in another segmentation.");
  private static final Output TOKENS =
      Output.of("text", "The same sentences, with a space between tokens.");
  private static final Score SENTENCES = Score.count("sentences", "Sentences read.");
  private static final Score TOKEN_COUNT = Score.count("tokens", "Tokens written.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "tokenize",
        Language.VERSION,
        "Normalises raw text and splits it into tokens.",
        TEXT,
        TokenizerFields.LANGUAGE,
        TokenizerFields.MODEL,
        NORMALIZE,
        REMOVE_SPACES,
        TOKENS,
        SENTENCES,
        TOKEN_COUNT);
  }

  @Override
  public List<Field> alsoRequired(Set<String> given) {
    return TokenizerFields.required(given);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return TokenizerFields.needs(settings);
  }

  @Override
  public void run(Call call) throws IOException {
    Tokenizer tokenizer = TokenizerFields.open(call, call.get(NORMALIZE));
    if (call.find(TokenizerFields.MODEL).isPresent() && call.get(NORMALIZE) != Normalization.FULL) {
      call.monitor()
          .warn("A model normalises as it was trained to, so 'normalize' does nothing here.");
    }
    boolean removeSpaces = call.get(REMOVE_SPACES);
    try (TextWriter out = call.writer(TOKENS)) {
      call.eachSentence(
          Text.lines(call.get(TEXT)),
          () ->
              raw -> {
                List<String> words =
                    tokenizer.split(removeSpaces ? String.join("", Text.split(raw)) : raw);
                call.add(SENTENCES, 1);
                call.add(TOKEN_COUNT, words.size());
                return String.join(" ", words);
              },
          out::line);
    }
  }
}
