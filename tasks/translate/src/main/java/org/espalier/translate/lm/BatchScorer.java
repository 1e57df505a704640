package org.espalier.translate.lm;

import java.util.Arrays;

/**
 * Scores several sentences side by side. In a large model nearly every read waits for memory, so
 * each kind of read is done for all the sentences in one short loop, where the waits overlap.
 */
final class BatchScorer {
  private final LanguageModel model;
  private final int[][] sentences;
  private final float[][] result;

  // A row for each unfinished sentence: its next word, and the context to look for that word in.
  private final int[] sentence;
  private final int[] position;
  private final int[] word;
  private final int[] context;
  private final float[] backoffs;
  private int rows;

  /** The sum of what was fetched ahead, which keeps the compiler from dropping those reads. */
  @SuppressWarnings("UnusedVariable")
  private int fetched;

  // The range of n-grams where each row's word may be, and the word that was found there.
  private final int[] low;
  private final int[] size;
  private final int[] found;
  private final int[] searching;

  BatchScorer(LanguageModel model, int[][] sentences) {
    this.model = model;
    this.sentences = sentences;
    rows = sentences.length;
    result = new float[rows][];
    sentence = new int[rows];
    position = new int[rows];
    word = new int[rows];
    context = new int[rows];
    backoffs = new float[rows];
    low = new int[rows];
    size = new int[rows];
    found = new int[rows];
    searching = new int[rows];
    Arrays.setAll(result, row -> new float[sentences[row].length + 1]);
    Arrays.setAll(sentence, row -> row);
    Arrays.setAll(word, row -> wordAt(row, 0));
    Arrays.fill(context, model.start());
  }

  private int wordAt(int number, int at) {
    return at < sentences[number].length ? sentences[number][at] : LanguageModel.END;
  }

  /** What {@link LanguageModel#step} gives for each word and each end. */
  float[][] logProbabilities() {
    while (rows > 0) {
      readContexts();
      int count = findRanges();
      fetched += model.fetchNgrams(low, size, rows);
      while (count > 0) {
        count = halveRanges(count);
      }
      readWords();
      advance();
    }
    return result;
  }

  private void readContexts() {
    fetched += model.fetchStates(context, rows);
    for (int row = 0; row < rows; row++) {
      size[row] = model.first(context[row] + 1);
      low[row] = model.first(context[row]);
    }
  }

  /** Lists the rows that have several n-grams to choose from, and returns their number. */
  private int findRanges() {
    int count = 0;
    for (int row = 0; row < rows; row++) {
      if (context[row] == LanguageModel.NO_CONTEXT) {
        low[row] = word[row];
        size[row] = 1;
      } else if (model.mayExtend(context[row], word[row])) {
        size[row] -= low[row];
      } else {
        // N-gram 0 is the unknown word, and a range of no size matches nothing.
        low[row] = 0;
        size[row] = 0;
      }
      searching[count] = row;
      count += (1 - size[row]) >>> 31;
    }
    return count;
  }

  /** One step of each binary search, with arithmetic in place of unpredictable branches. */
  private int halveRanges(int count) {
    int left = 0;
    for (int at = 0; at < count; at++) {
      int row = searching[at];
      int half = size[row] >>> 1;
      low[row] += half & ~((word[row] - model.word(low[row] + half)) >> 31);
      size[row] -= half;
      searching[left] = row;
      left += (1 - size[row]) >>> 31;
    }
    return left;
  }

  private void readWords() {
    for (int row = 0; row < rows; row++) {
      found[row] = model.word(low[row]);
    }
  }

  /** Each row goes on to its next word, or else backs off to a shorter context. */
  private void advance() {
    for (int row = rows - 1; row >= 0; row--) {
      if (size[row] == 0 || found[row] != word[row]) {
        backoffs[row] += model.backoff(context[row]);
        context[row] = model.shorter(context[row]);
        continue;
      }
      float[] scores = result[sentence[row]];
      scores[position[row]++] = backoffs[row] + model.ownLogProbability(low[row]);
      backoffs[row] = 0;
      context[row] = model.next(low[row]);
      word[row] = wordAt(sentence[row], position[row]);
      if (position[row] == scores.length) {
        replaceByLast(row);
      }
    }
  }

  private void replaceByLast(int row) {
    rows--;
    sentence[row] = sentence[rows];
    position[row] = position[rows];
    word[row] = word[rows];
    context[row] = context[rows];
    backoffs[row] = backoffs[rows];
  }
}
