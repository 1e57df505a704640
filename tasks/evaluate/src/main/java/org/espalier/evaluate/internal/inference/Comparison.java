package org.espalier.evaluate.internal.inference;

import java.util.Optional;
import java.util.stream.Stream;
import org.espalier.evaluate.PairedTest;
import org.espalier.evaluate.internal.bootstrap.Resamples;
import org.hipparchus.stat.descriptive.moment.Variance;
import org.hipparchus.util.MathArrays;

/**
 * A difference between two systems, and how far to trust it. With one seed, intervals are the
 * bootstrap's percentiles. With more, they come from the {@link Noise} of sentences and seeds.
 */
public final class Comparison {
  public static final double ALPHA = 0.05;

  private static final double POWER = 0.8;
  private static final int MOST_SEEDS = 1000;
  private static final double MOST_SENTENCES = 1e9;

  /** Variances below this are rounding errors. */
  private static final double TIE = 1e-18;

  final double difference;
  final int sentences;
  final int seeds;
  final Resamples resamples;
  final Noise noise;
  private final double pOfZero;

  /** The size of an experiment. */
  public record Size(long sentences, int seeds) {}

  Comparison(
      double difference,
      int sentences,
      int seeds,
      Resamples resamples,
      Noise noise,
      double pOfZero) {
    this.difference = difference;
    this.sentences = sentences;
    this.seeds = seeds;
    this.resamples = resamples;
    this.noise = noise;
    this.pOfZero = pOfZero;
  }

  /** Runs the bootstrap of a test of so many sentences. */
  public static Comparison of(PairedTest test, int sentences, Seeds seeds, long randomSeed) {
    double[] scores = test.scores();
    double[][] resampled = test.resampledScores(randomSeed);
    double[] differences = Stream.of(resampled).mapToDouble(test::difference).toArray();

    // How far the seeds drift apart when only the sentences change.
    double interaction = 0;
    for (double[] sample : resampled) {
      for (double[] drifts : seeds.samples(MathArrays.ebeSubtract(sample, scores))) {
        interaction += variance(drifts) / drifts.length / resampled.length;
      }
    }
    // Welch's degrees of freedom, for one sample or two.
    double between = 0;
    double squares = 0;
    for (double[] sample : seeds.samples(scores)) {
      double ofMean = variance(sample) / sample.length;
      between += ofMean;
      squares += ofMean * ofMean / (sample.length - 1);
    }
    // Scores that tie exactly say nothing of their spread, so the sentences' noise stands whole.
    Noise noise =
        between < TIE
            ? new Noise(variance(differences), 0, 0, 1)
            : new Noise(
                Math.max(0, variance(differences) - interaction),
                between,
                interaction,
                between * between / squares);
    Resamples resamples = new Resamples(differences);
    double difference = test.difference(scores);
    double p = seeds.most() == 1 ? resamples.p(0) : noise.p(difference);
    return new Comparison(difference, sentences, seeds.most(), resamples, noise, p);
  }

  private static double variance(double[] values) {
    return new Variance().evaluate(values);
  }

  /** The same, with the p of no difference from another test. */
  public Comparison withP(double other) {
    return new Comparison(difference, sentences, seeds, resamples, noise, other);
  }

  /** The system's score minus the baseline's. */
  public double difference() {
    return difference;
  }

  /** The two-sided p of the hypothesis that the true difference is this value. */
  public double p(double value) {
    if (value == 0) {
      return pOfZero;
    }
    return seeds == 1 ? resamples.p(value) : noise.p(difference - value);
  }

  /** The least p that the bootstrap can give. */
  public double leastP() {
    return seeds == 1 ? resamples.leastP() : Noise.LEAST_P;
  }

  public double low(double alpha) {
    return seeds == 1 ? resamples.low(alpha) : difference - noise.bound(alpha / 2);
  }

  public double high(double alpha) {
    return seeds == 1 ? resamples.high(alpha) : difference + noise.bound(alpha / 2);
  }

  /** The least true difference that a test like this one finds four times in five. */
  public double detectable(double alpha) {
    return noise.detectable(alpha, POWER);
  }

  /**
   * A size at which the interval is narrower than an effect, so that it cannot hold both that and
   * 0. Seeds are added only while they alone take up more than 80% of that width.
   */
  public Optional<Size> sizeToDecide(double effect, double alpha) {
    // The percentiles of one seed are a little wider or narrower than the normal interval.
    double allowed = effect * noise.bound(alpha / 2) / (high(alpha) - low(alpha));
    if (!(allowed > 0)) {
      return Optional.of(new Size(sentences, seeds));
    }
    double most = MOST_SENTENCES / sentences;
    int more = seeds;
    while (noise.scaled(most, seeds, more).bound(alpha / 2) > 0.8 * allowed) {
      if (seeds == 1 || ++more > MOST_SEEDS) {
        return Optional.empty();
      }
    }
    long tooFew = sentences - 1L;
    long enough = (long) MOST_SENTENCES;
    while (enough - tooFew > 1) {
      long middle = (tooFew + enough) / 2;
      if (noise.scaled((double) middle / sentences, seeds, more).bound(alpha / 2) < allowed) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return Optional.of(new Size(enough, more));
  }
}
