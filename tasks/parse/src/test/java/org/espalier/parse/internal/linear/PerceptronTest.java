package org.espalier.parse.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PerceptronTest {
  private static final Templates TEMPLATES =
      new Templates("test", List.of("a", "b", "c"), "a a+b\n\nb+c a+b+c");

  private final Random random = new Random(1);
  private final Perceptron perceptron = new Perceptron(Weights.zeros(0));

  private long[] atoms() {
    return random.longs(3, 0, 4).toArray();
  }

  private void update() {
    perceptron.update(TEMPLATES, atoms(), 0, random.nextInt(7), random.nextBoolean() ? 1 : -1);
  }

  @Test
  void averageIsTheMeanOfTheWeightsAfterEachExample() {
    double[] sums = new double[perceptron.weights().values.length];
    for (int example = 0; example < 50; example++) {
      update();
      update();
      perceptron.endExample();
      for (int at = 0; at < sums.length; at++) {
        sums[at] += perceptron.weights().values[at];
      }
    }
    short[] average = perceptron.average().values;
    double worst =
        IntStream.range(0, sums.length)
            .mapToDouble(at -> Math.abs(average[at] - sums[at] / 50))
            .max()
            .orElseThrow();
    assertThat(worst).isBetween(0.01, 0.501);
  }

  @Test
  void rememberedScoresEqualPlainSums() {
    Weights weights = perceptron.weights();
    LinearScorer scorer = new LinearScorer(TEMPLATES, weights, 7);
    for (int round = 0; round < 2000; round++) {
      if (round % 20 == 0) {
        update();
      }
      long[] atoms = atoms();
      int[] classes = IntStream.range(random.nextInt(7), 7).toArray();
      int[] scores = scorer.score(atoms, 0, classes, classes.length);
      for (int at = 0; at < classes.length; at++) {
        int sum = 0;
        for (Templates.Group group : TEMPLATES.groups()) {
          for (int template = 0; template < group.size(); template++) {
            sum += weights.values[weights.row(group.feature(template, atoms, 0)) + classes[at]];
          }
        }
        assertThat(scores[at]).isEqualTo(sum);
      }
    }
  }

  @Test
  void weightsSaturate() {
    long[] atoms = atoms();
    perceptron.update(TEMPLATES, atoms, 0, 0, 5000);
    assertThat(
            new LinearScorer(TEMPLATES, perceptron.weights(), 1).score(atoms, 0, new int[1], 0)[0])
        .isEqualTo(4 * Short.MAX_VALUE);
  }

  @Test
  void aFractionOfAWeightIsAChance() {
    assertThat(Weighted.pass(Collections.nCopies(1000, new Weighted<>("x", 2.25)), random).size())
        .isCloseTo(2250, within(50));
  }
}
