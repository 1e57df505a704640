package org.espalier.translate.internal.shared;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.function.IntUnaryOperator;
import org.espalier.corpus.Alignment;

/**
 * Lexical weights (Koehn, Och and Marcu 2003). No link leaves a phrase pair, so a word's factor is
 * the same in every pair that holds it, and a pair's weight is a product over its positions.
 */
public final class LexicalWeights {
  private final Long2IntOpenHashMap linked = new Long2IntOpenHashMap();
  private final Totals source;
  private final Totals target;

  /** For each position in a sentence, the log of its mean probability given its linked words. */
  public record Factors(double[] source, double[] target) {}

  /** How often each word of one side is linked, or counts as linked to the empty word. */
  private static final class Totals {
    private final int[] all;
    private final int[] unlinked;
    private long allUnlinked;

    Totals(int words) {
      all = new int[words];
      unlinked = new int[words];
    }

    void count(int[] words, int[] fertilities) {
      for (int at = 0; at < words.length; at++) {
        all[words[at]] += Math.max(1, fertilities[at]);
        if (fertilities[at] == 0) {
          unlinked[words[at]]++;
          allUnlinked++;
        }
      }
    }

    double[] factors(int[] words, int[] fertilities, double[] sums) {
      for (int at = 0; at < sums.length; at++) {
        sums[at] =
            Logs.ln(
                fertilities[at] == 0
                    ? (double) unlinked[words[at]] / allUnlinked
                    : sums[at] / fertilities[at]);
      }
      return sums;
    }
  }

  public LexicalWeights(Bitext bitext) {
    source = new Totals(bitext.sourceWords.size());
    target = new Totals(bitext.targetWords.size());
    bitext.forEach(this::count);
  }

  private void count(Bitext.Pair pair) {
    Alignment links = pair.links();
    for (int link = 0; link < links.size(); link++) {
      linked.addTo(key(pair.source()[links.source(link)], pair.target()[links.target(link)]), 1);
    }
    source.count(pair.source(), fertilities(pair.source(), links, links::source));
    target.count(pair.target(), fertilities(pair.target(), links, links::target));
  }

  public Factors of(Bitext.Pair pair) {
    Alignment links = pair.links();
    double[] sourceSums = new double[pair.source().length];
    double[] targetSums = new double[pair.target().length];
    for (int link = 0; link < links.size(); link++) {
      int sourceWord = pair.source()[links.source(link)];
      int targetWord = pair.target()[links.target(link)];
      double count = linked.get(key(sourceWord, targetWord));
      sourceSums[links.source(link)] += count / target.all[targetWord];
      targetSums[links.target(link)] += count / source.all[sourceWord];
    }
    return new Factors(
        source.factors(pair.source(), fertilities(pair.source(), links, links::source), sourceSums),
        target.factors(
            pair.target(), fertilities(pair.target(), links, links::target), targetSums));
  }

  /** How often two words are linked in the bitext. */
  public int linked(int sourceWord, int targetWord) {
    return linked.get(key(sourceWord, targetWord));
  }

  public int unlinkedSource(int word) {
    return source.unlinked[word];
  }

  public int unlinkedTarget(int word) {
    return target.unlinked[word];
  }

  private static int[] fertilities(int[] words, Alignment links, IntUnaryOperator end) {
    int[] fertilities = new int[words.length];
    for (int link = 0; link < links.size(); link++) {
      fertilities[end.applyAsInt(link)]++;
    }
    return fertilities;
  }

  private static long key(int sourceWord, int targetWord) {
    return (long) sourceWord << 32 | targetWord;
  }
}
