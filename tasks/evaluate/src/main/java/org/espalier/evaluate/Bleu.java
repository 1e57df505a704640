package org.espalier.evaluate;

import java.util.Arrays;
import java.util.List;
import org.espalier.corpus.Vocabulary;
import org.espalier.evaluate.internal.ngrams.Ngrams;

/**
 * BLEU, from 0 to 100, on the tokens as given. An instance indexes the references of one sentence,
 * so that each further hypothesis costs a few hash look-ups a word. Any thread may use it.
 */
public final class Bleu {
  private static final int ORDER = 4;
  private static final int REFERENCE_LENGTH = 2 * ORDER;

  /** How many statistics there are: matches and totals of 1- to 4-grams, and reference length. */
  public static final int STATISTICS = REFERENCE_LENGTH + 1;

  private final Vocabulary words = new Vocabulary();
  private final Ngrams ngrams = new Ngrams(ORDER);
  private final int[] lengths;

  public Bleu(List<List<String>> references) {
    if (references.isEmpty()) {
      throw new IllegalArgumentException("no reference");
    }
    lengths = new int[references.size()];
    Arrays.setAll(lengths, reference -> references.get(reference).size());
    Arrays.sort(lengths);
    for (List<String> reference : references) {
      ngrams.add(Ngrams.symbols(reference, words::add));
    }
  }

  /** Whole numbers, so adding and subtracting them is exact. */
  public double[] statistics(List<String> hypothesis) {
    int length = hypothesis.size();
    int[] matches = ngrams.matches(Ngrams.symbols(hypothesis, words::find));
    double[] statistics = new double[STATISTICS];
    for (int order = 0; order < ORDER; order++) {
      statistics[order] = matches[order];
      statistics[ORDER + order] = Math.max(0, length - order);
    }
    int closest = lengths[0];
    for (int other : lengths) {
      closest = Math.abs(other - length) < Math.abs(closest - length) ? other : closest;
    }
    statistics[REFERENCE_LENGTH] = closest;
    return statistics;
  }

  /** Corpus BLEU, without smoothing, from the sum of the sentences' statistics. */
  public static double score(double[] sums) {
    return smoothed(sums, 0);
  }

  /** BLEU+1 of one sentence: 1 is added to the matches and totals of all but the unigrams. */
  public static double plusOne(double[] statistics) {
    return smoothed(statistics, 1);
  }

  /** From 0 to 1. */
  public static double brevityPenalty(double[] sums) {
    double length = sums[ORDER];
    return length >= sums[REFERENCE_LENGTH]
        ? 1
        : StrictMath.exp(1 - sums[REFERENCE_LENGTH] / length);
  }

  private static double smoothed(double[] sums, int added) {
    double product = 1;
    for (int order = 0; order < ORDER; order++) {
      int extra = order == 0 ? 0 : added;
      if (sums[order] + extra == 0) {
        return 0;
      }
      product *= (sums[order] + extra) / (sums[ORDER + order] + extra);
    }
    return 100 * brevityPenalty(sums) * Math.sqrt(Math.sqrt(product));
  }
}
