package org.espalier.translate.internal.shared;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;

/** The words of one language, end to end, so that a phrase is a position and a length. */
public final class Side {
  private final Vocabulary vocabulary = new Vocabulary();
  private final LongArrayList wordHashes = new LongArrayList();
  private final IntArrayList words = new IntArrayList();
  private final IntArrayList starts = IntArrayList.of(0);

  /** Adds a sentence, and returns its position. */
  public int add(List<String> sentence) {
    int start = words.size();
    for (String word : sentence) {
      int id = vocabulary.add(Text.unbroken(word));
      if (id == wordHashes.size()) {
        wordHashes.add(hash(vocabulary.get(id)));
      }
      words.add(id);
    }
    starts.add(words.size());
    return start;
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  public int sentences() {
    return starts.size() - 1;
  }

  /** The position of a sentence's first word; for one past the last sentence, the size. */
  public int start(int sentence) {
    return starts.getInt(sentence);
  }

  public int length(int sentence) {
    return start(sentence + 1) - start(sentence);
  }

  public int[] sentence(int sentence) {
    int[] numbers = new int[length(sentence)];
    Arrays.setAll(numbers, at -> word(start(sentence) + at));
    return numbers;
  }

  public int size() {
    return words.size();
  }

  public int word(int position) {
    return words.getInt(position);
  }

  /** The hash of a phrase, equal to that of its words as strings. */
  public long hash(int position, int length) {
    long hash = 0;
    for (int at = position; at < position + length; at++) {
      hash = HashCommon.murmurHash3(hash + wordHashes.getLong(word(at)));
    }
    return hash;
  }

  /** The 64-bit hash by which tables are ordered. It is part of their format. */
  public static long hash(List<String> phrase) {
    long hash = 0;
    for (String word : phrase) {
      hash = HashCommon.murmurHash3(hash + hash(word));
    }
    return hash;
  }

  private static long hash(String word) {
    long hash = 1;
    for (int at = 0; at < word.length(); at++) {
      hash = HashCommon.mix(hash + word.charAt(at));
    }
    return hash;
  }
}
