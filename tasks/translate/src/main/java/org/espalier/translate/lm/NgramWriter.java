package org.espalier.translate.lm;

import java.util.List;
import org.espalier.translate.internal.storage.IntFile;
import org.espalier.translate.internal.storage.ModelContent;
import org.espalier.translate.internal.storage.Scratch;

/** Lays out a {@link LanguageModel}: the extensions of each state in turn, and then that state. */
final class NgramWriter {
  private final IntFile ngrams;
  private final IntFile states;
  private int size;
  private int first;
  private int filter;

  NgramWriter(Scratch scratch) {
    ngrams = new IntFile(scratch);
    states = new IntFile(scratch);
  }

  /** Adds an n-gram that extends the current state by a word, and leads to the next state. */
  void addExtension(int word, float logProbability, int next) {
    ngrams.add(word);
    ngrams.addFloat(logProbability);
    ngrams.add(next);
    filter |= LanguageModel.bit(word);
    size = Math.incrementExact(size);
  }

  /** Ends the current state, which backs off to a shorter one. */
  void endState(int shorter, float backoff) {
    states.add(first);
    states.add(shorter);
    states.addFloat(backoff);
    states.add(filter);
    first = size;
    filter = 0;
  }

  /** The counts are of the n-grams of each length. */
  ModelContent finish(List<String> words, int[] counts) {
    // One more state marks where the last one's extensions end.
    endState(LanguageModel.NO_CONTEXT, 0);
    return LanguageModel.content(words, counts, ngrams, states);
  }
}
