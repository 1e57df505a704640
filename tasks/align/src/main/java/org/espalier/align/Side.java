package org.espalier.align;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;

/** One language of a bitext, with a number for each word as the aligner tells them apart. */
final class Side {
  private final boolean keepCase;
  private final int stem;
  private final Vocabulary vocabulary = new Vocabulary();
  private final Object2IntOpenHashMap<String> byToken = new Object2IntOpenHashMap<>();
  private final IntArrayList frequencies = new IntArrayList();
  final Sentences sentences;

  Side(boolean keepCase, int stem, Sentences sentences) {
    this.sentences = sentences;
    this.keepCase = keepCase;
    this.stem = stem;
  }

  void add(List<String> tokens) {
    int[] words = new int[tokens.size()];
    for (int at = 0; at < words.length; at++) {
      int word = byToken.computeIfAbsent(tokens.get(at), this::number);
      frequencies.set(word, frequencies.getInt(word) + 1);
      words[at] = word;
    }
    sentences.add(words);
  }

  private int number(String token) {
    String form = keepCase ? token : Text.lowerCase(token);
    if (stem > 0 && form.codePointCount(0, form.length()) > stem) {
      form = form.substring(0, form.offsetByCodePoints(0, stem));
    }
    int word = vocabulary.add(form);
    frequencies.size(vocabulary.size());
    return word;
  }

  int vocabularySize() {
    return vocabulary.size();
  }

  int frequency(int word) {
    return frequencies.getInt(word);
  }
}
