package org.espalier.translate.internal.mert;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import org.espalier.evaluate.Bleu;

/** All the translations of one sentence that tuning has seen: their features and statistics. */
public final class Candidates {
  private final Bleu reference;
  private final int[] tuned;
  private final LongOpenHashSet seen = new LongOpenHashSet();
  private final FloatArrayList features = new FloatArrayList();
  private final IntArrayList statistics = new IntArrayList();

  /** Keeps the features with these numbers, and renumbers them from 0. */
  public Candidates(Bleu reference, int[] tuned) {
    this.reference = reference;
    this.tuned = tuned;
  }

  /** Adds a translation, unless it is there already. */
  public void add(List<String> words, double[] values) {
    long fingerprint = words.hashCode();
    for (int feature : tuned) {
      fingerprint = HashCommon.mix(fingerprint) + Float.floatToIntBits((float) values[feature]);
    }
    if (seen.add(fingerprint)) {
      for (int feature : tuned) {
        features.add((float) values[feature]);
      }
      for (double statistic : reference.statistics(words)) {
        statistics.add((int) statistic);
      }
    }
  }

  /** The BLEU statistics of any translation of the sentence. */
  public double[] statistics(List<String> words) {
    return reference.statistics(words);
  }

  public int size() {
    return seen.size();
  }

  /** Each candidate's score. */
  float[] scores(double[] weights) {
    float[] values = features.elements();
    float[] scores = new float[size()];
    for (int candidate = 0; candidate < scores.length; candidate++) {
      double score = 0;
      for (int feature = 0; feature < weights.length; feature++) {
        score += weights[feature] * values[candidate * weights.length + feature];
      }
      scores[candidate] = (float) score;
    }
    return scores;
  }

  /** Adds a multiple of a candidate's statistics to the sums. */
  void addTo(double[] sums, int candidate, int times) {
    int[] values = statistics.elements();
    for (int at = 0; at < Bleu.STATISTICS; at++) {
      sums[at] += times * values[candidate * Bleu.STATISTICS + at];
    }
  }
}
