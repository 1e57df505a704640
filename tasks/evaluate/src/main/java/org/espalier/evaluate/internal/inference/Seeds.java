package org.espalier.evaluate.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which runs of a paired test belong to which seed. The system's runs come first.
 *
 * @param paired whether both sides have the same seeds in the same order, and share something
 *     random, such as the parser that both start from
 */
public record Seeds(Side system, Side baseline, boolean paired) {
  /** One run on each side. */
  public static final Seeds NONE = new Seeds(new Side(1, 1), new Side(1, 1), false);

  /**
   * One side's runs.
   *
   * @param repeats the consecutive runs of each seed, which are averaged
   */
  public record Side(int seeds, int repeats) {
    private double[] means(double[] scores, int start) {
      double[] means = new double[seeds];
      for (int run = 0; run < seeds * repeats; run++) {
        means[run / repeats] += scores[start + run] / repeats;
      }
      return means;
    }
  }

  /** The seeds of the side that has more. */
  public int most() {
    return Math.max(system.seeds, baseline.seeds);
  }

  /**
   * The independent samples among the runs' scores: each side's seeds, or the pairs' differences.
   */
  List<double[]> samples(double[] scores) {
    double[] first = system.means(scores, 0);
    double[] second = baseline.means(scores, system.seeds * system.repeats);
    if (paired) {
      Arrays.setAll(first, seed -> first[seed] - second[seed]);
    }
    return (paired ? Stream.of(first) : Stream.of(first, second))
        .filter(sample -> sample.length > 1)
        .toList();
  }

  /** Such as "3 paired seeds". */
  public String describe() {
    if (system.seeds != baseline.seeds) {
      return system.seeds + (system.seeds == 1 ? " seed" : " seeds") + " against " + baseline.seeds;
    }
    return most() == 1 ? "1 seed" : most() + (paired ? " paired seeds" : " seeds");
  }
}
