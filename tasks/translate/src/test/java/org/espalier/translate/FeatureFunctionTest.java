package org.espalier.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.Catalogue;
import org.espalier.api.Signature;
import org.espalier.testkit.Bench;
import org.espalier.translate.FeatureFunction.Formalism;
import org.espalier.translate.FeatureFunction.Grammar;
import org.espalier.translate.FeatureFunction.Measure;
import org.espalier.translate.FeatureFunction.Origin;
import org.espalier.translate.FeatureFunction.Rule;
import org.espalier.translate.FeatureFunction.Step;
import org.espalier.translate.FeatureFunction.Values;
import org.espalier.translate.internal.features.FeatureSet;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract that every registered feature function keeps. */
class FeatureFunctionTest {
  private static final List<Grammar> GRAMMARS =
      List.of(
          new Grammar(Formalism.PHRASE_BASED, false, false),
          new Grammar(Formalism.PHRASE_BASED, true, false),
          new Grammar(Formalism.PHRASE_BASED, false, true),
          new Grammar(Formalism.PHRASE_BASED, true, true),
          new Grammar(Formalism.TREE_TO_STRING, false, false),
          new Grammar(Formalism.STRING_TO_TREE, false, false));

  /** It refuses a score that its table would not have. */
  private record RandomRule(
      Origin origin,
      List<String> source,
      List<String> target,
      List<Integer> order,
      int count,
      List<Double> scores)
      implements Rule {
    static RandomRule of(Grammar grammar, Random random) {
      boolean phrases = grammar.formalism() == Formalism.PHRASE_BASED;
      List<Integer> order =
          new ArrayList<>(List.of(0, 1, 2).subList(0, phrases ? 0 : random.nextInt(4)));
      Collections.shuffle(order, random);
      int scores = grammar.formalism() == Formalism.STRING_TO_TREE ? 5 : 4;
      return new RandomRule(
          Origin.values()[random.nextInt(Origin.values().length)],
          words(random),
          words(random),
          order,
          random.nextInt(3),
          random.doubles(grammar.msd() || grammar.maxent() ? 12 : scores, -9, 0).boxed().toList());
    }

    private static List<String> words(Random random) {
      return random.ints(random.nextInt(4), 0, 3).mapToObj(Integer::toString).toList();
    }

    @Override
    public int[] variables() {
      return order.stream().mapToInt(Integer::intValue).toArray();
    }

    @Override
    public double score(int index) {
      return scores.get(index);
    }
  }

  static Stream<Named<FeatureFunction>> functions() {
    return ServiceLoader.load(FeatureFunction.class).stream()
        .map(found -> Named.of(found.type().getSimpleName(), found.get()));
  }

  /** The values of a random derivation of one rule, with so much of each measure. */
  private static double[] values(
      FeatureFunction function, Grammar grammar, int seed, double amount) {
    double[] sums = new double[function.features(grammar).size()];
    if (sums.length > 0) {
      Values values = (feature, value) -> sums[feature] += value;
      Rule rule = RandomRule.of(grammar, new Random(seed));
      function.addRule(grammar, rule, values);
      if (grammar.formalism() == Formalism.PHRASE_BASED) {
        function.addStep(grammar, rule, Step.values()[seed % 4], values, values);
      }
      function.addMeasure(Measure.values()[seed % 3], amount, values);
    }
    return sums;
  }

  @ParameterizedTest
  @MethodSource("functions")
  void isInTheKeyOfEachTaskThatRunsIt(FeatureFunction function) {
    assertThat(function.version()).isPositive();
    assertThat(Catalogue.load().tasks())
        .filteredOn(
            task -> Set.of("decode", "tune", "force-align").contains(task.declaration().name()))
        .map(task -> List.of(new Signature(task, choice -> null).version().split(",", -1)))
        .hasSize(3)
        .allMatch(
            parts ->
                parts.contains(function.getClass().getSimpleName() + "=" + function.version()));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void hasFeaturesWhoseWeightsCanBeWrittenAndRead(FeatureFunction function, @TempDir Path folder) {
    assertThat(GRAMMARS).anyMatch(grammar -> !function.features(grammar).isEmpty());
    for (Grammar grammar : GRAMMARS) {
      List<Feature> all = new FeatureSet(grammar).list();
      assertThat(Collections.indexOfSubList(all, function.features(grammar))).isNotNegative();
      String text = Weights.defaults(all).format();
      assertThat(Weights.read(new Bench(folder).input("weights", text), all).format())
          .isEqualTo(text);
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void givesEachFeatureFiniteValuesThatDependOnTheArgumentsAlone(FeatureFunction function) {
    for (Grammar grammar : GRAMMARS) {
      List<double[]> first =
          IntStream.range(0, 200).mapToObj(seed -> values(function, grammar, seed, 1)).toList();
      IntStream.range(0, first.size())
          .parallel()
          .forEach(
              seed -> assertThat(values(function, grammar, seed, 1)).isEqualTo(first.get(seed)));
      for (int feature = 0; feature < function.features(grammar).size(); feature++) {
        int at = feature;
        assertThat(first)
            .map(values -> values[at])
            .allMatch(Double::isFinite)
            .anyMatch(value -> value != 0);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void isProportionalToEachMeasure(FeatureFunction function) {
    for (Grammar grammar : GRAMMARS) {
      int size = function.features(grammar).size();
      for (Measure measure : size == 0 ? new Measure[0] : Measure.values()) {
        double[] difference = new double[size];
        function.addMeasure(measure, -7.5, (feature, value) -> difference[feature] += value);
        function.addMeasure(measure, 1, (feature, value) -> difference[feature] += 7.5 * value);
        assertThat(difference).containsExactly(new double[size], within(1e-9));
      }
    }
  }
}
