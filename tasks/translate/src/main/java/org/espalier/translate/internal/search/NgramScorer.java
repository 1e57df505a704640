package org.espalier.translate.internal.search;

import java.util.Arrays;
import org.espalier.translate.lm.CachedModel;
import org.espalier.translate.lm.LanguageModel;

/**
 * One thread's language model. It scores words and hypotheses as they are joined from left to
 * right. A prefix ends as soon as the model forgets its first word, so most are shorter than the
 * order allows (Li and Khudanpur 2008).
 */
public final class NgramScorer {
  private static final int[] NO_WORDS = {};

  private final LanguageModel model;
  public final CachedModel language;
  private final int[] prefix = new int[LanguageModel.HIGHEST_ORDER];
  private int length;
  private double gain;

  /** The prefix of the hypothesis that the words start with, to be shared if it does not grow. */
  private int[] inherited = NO_WORDS;

  // As in a hypothesis.
  double guess;
  boolean closed;
  int state;

  public NgramScorer(LanguageModel model) {
    this.model = model;
    language = new CachedModel(model);
  }

  /** The base-10 log-probability of a whole sentence, with its end. */
  public double sentence(int[] words) {
    begin(true);
    for (int word : words) {
      append(word);
    }
    append(LanguageModel.END);
    return gain;
  }

  /** The base-10 log-probability of a rule's words, without what its variables will hold. */
  double estimate(int[] symbols) {
    begin(false);
    closed = true;
    for (int symbol : symbols) {
      if (symbol < 0) {
        state = LanguageModel.NO_CONTEXT;
      } else {
        append(symbol);
      }
    }
    return gain;
  }

  /** Starts a whole sentence, or a part that has no context yet. */
  void begin(boolean sentence) {
    length = 0;
    inherited = NO_WORDS;
    guess = 0;
    gain = 0;
    closed = sentence;
    state = sentence ? language.start() : LanguageModel.NO_CONTEXT;
  }

  void append(int word) {
    long step = language.step(state, word);
    gain += LanguageModel.logProbability(step);
    state = LanguageModel.state(step);
    if (!closed) {
      prefix[length++] = word;
      guess += LanguageModel.logProbability(step);
      closed = length >= model.order() - 1 || model.length(state) < length;
    }
  }

  void append(Hypothesis part) {
    if (length == 0 && !closed) {
      length = part.prefix.length;
      inherited = part.prefix;
      if (!part.closed) {
        System.arraycopy(part.prefix, 0, prefix, 0, length);
      }
      guess = part.guess;
      closed = part.closed;
      state = part.state;
      return;
    }
    for (int word : part.prefix) {
      append(word);
    }
    gain -= part.guess;
    if (part.closed) {
      closed = true;
      state = part.state;
    }
  }

  /** The log-probability beyond what the appended hypotheses had been given. */
  double gain() {
    return gain;
  }

  /** The first words, as in {@link Hypothesis#prefix}. */
  int[] prefix() {
    return length == inherited.length ? inherited : Arrays.copyOf(prefix, length);
  }
}
