package org.espalier.align;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.espalier.api.Cursor;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;

/**
 * Learns word links from a bitext: IBM model 1 and then an HMM, with both directions trained to
 * agree. Nothing favours links near the diagonal. {@link #add} the pairs, then {@link #align}. The
 * links do not depend on the number of threads.
 */
public final class WordAligner {
  /** The highest {@link Options#maxLength}. A pair that long takes a thread about 300 MB. */
  public static final int LONGEST = 2000;

  /**
   * How to train.
   *
   * @param sourceStem how many characters of a source word matter; 0 for all
   * @param maxLength a pair with more words on a side is left out
   */
  public record Options(
      boolean keepCase,
      int sourceStem,
      int targetStem,
      int ibm1Passes,
      int hmmPasses,
      int maxLength) {
    public static final Options DEFAULTS = new Options(false, 0, 0, 2, 3, 1000);
  }

  private final Options options;
  private final Side source;
  private final Side target;

  /** Keeps the pairs in the heap. */
  public WordAligner(Options options) {
    this(options, new Sentences(null), new Sentences(null));
  }

  /** Keeps the pairs in files of an empty folder, which the caller deletes afterwards. */
  public WordAligner(Options options, Path scratch) {
    this(
        options,
        new Sentences(scratch.resolve("source")),
        new Sentences(scratch.resolve("target")));
  }

  private WordAligner(Options options, Sentences sources, Sentences targets) {
    this.options = options;
    source = new Side(options.keepCase(), options.sourceStem(), sources);
    target = new Side(options.keepCase(), options.targetStem(), targets);
  }

  /**
   * Adds a sentence pair, and tells whether it will be used. One with an empty or over-long side
   * keeps its place, but gets no links.
   */
  public boolean add(List<String> sourceWords, List<String> targetWords) {
    boolean used = uses(sourceWords, targetWords);
    source.add(used ? sourceWords : List.of());
    target.add(used ? targetWords : List.of());
    return used;
  }

  /** Adds the pairs of two lists of the same length, with a thread for each side. */
  public void addAll(List<List<String>> sources, List<List<String>> targets, Workers workers) {
    workers.forEach(
        2,
        side -> {
          for (int pair = 0; pair < sources.size(); pair++) {
            List<String> words = (side == 0 ? sources : targets).get(pair);
            (side == 0 ? source : target)
                .add(uses(sources.get(pair), targets.get(pair)) ? words : List.of());
          }
        });
  }

  /** Whether a pair would be used, as neither side is empty or over-long. */
  public boolean uses(List<String> sourceWords, List<String> targetWords) {
    return Math.min(sourceWords.size(), targetWords.size()) > 0
        && Math.max(sourceWords.size(), targetWords.size())
            <= Math.min(options.maxLength(), LONGEST);
  }

  /** The number of pairs added. */
  public int size() {
    return source.sentences.size();
  }

  /** Trains on all pairs, and hands the links of the first so many to the sink, in order. */
  public void align(int pairs, Workers workers, Monitor monitor, Consumer<Directions> sink) {
    Run run = begin(1, pairs, workers, monitor);
    Counts.Model model = train(run, current -> new Agreement(current)::count);
    run.pass(pairs, () -> onPair(new Agreement(model)::link), sink);
  }

  /**
   * Like {@link #align}, but each direction is trained and links alone, as in two runs of GIZA++.
   * The directions then differ far more, and have more errors.
   */
  public void alignIndependently(
      int pairs, Workers workers, Monitor monitor, Consumer<Directions> sink) {
    Run run = begin(2, pairs, workers, monitor);
    Counts.Model forward = train(run, current -> new OneWay(current, true)::count);
    Counts.Model reverse = train(run, current -> new OneWay(current, false)::count);
    run.pass(
        pairs,
        () -> {
          OneWay one = new OneWay(forward, true);
          OneWay other = new OneWay(reverse, false);
          return onPair((from, to) -> new Directions(one.link(from, to), other.link(from, to)));
        },
        sink);
  }

  private Run begin(int models, int pairs, Workers workers, Monitor monitor) {
    source.sentences.finish();
    target.sentences.finish();
    monitor.begin("align", (long) models * passes() * size() + pairs);
    return new Run(workers, monitor);
  }

  private int passes() {
    return options.ibm1Passes() + options.hmmPasses();
  }

  /** One thread's way from a sentence pair to its expected counts. */
  private interface Counter {
    Counts.OfPair count(int[] source, int[] target, boolean hmm);
  }

  private Counts.Model train(Run run, Function<Counts.Model, Counter> counters) {
    Counts.Model model = Counts.even(source, target, run.workers);
    for (int pass = 0; pass < passes(); pass++) {
      Counts counts = count(run, model, counters, pass >= options.ibm1Passes());
      // The old model must be free before the new one is built.
      model = null;
      model = counts.estimate(run.workers);
    }
    return model;
  }

  private Counts count(
      Run run, Counts.Model model, Function<Counts.Model, Counter> counters, boolean hmm) {
    Counts counts = new Counts(source, target);
    run.pass(
        size(),
        () -> {
          Counter counter = counters.apply(model);
          return onPair((from, to) -> counter.count(from, to, hmm));
        },
        counts::add);
    return counts;
  }

  private <T> Function<Integer, T> onPair(BiFunction<int[], int[], T> job) {
    return pair -> job.apply(source.sentences.get(pair), target.sentences.get(pair));
  }

  private record Run(Workers workers, Monitor monitor) {
    /** Works on all threads. Results arrive in order, so sums always round alike. */
    <T> void pass(int pairs, Supplier<Function<Integer, T>> jobs, Consumer<T> sink) {
      int[] next = {0};
      try (Cursor<Integer> indices =
          Cursor.of(() -> Optional.of(next[0]++).filter(pair -> pair < pairs), () -> 0, () -> {})) {
        workers.<Integer, T>inOrder(
            indices,
            jobs,
            result -> {
              sink.accept(result);
              monitor.advance(1);
            });
      }
    }
  }
}
