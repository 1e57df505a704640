package org.espalier.translate.internal.tasks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Needs;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.corpus.Text;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.lm.KneserNey;
import org.espalier.translate.lm.LanguageModel;

/** The task {@code train-lm}. */
public final class TrainLmTask implements Task {
  private static final Input TEXT =
      Input.of("text", "Tokenised text, a sentence to a line.").many().as(Input.Role.TRAINING);
  private static final Parameter<Integer> ORDER =
      Parameter.whole("order", "Words in the longest n-grams.", 1, LanguageModel.HIGHEST_ORDER)
          .orElse(5);
  private static final Parameter<LmForm> FORMAT = LmForm.PARAMETER.orElse(LmForm.ARPA);
  private static final Score SENTENCES = Score.count("sentences", "Sentences trained on.");
  private static final Score SKIPPED =
      Score.count("skipped", "Empty lines, which were left out.").lowerIsBetter();
  private static final Score NGRAMS = Score.count("ngrams", "N-grams of all lengths.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "train-lm",
        3,
        "Trains an n-gram language model with interpolated modified Kneser-Ney smoothing.",
        TEXT,
        ORDER,
        FORMAT,
        LmForm.MODEL,
        SENTENCES,
        SKIPPED,
        NGRAMS);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Heap.training(Scratch.SORT_MEGABYTES, sizes.total(), 5 + settings.get(ORDER) / 5);
  }

  @Override
  public void run(Call call) throws IOException {
    Path path = call.path(LmForm.MODEL);
    LanguageModel model;
    try (KneserNey estimator = new KneserNey(call.scratch())) {
      read(call, estimator);
      if (call.get(FORMAT) == LmForm.BINARY) {
        estimator.write(call.get(ORDER), path, call.monitor());
        model = LanguageModel.load(InputFile.of(path));
      } else {
        model = estimator.estimate(call.get(ORDER), call.monitor());
        model.saveArpa(path);
      }
    }
    call.add(NGRAMS, IntStream.rangeClosed(1, model.order()).map(model::count).sum());
  }

  private static void read(Call call, KneserNey estimator) {
    long[] lines = {0};
    long[] kept = {0};
    for (InputFile file : call.all(TEXT)) {
      Text.words(file)
          .forEach(
              sentence -> {
                lines[0]++;
                if (!sentence.isEmpty()) {
                  estimator.add(sentence);
                  kept[0]++;
                }
              });
    }
    if (kept[0] == 0) {
      throw InputException.in(
          call.get(TEXT).name(), "There are no words to train on.", "Give a text with some.");
    }
    call.add(SENTENCES, kept[0]);
    call.add(SKIPPED, lines[0] - kept[0]);
  }
}
