package org.espalier.evaluate.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import org.espalier.corpus.Vocabulary;
import org.espalier.evaluate.internal.ngrams.Ngrams;

/** RIBES of one sentence (Isozaki et al. 2010), as version 1.03.1 of its scorer defines it. */
final class Ribes {
  private static final double PRECISION_WEIGHT = 0.25;
  private static final double BREVITY_WEIGHT = 0.10;
  private static final int NEVER = Integer.MAX_VALUE;

  private Ribes() {}

  /** From 0 to 100, on the tokens as given. It takes time quadratic in their number. */
  static double score(List<String> hypothesis, List<String> reference) {
    Vocabulary words = new Vocabulary();
    int[] aligned =
        align(Ngrams.symbols(hypothesis, words::add), Ngrams.symbols(reference, words::add));
    int count = aligned.length;
    if (count == 0 || (count == 1 && reference.size() > 1)) {
      return 0;
    }
    long ascending = 0;
    for (int later = 1; later < count; later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        ascending += aligned[earlier] < aligned[later] ? 1 : 0;
      }
    }
    double tau = count == 1 ? 1 : ascending / (count * (count - 1.0) / 2);
    double precision = (double) count / hypothesis.size();
    double logBrevity = Math.min(0, 1 - (double) reference.size() / hypothesis.size());
    return 100
        * tau
        * StrictMath.pow(precision, PRECISION_WEIGHT)
        * StrictMath.exp(BREVITY_WEIGHT * logBrevity);
  }

  /** The reference position of each word that some window, left before right, makes unique. */
  private static int[] align(int[] hypothesis, int[] reference) {
    Window[] left = leftWindows(hypothesis, reference);
    Window[] right = leftWindows(reversed(hypothesis), reversed(reference));
    IntArrayList aligned = new IntArrayList();
    for (int word = 0; word < hypothesis.length; word++) {
      Window mirrored = right[hypothesis.length - 1 - word];
      if (mirrored.length < left[word].length) {
        aligned.add(reference.length - 1 - mirrored.position);
      } else if (left[word].length != NEVER) {
        aligned.add(left[word].position);
      }
    }
    return aligned.toIntArray();
  }

  /** The shortest n-gram that ends at a word and occurs once on each side, and where it ends. */
  private record Window(int length, int position) {}

  private static Window[] leftWindows(int[] hypothesis, int[] reference) {
    Window[] windows = new Window[hypothesis.length];
    int[] inReference = new int[reference.length];
    int[] inHypothesis = new int[hypothesis.length];
    for (int word = 0; word < hypothesis.length; word++) {
      extend(inReference, reference, hypothesis[word]);
      extend(inHypothesis, hypothesis, hypothesis[word]);
      int best = 0;
      for (int at = 1; at < reference.length; at++) {
        best = inReference[at] > inReference[best] ? at : best;
      }
      int needed = 1 + Math.max(longestBut(inReference, best), longestBut(inHypothesis, word));
      boolean found = reference.length > 0 && needed <= inReference[best];
      windows[word] = new Window(found ? needed : NEVER, best);
    }
    return windows;
  }

  /** Updates the length of the match that ends at each position, for one more hypothesis word. */
  private static void extend(int[] matches, int[] text, int word) {
    for (int at = text.length - 1; at >= 0; at--) {
      matches[at] = text[at] != word ? 0 : 1 + (at == 0 ? 0 : matches[at - 1]);
    }
  }

  private static int longestBut(int[] matches, int excluded) {
    int longest = 0;
    for (int at = 0; at < matches.length; at++) {
      longest = at == excluded ? longest : Math.max(longest, matches[at]);
    }
    return longest;
  }

  private static int[] reversed(int[] words) {
    return IntArrays.reverse(words.clone());
  }
}
