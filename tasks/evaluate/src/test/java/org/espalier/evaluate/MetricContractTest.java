package org.espalier.evaluate;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.espalier.api.InputException;
import org.espalier.api.Invocation;
import org.espalier.api.Score;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every registered metric promises. A new metric needs a sample here. */
class MetricContractTest {
  /** One sentence's reference, with a good output and a worse one. */
  private record Sample(String reference, String good, String worse) {}

  private static final String TEXT = "the cat saw a big dog\n";
  private static final Sample TRANSLATION = new Sample(TEXT, TEXT, "a dog the cat saw a big\n");
  private static final String LEFT = "(ROOT (S (NP (DT a) (NN b)) (VB c)))\n";
  private static final String RIGHT = "(ROOT (S (DT a) (VP (NN b) (VB c))))\n";
  private static final Sample BRACKETS = new Sample(LEFT, LEFT, RIGHT);
  private static final String SUBJECT =
      "1\ta\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tb\t_\tVERB\t_\t_\t0\troot\t_\t_\n\n";

  private static final Map<String, Sample> SAMPLES =
      Map.ofEntries(
          entry("aer", new Sample("0-0 1-1\n", "0-0 1-1\n", "0-0 1-0\n")),
          entry("bleu", TRANSLATION),
          entry("bleu+1", TRANSLATION),
          entry("chrf", TRANSLATION),
          entry("command", TRANSLATION),
          entry("ribes", TRANSLATION),
          entry("ter", TRANSLATION),
          entry("evalb", BRACKETS),
          entry("nbest", BRACKETS),
          entry("frontier", new Sample("0-0 1-2 2-1\n", RIGHT, LEFT)),
          entry("las", new Sample(SUBJECT, SUBJECT, SUBJECT.replace("nsubj", "obj"))),
          entry("reordering", new Sample("0 1 2 3\n", "0 1 2 3\n", "2 0 3 1\n")));

  @TempDir Path folder;

  static List<String> metrics() {
    return ServiceLoader.load(Metric.class).stream()
        .map(metric -> metric.get().declaration().name())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("metrics")
  void theBetterOutputScoresBetterInTheDeclaredDirection(String metric) {
    Sample sample = sample(metric);
    double gain =
        score(metric, sample.good, sample.reference)
            - score(metric, sample.worse, sample.reference);
    assertThat(mainScore(metric).higherIsBetter() ? gain : -gain).isPositive();
  }

  @ParameterizedTest
  @MethodSource("metrics")
  void theScoreDependsOnNeitherOrderNorRepetition(String metric) {
    Sample sample = sample(metric);
    String twice = sample.worse.repeat(2) + sample.good.repeat(2);
    assertThat(score(metric, twice, sample.reference.repeat(4)))
        .isCloseTo(
            score(metric, sample.good + sample.worse, sample.reference.repeat(2)), within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("metrics")
  void thePairedTestTellsASteadyGainFromNone(String metric) {
    Sample sample = sample(metric);
    Bench bench = new Bench(folder);
    Path same = bench.file("same", sample.good.repeat(20));
    Path worse = bench.file("worse", sample.worse.repeat(20));
    for (Path baseline : List.of(same, worse)) {
      Invocation evaluation =
          evaluation(metric, sample.good.repeat(20), sample.reference.repeat(20));
      Map<String, Double> scores =
          bench.run(evaluation.input("baseline", baseline)).measurements().scores();
      assertThat(requireNonNull(scores.get("p")) < 0.05).isEqualTo(baseline.equals(worse));
    }
  }

  @ParameterizedTest
  @MethodSource("metrics")
  void filesOfDifferentLengthsAreRefused(String metric) {
    Sample sample = sample(metric);
    assertThatThrownBy(() -> score(metric, sample.good, sample.reference.repeat(2)))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> score(metric, sample.good.repeat(2), sample.reference))
        .isInstanceOf(InputException.class);
  }

  private static Sample sample(String metric) {
    return requireNonNull(SAMPLES.get(metric), "Add a sample for " + metric);
  }

  private static Score mainScore(String metric) {
    return ServiceLoader.load(Metric.class).stream()
        .map(provider -> provider.get().declaration())
        .filter(declaration -> declaration.name().equals(metric))
        .flatMap(declaration -> declaration.fields().stream())
        .filter(field -> field.name().equals(Metric.SCORE))
        .map(Score.class::cast)
        .findFirst()
        .orElseThrow();
  }

  private double score(String metric, String system, String reference) {
    Invocation.Result result = new Bench(folder).run(evaluation(metric, system, reference));
    return requireNonNull(result.measurements().scores().get(Metric.SCORE));
  }

  private Invocation evaluation(String metric, String system, String reference) {
    Bench bench = new Bench(folder);
    Invocation evaluation = Bench.invocation("evaluate", "metric", metric);
    if (metric.equals("command")) {
      evaluation.set("command", "awk -F\\t {print($2==$3)}");
    }
    return evaluation
        .input("system", bench.file("system", system))
        .input("reference", bench.file("reference", reference));
  }
}
