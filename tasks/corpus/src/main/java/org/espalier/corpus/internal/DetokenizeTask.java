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
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;
import org.espalier.corpus.text.Normalization;
import org.espalier.corpus.text.Tokenizer;

/** The task {@code detokenize}. */
public final class DetokenizeTask implements Task {
  private static final Input TEXT = Input.of("text", "Tokenised text, a sentence to a line.");
  private static final Output RAW =
      Output.of("text", "The same sentences, spaced as they are written.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "detokenize",
        1,
        "Joins tokens into raw text.",
        TEXT,
        TokenizerFields.LANGUAGE,
        TokenizerFields.MODEL,
        RAW);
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
    Tokenizer tokenizer = TokenizerFields.open(call, Normalization.NONE);
    try (TextWriter out = call.writer(RAW)) {
      call.eachSentence(Text.words(call.get(TEXT)), () -> tokenizer::join, out::line);
    }
  }
}
