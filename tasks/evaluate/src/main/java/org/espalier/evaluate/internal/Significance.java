package org.espalier.evaluate.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.espalier.api.Call;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.evaluate.PairedTest;
import org.espalier.evaluate.internal.inference.Comparison;
import org.espalier.evaluate.internal.inference.Seeds;

/** The parameter and scores that every task with a paired test has. */
final class Significance {
  /** A way to find p. */
  enum Method {
    BOOTSTRAP,
    RANDOMISATION
  }

  static final Parameter<Method> TEST =
      Parameter.oneOf(
              "test",
              "The paired test: 1,000 bootstrap samples, or 10,000 trials of randomisation.",
              Method.class)
          .orElse(Method.BOOTSTRAP);
  static final Score DIFFERENCE =
      Score.of("difference", "The system's score minus the baseline's.").withDecimals(4);
  static final Score LOW =
      Score.of("low", "Lower end of the difference's 95% interval.").withDecimals(4);
  static final Score HIGH =
      Score.of("high", "Upper end of the difference's 95% interval.").withDecimals(4);
  static final Score P =
      Score.of("p", "Two-sided p of the difference from the baseline.")
          .withDecimals(4)
          .lowerIsBetter();

  static final double LEAST_P_OF_RANDOMISATION = 1.0 / 10_001;

  private static final int FEW_SENTENCES = 30;

  private Significance() {}

  /** Tests one run against another. */
  static void report(
      Call call, double[][] system, double[][] baseline, ToDoubleFunction<double[]> aggregate) {
    report(call, List.<double[][]>of(system), List.<double[][]>of(baseline), Seeds.NONE, aggregate);
  }

  static Comparison report(
      Call call,
      List<double[][]> system,
      List<double[][]> baseline,
      Seeds seeds,
      ToDoubleFunction<double[]> aggregate) {
    if (system.get(0).length < FEW_SENTENCES) {
      call.monitor()
          .warn("With under " + FEW_SENTENCES + " sentences, the bootstrap is overconfident.");
    }
    PairedTest test = new PairedTest(system, baseline, aggregate);
    int seed = call.get(Parameter.SEED);
    Comparison comparison = Comparison.of(test, system.get(0).length, seeds, seed);
    String method =
        seeds.most() == 1
            ? "paired bootstrap (1,000 samples, so p is at least 0.002)"
            : "paired bootstrap and t";
    if (randomises(call, seeds)) {
      comparison = comparison.withP(test.randomisation(seed));
      method = "approximate randomisation (10,000 trials, so p is at least 0.0001)";
    }
    call.set(DIFFERENCE, comparison.difference());
    call.set(LOW, comparison.low(Comparison.ALPHA));
    call.set(HIGH, comparison.high(Comparison.ALPHA));
    call.set(P, comparison.p(0));
    call.note("test", method + ", " + seeds.describe());
    return comparison;
  }

  /** Exchanging sentences cannot show the variation between seeds. */
  static boolean randomises(Call call, Seeds seeds) {
    return call.get(TEST) == Method.RANDOMISATION && seeds.most() == 1;
  }
}
