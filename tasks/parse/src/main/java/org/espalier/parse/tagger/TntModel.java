package org.espalier.parse.tagger;

import static org.espalier.parse.tagger.TagTrigrams.EDGE;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleLinkedOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.parse.internal.linear.Weighted;
import org.jspecify.annotations.Nullable;

/**
 * TnT (Brants 2000): a trigram hidden Markov model. A known word has only the tags that it was seen
 * with; an unknown one is judged by the suffixes of rare words that are capitalised as it is.
 */
final class TntModel implements TagModel {
  private static final int RARE = 10;
  private static final int LONGEST_SUFFIX = 10;
  private static final int MOST_UNKNOWN_TAGS = 10;
  private static final Guess OUTSIDE = new Guess(new int[] {EDGE}, new double[] {1});

  private final Lexicon words;
  private final Long2DoubleLinkedOpenHashMap trigramCounts;
  private final TagTrigrams trigrams;

  private final double[] priors;
  private @Nullable Lexicon suffixes;

  /** The weight of a shorter suffix against a longer: the standard deviation of the priors. */
  private final double theta;

  TntModel() {
    this(new Lexicon(), new Long2DoubleLinkedOpenHashMap(), 0);
  }

  TntModel(ModelReader model, int tagCount) throws IOException {
    this(
        Lexicon.read(model),
        new Long2DoubleLinkedOpenHashMap(model.readLongs(), model.readDoubles()),
        tagCount);
  }

  private TntModel(Lexicon words, Long2DoubleLinkedOpenHashMap trigramCounts, int tagCount) {
    this.words = words;
    this.trigramCounts = trigramCounts;
    trigrams = new TagTrigrams(trigramCounts);
    double total = 0;
    for (int tag = 0; tag < tagCount; tag++) {
      total += trigrams.count(tag);
    }
    priors = new double[tagCount];
    double squares = 0;
    for (int tag = 0; tag < tagCount; tag++) {
      priors[tag] = trigrams.count(tag) / total;
      squares += (priors[tag] - 1.0 / tagCount) * (priors[tag] - 1.0 / tagCount);
    }
    theta = Math.sqrt(squares / Math.max(1, tagCount - 1));
  }

  /** Counted when the first unknown word needs them, so never if the input's tags are kept. */
  private synchronized Lexicon suffixes() {
    if (suffixes == null) {
      suffixes = new Lexicon();
      for (Map.Entry<String, Int2DoubleMap> entry : words.counts().entrySet()) {
        String word = entry.getKey();
        if (Lexicon.total(entry.getValue()) <= RARE) {
          for (int length = 0; length <= Math.min(LONGEST_SUFFIX, word.length()); length++) {
            suffixes.addAll(suffix(word, length), entry.getValue());
          }
        }
      }
    }
    return suffixes;
  }

  private static String suffix(String word, int length) {
    boolean capital = !word.isEmpty() && Character.isUpperCase(word.codePointAt(0));
    return (capital ? "A" : "a") + word.substring(word.length() - length);
  }

  /** Adds the examples to the counts, once whatever the passes. */
  @Override
  public TagModel trained(
      List<Weighted<Example>> examples, int tagCount, int passes, Random random) {
    Lexicon moreWords = words.copy();
    Long2DoubleLinkedOpenHashMap moreTrigrams = trigramCounts.clone();
    for (Weighted<Example> example : examples) {
      int[] tags = example.value().tags();
      int first = EDGE;
      int second = EDGE;
      for (int at = 0; at < tags.length; at++) {
        moreWords.add(example.value().words().get(at), tags[at], example.weight());
        moreTrigrams.addTo(TagTrigrams.key(first, second, tags[at]), example.weight());
        first = second;
        second = tags[at];
      }
      moreTrigrams.addTo(TagTrigrams.key(first, second, EDGE), example.weight());
    }
    return new TntModel(moreWords, moreTrigrams, tagCount);
  }

  @Override
  public Function<List<String>, List<Guess>> session() {
    return this::tag;
  }

  /** The tags of a word, each with a number in proportion to P(word | tag). */
  private Guess emissions(String word) {
    Int2DoubleMap known = words.counts().get(word);
    if (known != null) {
      int[] tags = known.keySet().toIntArray();
      return new Guess(
          tags, IntStream.of(tags).mapToDouble(tag -> known.get(tag) / priors[tag]).toArray());
    }
    double[] shares = priors.clone();
    for (int length = 0; length <= Math.min(LONGEST_SUFFIX, word.length()); length++) {
      Int2DoubleMap counts = suffixes().counts().get(suffix(word, length));
      if (counts == null) {
        break;
      }
      double total = Lexicon.total(counts);
      Arrays.setAll(shares, tag -> (counts.get(tag) / total + theta * shares[tag]) / (1 + theta));
    }
    int[] tags =
        IntStream.range(0, shares.length)
            .filter(tag -> shares[tag] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(tag -> -shares[tag]))
            .limit(MOST_UNKNOWN_TAGS)
            .mapToInt(tag -> tag)
            .toArray();
    return new Guess(
        tags, IntStream.of(tags).mapToDouble(tag -> shares[tag] / priors[tag]).toArray());
  }

  /**
   * Scores each tag by the best sequence through it, so that the best tags are Viterbi's. A cell
   * {@code [at][a][b]} is for tag a of the column before {@code at} and tag b of that column.
   */
  private List<Guess> tag(List<String> text) {
    List<Guess> columns = new ArrayList<>(List.of(OUTSIDE, OUTSIDE));
    text.forEach(word -> columns.add(emissions(word)));
    columns.add(OUTSIDE);
    int last = columns.size() - 1;
    double[][][] forward = new double[last + 1][][];
    forward[1] = new double[][] {{1}};
    for (int at = 2; at <= last; at++) {
      forward[at] = step(columns, at, forward[at - 1], true);
    }
    double[][] backward = new double[forward[last].length][];
    Arrays.fill(backward, new double[] {1});
    Guess[] guesses = new Guess[text.size()];
    for (int at = last - 1; at >= 2; at--) {
      backward = step(columns, at + 1, backward, false);
      double[] scores = new double[columns.get(at).tags().length];
      for (int tag = 0; tag < scores.length; tag++) {
        double best = Double.MIN_NORMAL;
        for (int before = 0; before < backward.length; before++) {
          best = Math.max(best, forward[at][before][tag] * backward[before][tag]);
        }
        scores[tag] = StrictMath.log(best);
      }
      guesses[at - 2] = new Guess(columns.get(at).tags(), scores);
    }
    return List.of(guesses);
  }

  /** Crosses the trigrams that end at a column, in either direction, and scales the best to 1. */
  private double[][] step(List<Guess> columns, int at, double[][] from, boolean forward) {
    int[] firsts = columns.get(at - 2).tags();
    int[] seconds = columns.get(at - 1).tags();
    int[] thirds = columns.get(at).tags();
    double[][] to =
        forward
            ? new double[seconds.length][thirds.length]
            : new double[firsts.length][seconds.length];
    double best = Double.MIN_NORMAL;
    for (int first = 0; first < firsts.length; first++) {
      for (int second = 0; second < seconds.length; second++) {
        for (int third = 0; third < thirds.length; third++) {
          double path =
              trigrams.probability(firsts[first], seconds[second], thirds[third])
                  * columns.get(at).scores()[third]
                  * (forward ? from[first][second] : from[second][third]);
          double[] row = to[forward ? second : first];
          int cell = forward ? third : second;
          row[cell] = Math.max(row[cell], path);
          best = Math.max(best, path);
        }
      }
    }
    for (double[] row : to) {
      for (int cell = 0; cell < row.length; cell++) {
        row[cell] /= best;
      }
    }
    return to;
  }

  @Override
  public void write(ModelWriter model) throws IOException {
    words.write(model);
    model.writeLongs(trigramCounts.keySet().toLongArray());
    model.writeDoubles(trigramCounts.values().toDoubleArray());
  }
}
