package org.espalier.corpus.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;
import org.espalier.corpus.text.Recaser;

/** The task {@code recase}. */
public final class RecaseTask implements Task {
  private static final Input MODEL = Input.of("model", "A model from train-recaser.");
  private static final Input TEXT = Input.of("text", "Tokenised text, a sentence to a line.");
  private static final Input SOURCE =
      Input.of(
              "source",
              "The tokens that it was translated from, with their case. Unknown words are spelt as"
                  + " there.")
          .optional();
  private static final Output CASED = Output.of("text", "The same tokens, with their case.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "recase",
        1,
        "Restores the case of text that is in lower case.",
        MODEL,
        TEXT,
        SOURCE,
        CASED);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(128, 6 * sizes.of(MODEL)).parallel();
  }

  @Override
  public void run(Call call) throws IOException {
    Recaser recaser = Recaser.load(call.get(MODEL));
    Source<List<String>> text = Text.words(call.get(TEXT));
    Source<Map.Entry<List<String>, List<String>>> pairs =
        call.find(SOURCE).isPresent()
            ? text.zip(Text.words(call.get(SOURCE)), Map::entry)
            : text.map(words -> Map.entry(words, List.of()));
    try (TextWriter out = call.writer(CASED)) {
      call.eachSentence(
          pairs,
          () -> pair -> Text.join(recaser.recase(pair.getKey(), pair.getValue())),
          out::line);
    }
  }
}
