package org.espalier.evaluate;

import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Choice;
import org.espalier.api.InputFile;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Variant;

/**
 * Statistics of each sentence, and scores that depend only on their sums. That is all that paired
 * tests need. The declaration lists the metric's parameters and scores, the main one being {@link
 * #SCORE}. Register it in {@code META-INF/services/org.espalier.evaluate.Metric}.
 */
public interface Metric extends Variant {
  Choice<Metric> CHOICE = Choice.of("metric", "What to measure.", Metric.class);

  /** The name of every metric's main score. */
  String SCORE = "score";

  /** The names of a sentence's statistics. */
  List<String> columns();

  /**
   * The statistics of each sentence, in the order of {@link #columns}.
   *
   * @param references exactly one, unless the metric {@link #takesSeveralReferences}
   */
  Source<double[]> measure(InputFile system, List<InputFile> references, Call call);

  /** The same for a judge, which knows the source text. Few metrics need that. */
  default Source<double[]> measure(
      InputFile source, InputFile system, List<InputFile> references, Call call) {
    return measure(system, references, call);
  }

  /** The finite value of a declared score, from the statistics of any sentences, added up. */
  double aggregate(String score, double[] sums);

  /** The settings that change what the scores mean, each as {@code name:value}. */
  default List<String> options(Settings settings) {
    return List.of();
  }

  default boolean takesSeveralReferences() {
    return false;
  }

  /** The scores that these references cannot give, which are then not reported. */
  default List<String> unscored(List<InputFile> references) {
    return List.of();
  }
}
