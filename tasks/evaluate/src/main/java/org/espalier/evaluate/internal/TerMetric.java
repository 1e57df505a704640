package org.espalier.evaluate.internal;

import java.util.List;
import org.espalier.api.Declaration;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;

/** The edits to the nearest reference, over the references' mean length (Snover et al. 2006). */
public final class TerMetric extends TranslationMetric {
  private static final Parameter<Boolean> KEEP_CASE =
      Parameter.flag("keep-case", "Tell upper from lower case.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "ter",
        1,
        "Translation edit rate of tokenised text: insertions, deletions, substitutions and shifts.",
        KEEP_CASE,
        TOKENIZE,
        Measures.paired(SCORE, "Edits for 100 words of the reference.").lowerIsBetter(),
        Measures.SENTENCES);
  }

  @Override
  boolean ignoresCase(Settings settings) {
    return !settings.get(KEEP_CASE);
  }

  @Override
  public List<String> columns() {
    return List.of("sentences", "edits", "words");
  }

  @Override
  double[] statistics(List<String> hypothesis, List<List<String>> references) {
    return new double[] {
      1,
      references.stream().mapToInt(words -> Ter.edits(hypothesis, words)).min().orElseThrow(),
      references.stream().mapToInt(List::size).average().orElseThrow()
    };
  }

  @Override
  public double aggregate(String score, double[] sums) {
    if (!score.equals(SCORE)) {
      return sums[0];
    }
    // Against an empty reference, any word is wholly wrong.
    return sums[2] == 0 && sums[1] > 0 ? 100 : Measures.percent(sums[1], sums[2]);
  }
}
