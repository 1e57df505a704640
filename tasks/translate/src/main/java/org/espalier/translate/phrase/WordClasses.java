package org.espalier.translate.phrase;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.Function;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.shared.Bitext;
import org.espalier.translate.internal.shared.Logs;
import org.espalier.translate.internal.shared.Ranks;

/**
 * Clusters words by the exchange algorithm, for a model that predicts a word's class from the word
 * before it (Uszkoreit and Brants 2008). With g(n) = n log n, it raises the sum of g(n(word,
 * class)) less the sum of g(n(class)).
 */
final class WordClasses {
  static final int COUNT = 50;

  private static final int PASSES = 4;

  private final int[] classes;
  private final int[] frequencies;
  private final int[] classFrequencies = new int[COUNT];

  /** For each word, how often each class follows it. */
  private final int[][] followers;

  /** For each word, the words before it, each with a count. */
  private final IntArrayList[] predecessors;

  private WordClasses(int words) {
    classes = new int[words];
    frequencies = new int[words];
    followers = new int[words + 1][COUNT];
    predecessors = new IntArrayList[words];
    Arrays.setAll(predecessors, word -> new IntArrayList());
  }

  /** The class of each word of a vocabulary, from one side of a bitext. */
  static int[] of(Bitext bitext, Function<Bitext.Pair, int[]> side, Vocabulary words) {
    WordClasses classes = new WordClasses(words.size());
    Long2IntOpenHashMap slots = new Long2IntOpenHashMap();
    bitext.forEach(pair -> classes.add(side.apply(pair), slots));
    return classes.cluster();
  }

  /** The slots say where each bigram's count is among its second word's predecessors. */
  private void add(int[] sentence, Long2IntOpenHashMap slots) {
    int previous = classes.length;
    for (int word : sentence) {
      IntArrayList counts = predecessors[word];
      // A count's slot is odd, so the map's 0 means that there is none yet.
      int slot = slots.putIfAbsent((long) word << 32 | previous, counts.size() + 1);
      if (slot == 0) {
        counts.add(previous);
        counts.add(1);
      } else {
        counts.elements()[slot]++;
      }
      frequencies[word]++;
      previous = word;
    }
  }

  private int[] cluster() {
    float[] rarities = new float[classes.length];
    for (int word = 0; word < classes.length; word++) {
      rarities[word] = -frequencies[word];
    }
    int[] words = Ranks.rising(rarities);
    for (int rank = 0; rank < words.length; rank++) {
      classes[words[rank]] = rank % COUNT;
      count(words[rank], 1);
    }
    for (int pass = 0; pass < PASSES; pass++) {
      for (int word : words) {
        count(word, -1);
        classes[word] = bestClass(word);
        count(word, 1);
      }
    }
    return classes;
  }

  private void count(int word, int sign) {
    IntArrayList before = predecessors[word];
    for (int at = 0; at < before.size(); at += 2) {
      followers[before.getInt(at)][classes[word]] += sign * before.getInt(at + 1);
    }
    classFrequencies[classes[word]] += sign * frequencies[word];
  }

  private int bestClass(int word) {
    double[] gains = new double[COUNT];
    IntArrayList before = predecessors[word];
    for (int at = 0; at < before.size(); at += 2) {
      int[] counts = followers[before.getInt(at)];
      int added = before.getInt(at + 1);
      double alone = growth(0, added);
      for (int group = 0; group < COUNT; group++) {
        if (counts[group] > 0) {
          gains[group] += growth(counts[group], added) - alone;
        }
      }
    }
    int best = 0;
    for (int group = 0; group < COUNT; group++) {
      gains[group] -= growth(classFrequencies[group], frequencies[word]);
      best = gains[group] > gains[best] ? group : best;
    }
    return best;
  }

  private static double growth(double count, double added) {
    return (count + added) * Logs.ln(count + added) - count * Logs.ln(count);
  }
}
