package org.espalier.evaluate.internal;

import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Score;
import org.espalier.api.Task;
import org.espalier.corpus.Sentence;

/** The task {@code count}. */
public final class CountTask implements Task {
  private static final Input TEXT = Input.of("text", "Tokenised text, or a treebank.");
  private static final Score SENTENCES = Score.count("sentences", "Sentences read.");
  private static final Score WORDS = Score.count("words", "Their words.");
  private static final Score LENGTH =
      Score.of("length", "Words in a sentence, on average.").withDecimals(1);

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "count", 2, "Counts sentences and words.", TEXT, SENTENCES, WORDS, LENGTH);
  }

  @Override
  public boolean printsScores() {
    return true;
  }

  @Override
  public void run(Call call) {
    Sentence.read(call.get(TEXT))
        .forEach(
            sentence -> {
              call.add(SENTENCES, 1);
              call.add(WORDS, sentence.size());
              call.average(LENGTH, sentence.size());
            });
  }
}
