package org.espalier.translate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.espalier.api.Cursor;
import org.espalier.api.Monitor;
import org.espalier.api.Source;
import org.espalier.api.Workers;
import org.espalier.evaluate.Bleu;
import org.espalier.translate.internal.mert.Candidates;
import org.espalier.translate.internal.mert.LineSearch;

/**
 * Minimum error rate training for corpus BLEU (Och 2003). It decodes, adds the n-best lists to a
 * pool, finds the best weights for the pool, and repeats.
 *
 * @param iterations how often to find new weights at most; each is followed by a decoding
 * @param restarts random starting points in each iteration, beside the current weights
 */
public record Tuner(int iterations, int nbest, int restarts, long seed) {
  /** The pool has stopped misleading once it promises less BLEU than this over what is reached. */
  private static final double SMALLEST_GAIN = 0.05;

  /** Weights with the BLEU that the decoder reached with them, and how many iterations ran. */
  public record Result(Weights weights, double bleu, int iterations) {}

  /** Returns the best weights that were decoded with, which may be the initial ones. */
  public <S> Result tune(
      Decoder<S> decoder,
      List<S> sentences,
      List<Bleu> references,
      Weights initial,
      Workers workers,
      Monitor monitor) {
    int[] tuned =
        IntStream.range(0, initial.features().size())
            .filter(feature -> initial.features().get(feature).tuned())
            .toArray();
    List<Candidates> pool =
        references.stream().map(reference -> new Candidates(reference, tuned)).toList();
    Random random = new Random(seed);
    Weights weights = initial;
    Result best = new Result(initial, -1, 0);
    int iteration = 0;
    while (true) {
      monitor.begin("tune, decoding " + (iteration + 1), sentences.size());
      int before = size(pool);
      double bleu = decode(decoder, sentences, weights, pool, workers, monitor);
      monitor.curve("bleu", iteration, bleu);
      best = bleu > best.bleu() ? new Result(weights, bleu, iteration) : best;
      if (iteration == iterations || size(pool) == before) {
        break;
      }
      double[] start = IntStream.of(tuned).mapToDouble(best.weights()::get).toArray();
      LineSearch.Point peak = LineSearch.best(pool, start, restarts, random, workers);
      if (iteration > 0 && peak.bleu() < best.bleu() + SMALLEST_GAIN) {
        break;
      }
      weights = with(initial, tuned, peak.weights());
      iteration++;
    }
    return new Result(best.weights(), best.bleu(), iteration);
  }

  /** Adds the n-best lists to the pool, and returns the BLEU of their first entries. */
  private <S> double decode(
      Decoder<S> decoder,
      List<S> sentences,
      Weights weights,
      List<Candidates> pool,
      Workers workers,
      Monitor monitor) {
    double[] sums = new double[Bleu.STATISTICS];
    try (Cursor<Integer> indices =
        Source.of("sentences", IntStream.range(0, sentences.size()).boxed().toList()).open()) {
      workers.inOrder(
          indices,
          () -> {
            Function<S, List<Translation>> session = decoder.session(weights, nbest);
            return index -> {
              List<Translation> list = session.apply(sentences.get(index));
              list.forEach(entry -> pool.get(index).add(entry.words(), entry.features()));
              return pool.get(index).statistics(list.get(0).words());
            };
          },
          (double[] statistics) -> {
            Arrays.setAll(sums, at -> sums[at] + statistics[at]);
            monitor.advance(1);
          });
    }
    return Bleu.score(sums);
  }

  private static int size(List<Candidates> pool) {
    return pool.stream().mapToInt(Candidates::size).sum();
  }

  private static Weights with(Weights weights, int[] tuned, double[] changed) {
    double[] values = new double[weights.features().size()];
    Arrays.setAll(values, weights::get);
    for (int at = 0; at < tuned.length; at++) {
      values[tuned[at]] = changed[at];
    }
    return new Weights(weights.features(), values);
  }
}
