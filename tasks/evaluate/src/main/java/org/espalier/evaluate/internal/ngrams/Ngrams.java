package org.espalier.evaluate.internal.ngrams;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/** The n-grams of some references as a trie, each with its highest count in any one of them. */
public final class Ngrams {
  private static final int ROOT = 0;

  private final int order;
  private final Long2IntOpenHashMap children = new Long2IntOpenHashMap(64);
  private int[] allowed = new int[1];

  public Ngrams(int order) {
    this.order = order;
  }

  /** The number of each word. */
  public static int[] symbols(List<String> words, ToIntFunction<String> number) {
    int[] symbols = new int[words.size()];
    int at = 0;
    for (String word : words) {
      symbols[at++] = number.applyAsInt(word);
    }
    return symbols;
  }

  public void add(int[] reference) {
    int[] counts = new int[children.size() + 1 + order * reference.length];
    for (int start = 0; start < reference.length; start++) {
      int node = ROOT;
      for (int at = start; at < Math.min(start + order, reference.length); at++) {
        int fresh = children.size() + 1;
        int known = children.putIfAbsent(edge(node, reference[at]), fresh);
        node = known == ROOT ? fresh : known;
        counts[node]++;
      }
    }
    allowed = Arrays.copyOf(allowed, children.size() + 1);
    for (int node = 0; node < allowed.length; node++) {
      allowed[node] = Math.max(allowed[node], counts[node]);
    }
  }

  /** The clipped matches of each order, unigrams first. */
  public int[] matches(int[] hypothesis) {
    int[] matches = new int[order];
    int[] left = allowed.clone();
    for (int start = 0; start < hypothesis.length; start++) {
      int node = ROOT;
      for (int at = start; at < Math.min(start + order, hypothesis.length); at++) {
        node = children.get(edge(node, hypothesis[at]));
        if (node == ROOT) {
          break;
        }
        matches[at - start] += left[node]-- > 0 ? 1 : 0;
      }
    }
    return matches;
  }

  private static long edge(int node, int symbol) {
    return (long) node << Integer.SIZE | Integer.toUnsignedLong(symbol);
  }
}
