package org.espalier.translate.internal.shared;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.function.IntUnaryOperator;
import org.espalier.corpus.Alignment;

/**
 * Lexical weights (Koehn, Och and Marcu 2003). No link leaves a phrase pair, so a word's factor is
 * the same in every pair that holds it, and a pair's weight is a product over its positions.
 */
public final class LexicalWeights {
  private final Bitext bitext;
  private final Long2IntOpenHashMap linked = new Long2IntOpenHashMap();
  private final Totals source;
  private final Totals target;

  /** For each position in a sentence, the log of its mean probability given its linked words. */
  public record Factors(double[] source, double[] target) {}

  /** How often each word of one side is linked, or counts as linked to the empty word. */
  private static final class Totals {
    private final Side side;
    private final int[] all;
    private final int[] unlinked;
    private long allUnlinked;

    Totals(Side side) {
      this.side = side;
      all = new int[side.vocabulary().size()];
      unlinked = new int[all.length];
    }

    int word(int sentence, int at) {
      return side.word(side.start(sentence) + at);
    }

    void count(int sentence, int[] fertilities) {
      for (int at = 0; at < fertilities.length; at++) {
        all[word(sentence, at)] += Math.max(1, fertilities[at]);
        if (fertilities[at] == 0) {
          unlinked[word(sentence, at)]++;
          allUnlinked++;
        }
      }
    }

    double[] factors(int sentence, int[] fertilities, double[] sums) {
      for (int at = 0; at < sums.length; at++) {
        sums[at] =
            Logs.ln(
                fertilities[at] == 0
                    ? (double) unlinked[word(sentence, at)] / allUnlinked
                    : sums[at] / fertilities[at]);
      }
      return sums;
    }
  }

  public LexicalWeights(Bitext bitext) {
    this.bitext = bitext;
    source = new Totals(bitext.source());
    target = new Totals(bitext.target());
    for (int sentence = 0; sentence < bitext.size(); sentence++) {
      Alignment links = bitext.links().get(sentence);
      for (int link = 0; link < links.size(); link++) {
        linked.addTo(
            key(
                source.word(sentence, links.source(link)),
                target.word(sentence, links.target(link))),
            1);
      }
      source.count(sentence, fertilities(sentence, source, links::source));
      target.count(sentence, fertilities(sentence, target, links::target));
    }
  }

  public Factors of(int sentence) {
    Alignment links = bitext.links().get(sentence);
    double[] sourceSums = new double[bitext.source().length(sentence)];
    double[] targetSums = new double[bitext.target().length(sentence)];
    for (int link = 0; link < links.size(); link++) {
      int sourceWord = source.word(sentence, links.source(link));
      int targetWord = target.word(sentence, links.target(link));
      double count = linked.get(key(sourceWord, targetWord));
      sourceSums[links.source(link)] += count / target.all[targetWord];
      targetSums[links.target(link)] += count / source.all[sourceWord];
    }
    return new Factors(
        source.factors(sentence, fertilities(sentence, source, links::source), sourceSums),
        target.factors(sentence, fertilities(sentence, target, links::target), targetSums));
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

  private int[] fertilities(int sentence, Totals totals, IntUnaryOperator end) {
    int[] fertilities = new int[totals.side.length(sentence)];
    for (int link = bitext.links().get(sentence).size() - 1; link >= 0; link--) {
      fertilities[end.applyAsInt(link)]++;
    }
    return fertilities;
  }

  private static long key(int sourceWord, int targetWord) {
    return (long) sourceWord << 32 | targetWord;
  }
}
