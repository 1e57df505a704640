package org.espalier.corpus.internal;

import java.io.IOException;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.corpus.Text;
import org.espalier.corpus.text.Languages;
import org.espalier.corpus.text.Recaser;

/** The task {@code train-recaser}. */
public final class TrainRecaserTask implements Task {
  private static final Input TEXT =
      Input.of("text", "Tokenised text that has its case, or a treebank.");
  private static final Output MODEL = Output.model("model", "For recase and bundle.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "train-recaser",
        1,
        "Learns which words are written with capitals.",
        TEXT,
        LowercaseTask.LANGUAGE,
        MODEL);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(128, 8 * sizes.total());
  }

  @Override
  public void run(Call call) throws IOException {
    Source<List<String>> text = Text.words(call.get(TEXT));
    if (text.first(words -> !words.isEmpty()).isEmpty()) {
      throw InputException.in(
          text.name(), "There is no sentence to learn from.", "Check the file.");
    }
    Recaser.learn(text, call.find(LowercaseTask.LANGUAGE).map(Languages::require).orElse(""))
        .save(call.path(MODEL));
  }
}
