package org.espalier.evaluate.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts the edits of TER (Snover et al. 2006, section 3). The fewest edits with shifts cannot be
 * found quickly, so it makes the shift that saves most, again and again, and then takes the edit
 * distance. A shifted phrase must match the reference at its goal, and there must be an error at
 * both places.
 */
final class Ter {
  private static final int LONGEST_PHRASE = 10;
  private static final int FARTHEST = 50;

  /** Shifts that are tried for a sentence, since each costs an edit distance. */
  private static final int MOST_TRIALS = 1000;

  private final int[] reference;
  private int[] words;
  private int trials;

  /** Which words the cheapest edits change, on each side. */
  private final boolean[] wrongWord;

  private final boolean[] wrongReference;

  /** For each prefix of the reference, the words that the cheapest edits turn into it. */
  private final int[] wordsBefore;

  private Ter(int[] words, int[] reference) {
    this.words = words;
    this.reference = reference;
    wrongWord = new boolean[words.length];
    wrongReference = new boolean[reference.length];
    wordsBefore = new int[reference.length + 1];
  }

  static int edits(List<String> hypothesis, List<String> reference) {
    Map<String, Integer> numbers = new HashMap<>();
    Ter search = new Ter(numbered(hypothesis, numbers), numbered(reference, numbers));
    int shifts = 0;
    while (search.shift()) {
      shifts++;
    }
    return shifts + search.distance(search.words);
  }

  private static int[] numbered(List<String> words, Map<String, Integer> numbers) {
    return words.stream()
        .mapToInt(word -> numbers.computeIfAbsent(word, absent -> numbers.size()))
        .toArray();
  }

  /**
   * Makes the best shift, if one saves an edit. Of equals, it takes the longest, then the first.
   */
  private boolean shift() {
    int least = align();
    int[] best = words;
    int bestLength = Integer.MAX_VALUE;
    for (int from = 0; from < words.length && trials < MOST_TRIALS; from++) {
      int last = Math.min(reference.length - 1, from + FARTHEST);
      for (int goal = Math.max(0, from - FARTHEST); goal <= last; goal++) {
        for (int length = 1; matches(from, goal, length); length++) {
          if (!isWorthMoving(from, goal, length)) {
            continue;
          }
          for (int to : Arrays.stream(wordsBefore, goal, goal + length + 1).distinct().toArray()) {
            int[] moved = moved(from, length, to);
            int distance = distance(moved);
            trials++;
            if (distance < least || (distance == least && length > bestLength)) {
              least = distance;
              best = moved;
              bestLength = length;
            }
          }
        }
      }
    }
    words = best;
    return bestLength != Integer.MAX_VALUE;
  }

  /** Whether a phrase that matches the reference but for its last word matches it whole. */
  private boolean matches(int from, int goal, int length) {
    return length <= LONGEST_PHRASE
        && from + length <= words.length
        && goal + length <= reference.length
        && words[from + length - 1] == reference[goal + length - 1];
  }

  private boolean isWorthMoving(int from, int goal, int length) {
    boolean wrongHere = false;
    boolean wrongThere = false;
    for (int at = 0; at < length; at++) {
      wrongHere |= wrongWord[from + at];
      wrongThere |= wrongReference[goal + at];
    }
    int facingGoal = wordsBefore[goal + 1] - 1;
    return wrongHere && wrongThere && (facingGoal < from || facingGoal >= from + length);
  }

  /** The words, with a phrase moved to stand before the word at {@code to}. */
  private int[] moved(int from, int length, int to) {
    int start = Math.min(to > from + length ? to - length : to, words.length - length);
    int[] moved = words.clone();
    if (start < from) {
      System.arraycopy(words, start, moved, start + length, from - start);
    } else {
      System.arraycopy(words, from + length, moved, from, start - from);
    }
    System.arraycopy(words, from, moved, start, length);
    return moved;
  }

  /** Traces the cheapest edits back, and returns their number. */
  private int align() {
    int[][] costs = new int[words.length + 1][];
    costs[0] = firstRow();
    for (int word = 0; word < words.length; word++) {
      costs[word + 1] = costs[word].clone();
      advance(costs[word + 1], words[word]);
    }
    Arrays.fill(wrongWord, true);
    Arrays.fill(wrongReference, true);
    int word = words.length;
    for (int right = reference.length; right > 0; ) {
      boolean same = word > 0 && words[word - 1] == reference[right - 1];
      if (word > 0 && costs[word][right] == costs[word - 1][right - 1] + (same ? 0 : 1)) {
        wordsBefore[right--] = word--;
        wrongWord[word] = !same;
        wrongReference[right] = !same;
      } else if (word > 0 && costs[word][right] == costs[word - 1][right] + 1) {
        word--;
      } else {
        wordsBefore[right--] = word;
      }
    }
    return costs[words.length][reference.length];
  }

  private int distance(int[] hypothesis) {
    int[] row = firstRow();
    for (int word : hypothesis) {
      advance(row, word);
    }
    return row[reference.length];
  }

  private int[] firstRow() {
    int[] row = new int[reference.length + 1];
    Arrays.setAll(row, length -> length);
    return row;
  }

  /** Turns a row of Levenshtein's table into the next. */
  private void advance(int[] row, int word) {
    int diagonal = row[0]++;
    for (int right = 1; right < row.length; right++) {
      int substituted = diagonal + (word == reference[right - 1] ? 0 : 1);
      diagonal = row[right];
      row[right] = Math.min(substituted, Math.min(diagonal, row[right - 1]) + 1);
    }
  }
}
