package org.espalier.evaluate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.espalier.api.InputFile;
import org.espalier.corpus.ConlluSentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Token;

/**
 * Pairs the words of two tokenisations of one text, as the CoNLL 2018 shared task does. Words are
 * numbered through the whole file, so its sentences may differ too.
 */
final class WordMatching {
  /** A word, with the characters of its token; spaces are not counted. */
  record Word(int sentence, int index, String form, int start, int end, boolean inMultiword) {}

  /** One of the two files. */
  record Side(String characters, List<Word> words) {
    private static final Pattern SPACE = Pattern.compile("\\p{Zs}");

    static Side of(InputFile file) {
      StringBuilder characters = new StringBuilder();
      List<Word> words = new ArrayList<>();
      int[] number = {0};
      ConlluSentence.read(file)
          .forEach(
              sentence -> {
                int index = 0;
                for (Token token : sentence.tokens()) {
                  int start = characters.length();
                  characters.append(SPACE.matcher(token.form()).replaceAll(""));
                  for (String form : token.words()) {
                    words.add(
                        new Word(
                            number[0],
                            index++,
                            Text.lowerCase(form),
                            start,
                            characters.length(),
                            token.words().size() > 1));
                  }
                }
                number[0]++;
              });
      return new Side(characters.toString(), words);
    }
  }

  static final int NONE = -1;

  private final List<Word> system;
  private final List<Word> gold;
  private final int[] partners;

  private WordMatching(List<Word> system, List<Word> gold) {
    this.system = system;
    this.gold = gold;
    partners = new int[system.size()];
    Arrays.fill(partners, NONE);
  }

  /** For each of the system's words, the number of its gold word, or {@link #NONE}. */
  static int[] of(Side system, Side gold) {
    WordMatching matching = new WordMatching(system.words, gold.words);
    matching.matchAll();
    return matching.partners;
  }

  private void matchAll() {
    int own = 0;
    int right = 0;
    while (own < system.size() && right < gold.size()) {
      Word one = system.get(own);
      Word other = gold.get(right);
      if (!one.inMultiword && !other.inMultiword) {
        if (one.start == other.start && one.end == other.end) {
          partners[own++] = right++;
        } else if (other.start <= one.start) {
          right++;
        } else {
          own++;
        }
        continue;
      }
      // A plain word that began before the multiword token is no part of its stretch.
      own += !one.inMultiword && one.start < other.start ? 1 : 0;
      right += !other.inMultiword && other.start < one.start ? 1 : 0;
      int end = other.inMultiword ? other.end : one.end;
      int ownEnd = own;
      int rightEnd = right;
      while (within(system, ownEnd, end) || within(gold, rightEnd, end)) {
        boolean goldNext =
            rightEnd < gold.size()
                && (ownEnd == system.size()
                    || gold.get(rightEnd).start <= system.get(ownEnd).start);
        Word taken = goldNext ? gold.get(rightEnd++) : system.get(ownEnd++);
        end = taken.inMultiword ? Math.max(end, taken.end) : end;
      }
      matchForms(own, ownEnd, right, rightEnd);
      own = ownEnd;
      right = rightEnd;
    }
  }

  private static boolean within(List<Word> words, int at, int end) {
    return at < words.size()
        && (words.get(at).end <= end || (words.get(at).inMultiword && words.get(at).start < end));
  }

  /** Inside a stretch of multiword tokens, pairs a longest common subsequence of the forms. */
  private void matchForms(int own, int ownEnd, int right, int rightEnd) {
    int[][] longest = new int[ownEnd - own + 1][rightEnd - right + 1];
    for (int row = ownEnd - own - 1; row >= 0; row--) {
      for (int column = rightEnd - right - 1; column >= 0; column--) {
        longest[row][column] =
            same(own + row, right + column)
                ? 1 + longest[row + 1][column + 1]
                : Math.max(longest[row + 1][column], longest[row][column + 1]);
      }
    }
    int row = 0;
    int column = 0;
    while (own + row < ownEnd && right + column < rightEnd) {
      if (same(own + row, right + column)) {
        partners[own + row++] = right + column++;
      } else if (longest[row][column] == longest[row][column + 1]) {
        column++;
      } else {
        row++;
      }
    }
  }

  private boolean same(int own, int right) {
    return system.get(own).form.equals(gold.get(right).form);
  }
}
