package org.espalier.translate.phrase;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.espalier.translate.FeatureFunction;
import org.espalier.translate.FeatureFunction.Origin;
import org.espalier.translate.internal.shared.Logs;
import org.espalier.translate.lm.LanguageModel;

/**
 * A phrase pair, as the features and the language model read it.
 *
 * @param ids the target words' numbers in the language model
 * @param logLeft that the next phrase lies to the left, once the pair has a place in a sentence
 * @param logRight likewise
 */
record Target(PhrasePair pair, Origin origin, int[] ids, double logLeft, double logRight)
    implements FeatureFunction.Rule {
  private static final int[] NO_VARIABLES = {};

  static Target of(PhrasePair pair, Origin origin, LanguageModel model) {
    int[] ids = new int[pair.target().size()];
    Arrays.setAll(ids, at -> model.id(pair.target().get(at)));
    return new Target(pair, origin, ids, 0, 0);
  }

  static Target passedThrough(String word, LanguageModel model) {
    float[] scores = new float[PhrasePair.ALL_SCORES];
    Arrays.fill(scores, PhrasePair.PREVIOUS, scores.length, (float) -Logs.ln(Orientation.COUNT));
    return of(new PhrasePair(List.of(word), List.of(word), scores), Origin.UNKNOWN, model);
  }

  /** The same pair in a place, which gives the log-odds of a jump to the left by its last word. */
  Target placed(ToDoubleFunction<String> leftOdds) {
    double odds = leftOdds.applyAsDouble(target().get(ids.length - 1));
    double right = JumpModel.logRight(odds);
    return new Target(pair, origin, ids, right + odds, right);
  }

  @Override
  public List<String> source() {
    return pair.source();
  }

  @Override
  public List<String> target() {
    return pair.target();
  }

  @Override
  public int[] variables() {
    return NO_VARIABLES;
  }

  @Override
  public int count() {
    return 0;
  }

  @Override
  public double score(int index) {
    if (index < PhrasePair.ALL_SCORES) {
      return pair.scores()[index];
    }
    return index == PhrasePair.ALL_SCORES ? logLeft : logRight;
  }
}
