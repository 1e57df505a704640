package org.espalier.evaluate.internal.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.evaluate.PairedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Simulates experiments whose true difference is known. The long form, -Dexperiments=4000, gives
 * the figures in docs/claims.md; the short one allows for its own sampling error.
 */
class CalibrationTest {
  private static final int EXPERIMENTS = Integer.getInteger("experiments", 300);
  private static final int SENTENCES = 100;
  private static final int FAMILY = 4;
  private static final double ALPHA = Comparison.ALPHA;
  private static final double EFFECT = 0.03;

  /** The spread between seeds is in units of the standard error that the sentences give one run. */
  enum Design {
    ONE_SEED(1, 1, false, 0),
    THREE_SEEDS_ALIKE(3, 3, false, 0),
    THREE_SEEDS(3, 3, false, 1),
    THREE_SEEDS_FAR_APART(3, 3, false, 5),
    THREE_PAIRED_SEEDS_ALIKE(3, 3, true, 0),
    THREE_PAIRED_SEEDS(3, 3, true, 1),
    THREE_PAIRED_SEEDS_FAR_APART(3, 3, true, 5),
    THREE_SEEDS_AGAINST_ONE(3, 1, false, 2),
    FIVE_SEEDS(5, 5, false, 2);

    final int system;
    final int baseline;
    final boolean paired;
    final double spread;

    Design(int system, int baseline, boolean paired, double spread) {
      this.system = system;
      this.baseline = baseline;
      this.paired = paired;
      this.spread = spread;
    }
  }

  /**
   * A score like LAS: right words over all words, in sentences of 5 to 40. A sentence is easy or
   * hard for both sides, for one side, and for one run; and a seed helps or harms all sentences.
   */
  private static Comparison experiment(Design design, int sentences, double effect, Random random) {
    double noise = 0.1;
    double spread = design.spread * noise / Math.sqrt(SENTENCES);
    int[] lengths = random.ints(sentences, 5, 41).toArray();
    double[] ease = random.doubles(sentences, 0.4, 0.9).toArray();
    double[] sharedLuck =
        DoubleStream.generate(() -> design.paired ? 0.05 * random.nextGaussian() : 0)
            .limit(design.system)
            .toArray();
    List<List<double[][]>> sides = List.of(new ArrayList<>(), new ArrayList<>());
    for (int side = 0; side < 2; side++) {
      int seeds = side == 0 ? design.system : design.baseline;
      double[] suits = DoubleStream.generate(random::nextGaussian).limit(sentences).toArray();
      for (int seed = 0; seed < seeds; seed++) {
        double luck =
            sharedLuck[seed]
                + (seeds > 1 ? spread * random.nextGaussian() : 0)
                + (side == 0 ? effect : 0);
        double[][] run = new double[sentences][];
        for (int at = 0; at < sentences; at++) {
          double right = ease[at] + luck + noise * (0.5 * suits[at] + 0.85 * random.nextGaussian());
          run[at] = new double[] {right * lengths[at], lengths[at]};
        }
        sides.get(side).add(run);
      }
    }
    Seeds seeds =
        new Seeds(
            new Seeds.Side(design.system, 1), new Seeds.Side(design.baseline, 1), design.paired);
    return Comparison.of(
        new PairedTest(sides.get(0), sides.get(1), sums -> sums[0] / sums[1]),
        sentences,
        seeds,
        random.nextInt());
  }

  /** The rate is within its bounds; in the short form, give or take two standard errors. */
  private static void assertRate(String name, long hits, int trials, double least, double most) {
    double rate = (double) hits / trials;
    double slack = EXPERIMENTS >= 4000 ? 0 : 2 * Math.sqrt(most * (1 - most) / trials);
    if (slack == 0) {
      System.out.printf(Locale.ROOT, "%s: %.1f%%%n", name, 100 * rate);
    }
    assertThat(rate).as(name).isBetween(least - 1.5 * slack, most + slack);
  }

  @ParameterizedTest
  @EnumSource
  void intervalsCoverFamiliesHoldAndTheDetectableEffectIsDetected(Design design) {
    Random random = new Random(1);
    List<Comparison> all =
        Stream.generate(() -> experiment(design, SENTENCES, EFFECT, random))
            .limit(EXPERIMENTS)
            .toList();
    assertRate(
        design + " covered",
        all.stream()
            .filter(each -> each.low(ALPHA) <= EFFECT && EFFECT <= each.high(ALPHA))
            .count(),
        EXPERIMENTS,
        0.93,
        0.98);

    // Testing against the true difference is testing a difference of none against 0.
    List<Double> nulls = all.stream().map(each -> each.p(EFFECT)).toList();
    int wrong = 0;
    for (int first = 0; first + FAMILY <= EXPERIMENTS; first += FAMILY) {
      boolean any = false;
      for (int at = 0; at < FAMILY; at++) {
        List<Double> others = new ArrayList<>(nulls.subList(first, first + FAMILY));
        Holm holm = Holm.correct(others.remove(at), others, FAMILY);
        Comparison own = all.get(first + at);
        boolean found = own.low(holm.alpha()) > EFFECT || own.high(holm.alpha()) < EFFECT;
        assertThat(found).as("the interval agrees with p").isEqualTo(holm.p() < ALPHA);
        any |= found;
      }
      wrong += any ? 1 : 0;
    }
    assertRate(design + " false families", wrong, EXPERIMENTS / FAMILY, 0, 0.06);

    // Each experiment is given the effect that the one before it stated. An effect shifts the
    // interval.
    long detected =
        IntStream.range(0, EXPERIMENTS)
            .filter(
                at ->
                    all.get((at + 1) % EXPERIMENTS).low(ALPHA)
                            - EFFECT
                            + all.get(at).detectable(ALPHA)
                        > 0)
            .count();
    assertRate(design + " detected", detected, EXPERIMENTS, 0.75, 0.85);
  }

  @ParameterizedTest
  @CsvSource({"ONE_SEED, 0.03", "THREE_SEEDS_ALIKE, 0.02"})
  void atTheStatedSizeTheIntervalIsAboutAsWideAsTheEffect(Design design, double effect) {
    Random random = new Random(1);
    List<Double> widths = new ArrayList<>();
    for (int trial = 0; trial < 30; trial++) {
      Comparison.Size size =
          experiment(design, SENTENCES, 0, random).sizeToDecide(effect, ALPHA).orElseThrow();
      if (size.seeds() == design.system && size.sentences() > SENTENCES) {
        Comparison larger = experiment(design, (int) size.sentences(), 0, random);
        widths.add((larger.high(ALPHA) - larger.low(ALPHA)) / effect);
      }
    }
    Collections.sort(widths);
    assertThat(widths).hasSizeGreaterThan(5);
    assertThat(widths.get(widths.size() / 2)).isBetween(0.85, 1.3);
  }

  @Test
  void whereSeedsDifferWidelyMoreSeedsAreAskedFor() {
    Comparison comparison = experiment(Design.THREE_SEEDS_FAR_APART, SENTENCES, 0, new Random(1));
    assertThat(comparison.sizeToDecide(0.05, ALPHA).orElseThrow().seeds()).isGreaterThan(3);
  }
}
