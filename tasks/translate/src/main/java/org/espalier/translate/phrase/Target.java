package org.espalier.translate.phrase;

import java.util.Arrays;
import java.util.List;
import org.espalier.translate.internal.shared.Logs;
import org.espalier.translate.lm.LanguageModel;

/**
 * What is known of a phrase's translation before there are weights or a sentence.
 *
 * @param ids the words' numbers in the language model
 * @param alone their base-10 log-probability without any context
 * @param unknown whether it is a source word that is passed through
 */
record Target(List<String> words, float[] scores, int[] ids, float alone, boolean unknown) {
  static Target of(List<String> words, float[] scores, boolean unknown, LanguageModel model) {
    int[] ids = new int[words.size()];
    float alone = 0;
    int state = LanguageModel.NO_CONTEXT;
    for (int at = 0; at < ids.length; at++) {
      ids[at] = model.id(words.get(at));
      long step = model.step(state, ids[at]);
      alone += LanguageModel.logProbability(step);
      state = LanguageModel.state(step);
    }
    return new Target(words, scores, ids, alone, unknown);
  }

  static Target passedThrough(String word, LanguageModel model) {
    float[] scores = new float[PhrasePair.ALL_SCORES];
    Arrays.fill(scores, PhrasePair.PREVIOUS, scores.length, (float) -Logs.ln(Orientation.COUNT));
    return of(List.of(word), scores, true, model);
  }
}
