package org.espalier.translate.lm;

import java.util.List;

/** Makes an automaton of n-grams that may have been pruned, by finding where each one leads. */
final class StateLinker {
  private final List<Level> levels;

  /** The number of each level's first n-gram, and then the total. State s is n-gram s - 1. */
  private final int[] offsets;

  /** For each n-gram that can be a context, the state that it leads to. */
  private final int[] next;

  /** For each state, the one that it backs off to. */
  private final int[] shorter;

  /** The first level must hold every word of the vocabulary. */
  StateLinker(List<Level> levels) {
    this.levels = levels;
    offsets = new int[levels.size() + 1];
    for (int level = 0; level < levels.size(); level++) {
      offsets[level + 1] = Math.addExact(offsets[level], levels.get(level).size());
    }
    next = new int[offsets[levels.size() - 1]];
    shorter = new int[next.length + 1];
  }

  void write(NgramWriter out) {
    int state = LanguageModel.NO_CONTEXT;
    for (int length = 0; length < levels.size(); length++) {
      Level level = levels.get(length);
      for (int context = 0; context + 1 < level.first().length; context++, state++) {
        for (int at = level.first()[context]; at < level.first()[context + 1]; at++) {
          int word = level.words()[at];
          int suffix = length == 0 ? LanguageModel.NO_CONTEXT : follow(shorter[state], word);
          out.addExtension(word, level.logProbabilities()[at], link(length, at, suffix));
        }
        out.endState(shorter[state], length == 0 ? 0 : levels.get(length - 1).backoffs()[context]);
      }
    }
  }

  /**
   * An n-gram leads to its own state if that can change a score, and else where its suffix does.
   */
  private int link(int level, int at, int suffix) {
    int ngram = offsets[level] + at;
    if (ngram >= next.length) {
      return suffix;
    }
    int[] extensions = levels.get(level + 1).first();
    boolean matters = extensions[at] < extensions[at + 1] || levels.get(level).backoffs()[at] != 0;
    shorter[ngram + 1] = suffix;
    next[ngram] = matters ? ngram + 1 : suffix;
    return next[ngram];
  }

  /** Where a word leads from a state, whose extensions must have been linked. */
  private int follow(int state, int word) {
    int length = levels.size() - 1;
    for (int context = state; context != LanguageModel.NO_CONTEXT; context = shorter[context]) {
      while (context <= offsets[length - 1]) {
        length--;
      }
      int found = levels.get(length).find(context - 1 - offsets[length - 1], word);
      if (found >= 0) {
        return next[offsets[length] + found];
      }
    }
    return next[word];
  }
}
