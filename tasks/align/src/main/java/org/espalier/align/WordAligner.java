package org.espalier.align;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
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
    int passes = options.ibm1Passes() + options.hmmPasses();
    source.sentences.finish();
    target.sentences.finish();
    Counts.Model model = Counts.even(source, target, workers);
    monitor.begin("align", (long) passes * size() + pairs);
    for (int pass = 0; pass < passes; pass++) {
      boolean hmm = pass >= options.ibm1Passes();
      Counts counts = new Counts(source, target);
      new Pass(model, workers, monitor)
          .run(
              size(),
              (agreement, pair) ->
                  agreement.count(source.sentences.get(pair), target.sentences.get(pair), hmm),
              counts::add);
      // The old model must be free before the new one is built.
      model = null;
      model = counts.estimate(workers);
    }
    new Pass(model, workers, monitor)
        .run(
            pairs,
            (agreement, pair) ->
                agreement.link(source.sentences.get(pair), target.sentences.get(pair)),
            sink);
  }

  /** Applies a model on all threads. Results arrive in order, so sums always round alike. */
  private record Pass(Counts.Model model, Workers workers, Monitor monitor) {
    <T> void run(int pairs, BiFunction<Agreement, Integer, T> job, Consumer<T> sink) {
      int[] next = {0};
      try (Cursor<Integer> indices =
          Cursor.of(() -> Optional.of(next[0]++).filter(pair -> pair < pairs), () -> 0, () -> {})) {
        workers.<Integer, T>inOrder(
            indices,
            () -> {
              Agreement agreement = new Agreement(model);
              return pair -> job.apply(agreement, pair);
            },
            result -> {
              sink.accept(result);
              monitor.advance(1);
            });
      }
    }
  }
}
