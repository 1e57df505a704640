package org.espalier.evaluate.internal;

import java.util.List;
import org.espalier.api.Declaration;
import org.espalier.evaluate.Bleu;

/** The mean of {@link Bleu#plusOne}. */
public final class BleuPlusOneMetric extends SentenceMeanMetric {
  @Override
  public Declaration declaration() {
    return Declaration.of(
        "bleu+1",
        1,
        "Sentence BLEU of tokenised text, with 1 added to the counts of 2- to 4-grams.",
        LOWERCASE,
        TOKENIZE,
        Measures.paired(SCORE, "Mean BLEU+1, from 0 to 100."),
        Measures.SENTENCES);
  }

  @Override
  double score(List<String> hypothesis, List<List<String>> references) {
    return Bleu.plusOne(new Bleu(references).statistics(hypothesis));
  }
}
