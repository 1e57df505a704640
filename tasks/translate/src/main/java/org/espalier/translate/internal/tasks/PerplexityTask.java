package org.espalier.translate.internal.tasks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;
import org.espalier.corpus.text.Habits;
import org.espalier.translate.lm.LanguageModel;

/** The task {@code perplexity}. */
public final class PerplexityTask implements Task {
  static final Input MODEL = Input.of("model", "A language model, ARPA or binary.");

  private static final Input TEXT = Input.of("text", "Tokenised text, a sentence to a line.");
  private static final Output SENTENCES =
      Output.of("log-probabilities", "The base-10 log-probability of each sentence.");
  private static final Score SCORE =
      Score.of("score", "Perplexity, unknown words included.").withDecimals(3).lowerIsBetter();
  private static final Score KNOWN =
      Score.of("known", "Perplexity without the unknown words.").withDecimals(3).lowerIsBetter();
  private static final Score TOKENS = Score.count("tokens", "Words and sentence ends.");
  private static final Score UNKNOWN =
      Score.count("unknown", "Words that the model has not seen.").lowerIsBetter();

  private static final int BATCH = 256;

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "perplexity",
        2,
        "Measures how well a language model predicts a text.",
        MODEL,
        TEXT,
        SENTENCES,
        SCORE,
        KNOWN,
        TOKENS,
        UNKNOWN);
  }

  @Override
  public boolean printsScores() {
    return true;
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Heap.languageModel(sizes.of(MODEL));
  }

  @Override
  public void run(Call call) throws IOException {
    LanguageModel model = LanguageModel.load(call.get(MODEL));
    Source<List<String>> text = Text.words(call.get(TEXT));
    Habits.compare(text, word -> model.id(word) != LanguageModel.UNKNOWN, call.monitor());
    Totals totals = new Totals();
    try (TextWriter out = call.writer(SENTENCES)) {
      List<int[]> batch = new ArrayList<>();
      text.forEach(
          sentence -> {
            int[] words = new int[sentence.size()];
            Arrays.setAll(words, at -> model.id(sentence.get(at)));
            batch.add(words);
            if (batch.size() == BATCH) {
              score(batch, model, totals, out);
            }
          });
      score(batch, model, totals, out);
    }
    if (totals.tokens == 0) {
      throw InputException.in(
          call.get(TEXT).name(), "There are no sentences to score.", "Give a text with some.");
    }
    if (totals.unknown > 0
        && LanguageModel.logProbability(model.step(LanguageModel.NO_CONTEXT, LanguageModel.UNKNOWN))
            <= -100) {
      call.monitor()
          .warn(
              call.get(MODEL).name()
                  + " has no <unk>, so each unknown word has the log-probability -100. Read the"
                  + " score 'known', or train the model with <unk>.");
    }
    call.set(SCORE, StrictMath.pow(10, -totals.all / totals.tokens));
    call.set(KNOWN, StrictMath.pow(10, -totals.known / (totals.tokens - totals.unknown)));
    call.add(TOKENS, totals.tokens);
    call.add(UNKNOWN, totals.unknown);
    call.note("signature", "perplexity|order:" + model.order() + "|unknown:included|end:included");
  }

  /** Scores a batch, and empties it. */
  private static void score(List<int[]> batch, LanguageModel model, Totals totals, TextWriter out) {
    float[][] logProbabilities = model.logProbabilities(batch.toArray(int[][]::new));
    for (int at = 0; at < batch.size(); at++) {
      out.line(Text.number(totals.add(batch.get(at), logProbabilities[at]), 6));
    }
    batch.clear();
  }

  private static final class Totals {
    private double all;
    private double known;
    private long tokens;
    private long unknown;

    /** Returns the sentence's log-probability. */
    double add(int[] words, float[] logProbabilities) {
      double sum = 0;
      for (int at = 0; at < logProbabilities.length; at++) {
        sum += logProbabilities[at];
        if (at < words.length && words[at] == LanguageModel.UNKNOWN) {
          unknown++;
        } else {
          known += logProbabilities[at];
        }
      }
      tokens += logProbabilities.length;
      all += sum;
      return sum;
    }
  }
}
