package org.espalier.translate.internal.rules;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.espalier.corpus.Vocabulary;

/** The tags of target words, for words that no rule brings: copied ones, and those from null. */
public final class Tags {
  private static final int OPEN_CLASSES = 5;

  private final int[] byWord;
  private final int[] open;

  public Tags(TargetSides sides) {
    RuleIndex table = sides.table;
    long[] uses = new long[table.productions.keys().size()];
    for (int rule = 0; rule < table.size(); rule++) {
      for (int production : table.fragment(sides.fragment(rule))) {
        uses[production] += table.count(rule);
      }
    }
    byWord = new int[sides.words.size()];
    long[] most = new long[byWord.length];
    int[] types = new int[sides.labels.size()];
    for (int production = 0; production < uses.length; production++) {
      int[] pair = sides.tagged(production);
      if (pair.length > 0) {
        types[pair[0]]++;
        if (uses[production] >= most[pair[1]]) {
          most[pair[1]] = uses[production];
          byWord[pair[1]] = pair[0];
        }
      }
    }
    open =
        IntStream.range(0, types.length)
            .filter(tag -> types[tag] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(tag -> -types[tag]))
            .limit(OPEN_CLASSES)
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** The tags with the most different words, from the largest. */
  public IntStream open() {
    return Arrays.stream(open);
  }

  /** A word's tag in most rules. The word may be {@link Vocabulary#UNKNOWN}. */
  public int of(int word) {
    return word == Vocabulary.UNKNOWN ? open[0] : byWord[word];
  }
}
