package org.espalier.translate.lm;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.espalier.api.Monitor;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.shared.Logs;

/**
 * Estimates an interpolated modified Kneser-Ney model (Chen and Goodman 1998), in memory and
 * without pruning. Unigrams are interpolated with the uniform distribution, which is where the
 * unknown word gets its mass.
 */
public final class KneserNey {
  private static final double[] FALLBACK_DISCOUNTS = {0, 0.5, 1, 1.5};

  private final Vocabulary vocabulary = Vocabulary.of(Markers.ALL);
  private final IntArrayList text = new IntArrayList();

  public void add(List<String> sentence) {
    text.add(LanguageModel.START);
    for (String word : sentence) {
      text.add(vocabulary.add(Markers.escape(word)));
    }
    text.add(LanguageModel.END);
  }

  /** The model of the sentences added so far, of which there must be one at least. */
  public LanguageModel estimate(int order, Monitor monitor) {
    if (text.isEmpty() || order < 1 || order > LanguageModel.HIGHEST_ORDER) {
      throw new IllegalArgumentException("no sentences, or no model of order " + order);
    }
    return LanguageModel.of(Vocabulary.of(vocabulary.strings()), levels(order, monitor));
  }

  private List<Level> levels(int order, Monitor monitor) {
    Deque<NgramCounts> counted =
        new ArrayDeque<>(NgramCounts.of(text.toIntArray(), vocabulary.size(), order, monitor));
    monitor.begin("estimate", order);
    List<Level> levels = new ArrayList<>();
    double[] lower = {1.0 / (vocabulary.size() - 1)};
    float[] backoffs = new float[1];
    for (int length = 1; length <= order; length++) {
      NgramCounts ngrams = counted.remove();
      lower = interpolate(ngrams, discounts(ngrams.counts(), length, monitor), lower, backoffs);
      float[] logProbabilities = new float[lower.length];
      for (int ngram = 0; ngram < lower.length; ngram++) {
        logProbabilities[ngram] = log(lower[ngram]);
      }
      backoffs = new float[length < order ? lower.length : 0];
      levels.add(new Level(ngrams.first(), ngrams.words(), logProbabilities, backoffs));
      monitor.advance(1);
    }
    levels.get(0).logProbabilities()[LanguageModel.START] = -99;
    return levels;
  }

  /**
   * p(w | h) = (c(hw) - D(c(hw))) / c(h) + b(h) p(w | h'), where b(h) is the mass that was
   * discounted. Returns the probabilities, and fills in the log of b.
   */
  private static double[] interpolate(
      NgramCounts ngrams, double[] discounts, double[] lower, float[] backoffs) {
    int[] counts = ngrams.counts();
    double[] probabilities = new double[counts.length];
    for (int context = 0; context < backoffs.length; context++) {
      int from = ngrams.first()[context];
      int to = ngrams.first()[context + 1];
      double total = 0;
      double discounted = 0;
      for (int ngram = from; ngram < to; ngram++) {
        total += counts[ngram];
        discounted += discounts[Math.min(counts[ngram], 3)];
      }
      for (int ngram = from; ngram < to; ngram++) {
        double kept = counts[ngram] - discounts[Math.min(counts[ngram], 3)];
        probabilities[ngram] = (kept + discounted * lower[ngrams.suffixes()[ngram]]) / total;
      }
      backoffs[context] = from == to ? 0 : log(discounted / total);
    }
    return probabilities;
  }

  /** D(k) = k - (k + 1) Y n(k + 1) / n(k), with Y = n(1) / (n(1) + 2 n(2)). */
  private static double[] discounts(int[] counts, int length, Monitor monitor) {
    double[] seen = new double[6];
    for (int count : counts) {
      seen[Math.min(count, 5)]++;
    }
    double ratio = seen[1] / (seen[1] + 2 * seen[2]);
    double[] discounts = new double[4];
    for (int count = 1; count <= 3; count++) {
      discounts[count] = count - (count + 1) * ratio * seen[count + 1] / seen[count];
      if (!(discounts[count] > 0 && discounts[count] <= count)) {
        monitor.warn(
            "The text is too small or too regular for Kneser-Ney discounts of "
                + length
                + "-grams; using 0.5, 1 and 1.5.");
        return FALLBACK_DISCOUNTS;
      }
    }
    return discounts;
  }

  /** Rounded as in ARPA text, so that both forms of a model give the same scores. */
  private static float log(double probability) {
    return (float)
        (Math.round(Logs.ln(probability) / Logs.LN_10 * ArpaWriter.UNIT) / ArpaWriter.UNIT);
  }
}
