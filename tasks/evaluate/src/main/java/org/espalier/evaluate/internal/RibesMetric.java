package org.espalier.evaluate.internal;

import java.util.List;
import org.espalier.api.Declaration;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;

/** The mean of {@link Ribes}, with the best reference for each sentence. */
public final class RibesMetric extends SentenceMeanMetric {
  private static final Parameter<Boolean> KEEP_CASE =
      Parameter.flag("keep-case", "Tell upper from lower case.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "ribes",
        1,
        "Rank correlation of the word order of tokenised text with the reference's.",
        KEEP_CASE,
        TOKENIZE,
        Measures.paired(SCORE, "Mean RIBES, from 0 to 100."),
        Measures.SENTENCES);
  }

  @Override
  boolean ignoresCase(Settings settings) {
    return !settings.get(KEEP_CASE);
  }

  @Override
  double score(List<String> hypothesis, List<List<String>> references) {
    double best = 0;
    for (List<String> reference : references) {
      best = Math.max(best, Ribes.score(hypothesis, reference));
    }
    return best;
  }
}
