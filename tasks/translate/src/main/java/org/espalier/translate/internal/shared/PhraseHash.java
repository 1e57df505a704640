package org.espalier.translate.internal.shared;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;

/** The 64-bit hash by which phrase tables are ordered. It is part of their format. */
public final class PhraseHash {
  private PhraseHash() {}

  public static long of(List<String> phrase) {
    long hash = 0;
    for (String word : phrase) {
      hash = extended(hash, ofWord(word));
    }
    return hash;
  }

  /** The same, of a stretch of words that {@link #ofWord} has hashed. */
  public static long of(long[] words, int from, int to) {
    long hash = 0;
    for (int at = from; at < to; at++) {
      hash = extended(hash, words[at]);
    }
    return hash;
  }

  private static long extended(long phrase, long word) {
    return HashCommon.murmurHash3(phrase + word);
  }

  public static long ofWord(String word) {
    long hash = 1;
    for (int at = 0; at < word.length(); at++) {
      hash = HashCommon.mix(hash + word.charAt(at));
    }
    return hash;
  }
}
