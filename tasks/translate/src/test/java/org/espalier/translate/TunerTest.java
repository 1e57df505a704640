package org.espalier.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;
import org.espalier.evaluate.Bleu;
import org.espalier.translate.internal.mert.Candidates;
import org.espalier.translate.internal.mert.Direction;
import org.espalier.translate.internal.mert.LineSearch;
import org.junit.jupiter.api.Test;

class TunerTest {
  private static final List<Feature> FEATURES =
      List.of(Feature.of("a", 1), Feature.of("b", 1), Feature.of("c", 1), Feature.fixed("d", -7));

  /** Translates a sentence, which is its list of candidates, by sorting it. */
  private static final class Reranker implements Decoder<List<Translation>> {
    @Override
    public List<Feature> features() {
      return FEATURES;
    }

    @Override
    public Function<List<Translation>, List<Translation>> session(Weights weights, int nbest) {
      return list ->
          list.stream()
              .sorted(Comparator.comparingDouble(entry -> -weights.dot(entry.features())))
              .limit(nbest)
              .toList();
    }
  }

  private static List<String> words(Random random) {
    return random.ints(6 + random.nextInt(4), 0, 3).mapToObj(Integer::toString).toList();
  }

  /** One feature takes whole values, so that some lines are parallel. */
  private static List<List<Translation>> lists(Random random, int sentences, int candidates) {
    Supplier<Translation> candidate =
        () ->
            new Translation(
                words(random),
                new double[] {random.nextInt(4), random.nextDouble(), random.nextDouble(), 0},
                false);
    return Stream.generate(() -> Stream.generate(candidate).limit(candidates).toList())
        .limit(sentences)
        .toList();
  }

  private static Translation best(List<Translation> list, double... weights) {
    return Collections.max(
        list,
        Comparator.comparingDouble(
            entry ->
                IntStream.range(0, 3).mapToDouble(at -> weights[at] * entry.features()[at]).sum()));
  }

  @Test
  void aLineSearchFindsTheBestOfAllIntervals() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<List<Translation>> lists = lists(random, 3, 1 + seed % 8);
      List<Bleu> references = lists.stream().map(list -> new Bleu(List.of(words(random)))).toList();
      List<Candidates> pool =
          references.stream().map(bleu -> new Candidates(bleu, new int[] {0, 1, 2})).toList();
      // Along the first axis, from (0, 1, -1), any two lines cross here.
      TreeSet<Double> crossings = new TreeSet<>(List.of(-100.0, 100.0));
      for (int sentence = 0; sentence < lists.size(); sentence++) {
        for (Translation one : lists.get(sentence)) {
          pool.get(sentence).add(one.words(), one.features());
          for (Translation other : lists.get(sentence)) {
            double[] left = one.features();
            double[] right = other.features();
            if (left[0] > right[0]) {
              crossings.add((right[1] - right[2] - left[1] + left[2]) / (left[0] - right[0]));
            }
          }
        }
      }
      double expected = 0;
      for (double from : crossings.headSet(100.0)) {
        double[] sums = new double[Bleu.STATISTICS];
        for (int sentence = 0; sentence < lists.size(); sentence++) {
          Translation best = best(lists.get(sentence), (from + crossings.higher(from)) / 2, 1, -1);
          double[] statistics = references.get(sentence).statistics(best.words());
          Arrays.setAll(sums, at -> sums[at] + statistics[at]);
        }
        expected = Math.max(expected, Bleu.score(sums));
      }
      LineSearch line = new LineSearch(pool, new double[] {0, 1, -1});
      assertThat(line.search(Direction.of(new double[] {1, 0, 0}, pool), -1)).isEqualTo(expected);
      assertThat(line.climb(List.of()).bleu()).isEqualTo(expected);
    }
  }

  @Test
  void recoversTheWeightsThatChoseTheReferencesOnAnyNumberOfThreads() {
    List<List<Translation>> lists = lists(new Random(1), 60, 30);
    List<Bleu> references =
        lists.stream().map(list -> new Bleu(List.of(best(list, 0.1, -0.6, 0.3).words()))).toList();
    List<String> results = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      try (Workers workers = new Workers(threads)) {
        Tuner.Result result =
            new Tuner(10, 10, 5, 1)
                .tune(
                    new Reranker(),
                    lists,
                    references,
                    Weights.defaults(FEATURES),
                    workers,
                    Monitor.SILENT);
        assertThat(result.bleu()).isGreaterThan(97);
        assertThat(IntStream.range(0, 4).mapToDouble(result.weights()::get).toArray())
            .containsExactly(new double[] {0.1, -0.6, 0.3, -7}, within(0.03));
        results.add(result.weights().format());
      }
    }
    assertThat(results.get(1)).isEqualTo(results.get(0));
  }
}
