package org.espalier.parse.rerank;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.Monitor;
import org.espalier.api.Source;
import org.espalier.api.Workers;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.parse.internal.heads.HeadTable;

/**
 * Trains rerankers on the n-best lists of a treebank's sentences. Its constructor takes an internal
 * type, so a program runs the task {@code train-reranker} instead.
 */
public final class RerankerTraining {
  private static final double[] VARIANCES = {0.003, 0.01, 0.03, 0.1, 0.3, 1};

  /** Candidates, best first, and the treebank's tree of the same words. */
  public record Sample(List<Scored<PhraseTree>> candidates, PhraseTree gold) {}

  /** The reranker that did best on development lists, with their F1 before and after it. */
  public record Tuned(Reranker reranker, double variance, double before, double after) {}

  private final HeadTable heads;
  private final Workers workers;
  private final Monitor monitor;
  private final List<Example> examples;
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();

  /** By number. The first stage's score has no key. */
  private final LongArrayList keys = LongArrayList.of(0);

  private final IntArrayList lists = IntArrayList.of(0);
  private final int listSize;

  /**
   * Reads the samples.
   *
   * @param threshold the sentences in which a feature must tell a best candidate from another
   */
  public RerankerTraining(
      List<Source<Sample>> folds,
      int threshold,
      HeadTable heads,
      Workers workers,
      Monitor monitor) {
    this.heads = heads;
    this.workers = workers;
    this.monitor = monitor;
    this.examples =
        folds.stream().flatMap(fold -> read(fold).stream()).filter(Example::isInformative).toList();
    if (examples.isEmpty()) {
      throw new InputException(
          "In no list is one candidate better than another.",
          "Give n-best lists, as from parse with nbest 50.");
    }
    Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
    for (Example example : examples) {
      for (long key : example.keys()) {
        if (counts.addTo(key, 1) + 1 == threshold) {
          numbers.put(key, keys.size());
          keys.add(key);
        }
      }
    }
    keys.longStream().skip(1).forEach(key -> lists.add(counts.get(key)));
    numbers.defaultReturnValue(Example.DROPPED);
    examples.forEach(example -> example.number(numbers));
    this.listSize = examples.stream().mapToInt(Example::size).max().orElseThrow();
  }

  private List<Example> read(Source<Sample> samples) {
    List<Example> read = new ArrayList<>();
    monitor.begin("features", samples.count());
    try (Cursor<Sample> cursor = samples.open()) {
      workers.inOrder(
          cursor,
          () -> this::example,
          example -> {
            example.ifPresent(read::add);
            monitor.advance(1);
          });
    }
    return read;
  }

  private Optional<Example> example(Sample sample) {
    return sample.gold.words().isEmpty()
        ? Optional.empty()
        : Optional.of(new Example(sample.candidates, sample.gold, heads));
  }

  /** The features that passed the threshold. */
  public int features() {
    return keys.size() - 1;
  }

  /** The lists in which some candidate is better than another. */
  public int lists() {
    return examples.size();
  }

  /** With the variance of the Gaussian prior given. */
  public Reranker train(double variance) {
    return reranker(likelihood(variance).maximize(firstStageAlone()));
  }

  /** Tries ever wider priors, each from the last one's weights, until the F1 falls. */
  public Tuned tune(Source<Sample> development) {
    List<Example> held = read(development);
    if (held.isEmpty()) {
      throw InputException.in(
          development.name(), "There is no sentence to tune on.", "Check the file.");
    }
    held.forEach(example -> example.number(numbers));
    double[] weights = firstStageAlone();
    double before = f1(held, weights);
    monitor.begin("priors", VARIANCES.length);
    Tuned best = null;
    for (int step = 0; step < VARIANCES.length; step++) {
      weights = likelihood(VARIANCES[step]).maximize(weights);
      double after = f1(held, weights);
      monitor.curve("dev", step + 1, after);
      monitor.advance(1);
      if (best == null || after > best.after) {
        best = new Tuned(reranker(weights), VARIANCES[step], before, after);
      } else if (after < best.after) {
        break;
      }
    }
    return requireNonNull(best);
  }

  Likelihood likelihood(double variance) {
    return new Likelihood(examples, lists.toIntArray(), variance, workers);
  }

  private double[] firstStageAlone() {
    double[] weights = new double[keys.size()];
    weights[Example.FIRST_STAGE] = Likelihood.FIRST_STAGE_MEAN;
    return weights;
  }

  private static double f1(List<Example> examples, double[] weights) {
    List<GoldBrackets.Match> chosen = examples.stream().map(one -> one.chosen(weights)).toList();
    int matched = chosen.stream().mapToInt(GoldBrackets.Match::matched).sum();
    int both = chosen.stream().mapToInt(GoldBrackets.Match::both).sum();
    return 100 * new GoldBrackets.Match(matched, both).f1();
  }

  private Reranker reranker(double[] weights) {
    return new Reranker(
        heads,
        listSize,
        weights[Example.FIRST_STAGE],
        keys.subList(1, keys.size()).toLongArray(),
        Arrays.copyOfRange(weights, 1, weights.length));
  }
}
