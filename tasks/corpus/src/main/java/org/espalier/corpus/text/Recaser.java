package org.espalier.corpus.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.espalier.api.InputFile;
import org.espalier.api.Source;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.Vocabulary;

/**
 * Restores the case of words, by the best path through a bigram model of their spellings. Threads
 * may share it.
 */
public final class Recaser {
  private static final String KIND = "recaser";
  private static final int FORMAT = 1;
  private static final int UNKNOWN = -1;
  private static final int MOST_SPELLINGS = 4;

  /** What is added to a word's count, so that one bigram of a rare word does not decide. */
  private static final double SMOOTHING = 2;

  /** The probability of a word after one that it never followed. */
  private static final double UNSEEN = 1e-3;

  private static final Pattern BEFORE_FIRST_WORD = Pattern.compile("[\\p{P}\\p{S}]++");
  private static final Pattern SENTENCE_END = Pattern.compile("[.!?]++");

  private final String language;
  private final Casing casing;
  private final boolean capitalisesFirst;
  private final List<String> spellings;
  private final int[] counts;
  private final Long2IntOpenHashMap bigrams;

  /** The spellings of each word in lower case, the most frequent first. */
  private final Map<String, int[]> choices = new HashMap<>();

  private Recaser(
      String language,
      boolean capitalisesFirst,
      List<String> spellings,
      int[] counts,
      Long2IntOpenHashMap bigrams) {
    this.language = language;
    this.capitalisesFirst = capitalisesFirst;
    this.spellings = spellings;
    this.counts = counts;
    this.bigrams = bigrams;
    casing = Casing.of(language);
    IntStream.range(0, counts.length)
        .boxed()
        .sorted(Comparator.comparingInt(id -> -counts[id]))
        .forEach(
            id ->
                choices.merge(
                    casing.lower(spellings.get(id)),
                    new int[] {id},
                    (known, more) ->
                        IntStream.concat(IntStream.of(known), IntStream.of(more))
                            .limit(MOST_SPELLINGS)
                            .toArray()));
  }

  /** Learns from cased words. A capital that begins a sentence says nothing about its word. */
  public static Recaser learn(Source<List<String>> text, String language) {
    Casing casing = Casing.of(language);
    Vocabulary words = new Vocabulary();
    IntArrayList counts = new IntArrayList();
    Long2IntOpenHashMap bigrams = new Long2IntOpenHashMap();
    long[] capitalsOverSmall = {0};
    text.forEach(
        sentence -> {
          BitSet first = firstWords(sentence);
          int before = UNKNOWN;
          for (int at = 0; at < sentence.size(); at++) {
            String word = sentence.get(at);
            boolean capital = first.get(at) && !word.equals(casing.lower(word));
            if (first.get(at) && !word.equals(casing.capitalised(word))) {
              capitalsOverSmall[0]--;
            } else if (capital) {
              capitalsOverSmall[0]++;
            }
            int id = UNKNOWN;
            if (!capital || !word.equals(casing.capitalised(casing.lower(word)))) {
              id = words.add(word);
              if (id == counts.size()) {
                counts.add(0);
              }
              counts.set(id, counts.getInt(id) + 1);
              bigrams.addTo(pair(before, id), 1);
            }
            before = id;
          }
        });
    return new Recaser(
        language,
        capitalsOverSmall[0] > 0,
        List.copyOf(words.strings()),
        counts.toIntArray(),
        bigrams);
  }

  private static BitSet firstWords(List<String> words) {
    BitSet first = new BitSet();
    boolean starting = true;
    for (int at = 0; at < words.size(); at++) {
      boolean sign = BEFORE_FIRST_WORD.matcher(words.get(at)).matches();
      first.set(at, starting && !sign);
      starting = sign && (starting || SENTENCE_END.matcher(words.get(at)).matches());
    }
    return first;
  }

  private static long pair(int before, int id) {
    return ((long) before << Integer.SIZE) + id;
  }

  /**
   * The words with their case. One that was never seen is spelt as in the source, since a decoder
   * copies the names that it does not know.
   */
  public List<String> recase(List<String> words, List<String> source) {
    int[][] options = new int[words.size()][];
    Arrays.setAll(
        options, at -> choices.getOrDefault(casing.lower(words.get(at)), new int[] {UNKNOWN}));
    int[] path = bestPath(options);
    BitSet first = firstWords(words);
    List<String> cased = new ArrayList<>();
    for (int at = 0; at < path.length; at++) {
      String word = words.get(at);
      String spelt =
          path[at] != UNKNOWN
              ? spellings.get(path[at])
              : source.stream().filter(word::equalsIgnoreCase).findFirst().orElse(word);
      cased.add(
          capitalisesFirst && first.get(at) && spelt.equals(casing.lower(spelt))
              ? casing.capitalised(spelt)
              : spelt);
    }
    return cased;
  }

  private int[] bestPath(int[][] options) {
    int[][] from = new int[options.length][MOST_SPELLINGS];
    int[] earlier = {UNKNOWN};
    double[] scores = {0};
    for (int at = 0; at < options.length; at++) {
      double[] next = new double[options[at].length];
      Arrays.fill(next, Double.NEGATIVE_INFINITY);
      for (int before = 0; before < earlier.length; before++) {
        for (int option = 0; option < next.length; option++) {
          double score =
              scores[before] + logProbability(earlier[before], options[at][option], options[at]);
          if (score > next[option]) {
            next[option] = score;
            from[at][option] = before;
          }
        }
      }
      earlier = options[at];
      scores = next;
    }
    int best = 0;
    for (int option = 1; option < scores.length; option++) {
      best = scores[option] > scores[best] ? option : best;
    }
    int[] path = new int[options.length];
    for (int at = path.length - 1; at >= 0; at--) {
      path[at] = options[at][best];
      best = from[at][best];
    }
    return path;
  }

  /** log P(spelling | spelling before), up to a term that all spellings of the word share. */
  private double logProbability(int before, int id, int[] alternatives) {
    if (id == UNKNOWN) {
      return 0;
    }
    double share =
        counts[id] / (double) IntStream.of(alternatives).map(other -> counts[other]).sum();
    if (before == UNKNOWN) {
      return StrictMath.log(share);
    }
    double seen = bigrams.get(pair(before, id)) / (counts[before] + SMOOTHING);
    return StrictMath.log(seen + share * UNSEEN);
  }

  public void save(Path path) throws IOException {
    try (ModelWriter model = new ModelWriter(path, KIND, FORMAT)) {
      model.writeString(language);
      model.writeBoolean(capitalisesFirst);
      model.writeStrings(spellings);
      model.writeInts(counts);
      long[] pairs = bigrams.keySet().longStream().sorted().toArray();
      model.writeLongs(pairs);
      model.writeInts(LongStream.of(pairs).mapToInt(bigrams::get).toArray());
    }
  }

  public static Recaser load(InputFile file) throws IOException {
    try (ModelReader model = new ModelReader(file, KIND)) {
      model.formatVersion(FORMAT);
      return new Recaser(
          model.readString(),
          model.readBoolean(),
          model.readStrings(),
          model.readInts(),
          new Long2IntOpenHashMap(model.readLongs(), model.readInts()));
    }
  }
}
