package org.espalier.translate.internal.rules;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.storage.MappedInts;
import org.espalier.translate.internal.storage.Section;

/** The tags of target words, for words that no rule brings: copied ones, and those from null. */
public final class Tags {
  private static final int OPEN_CLASSES = 5;

  private final MappedInts byWord;
  private final int[] open;

  public Tags(TargetSides sides) {
    byWord = sides.tagOfWord;
    open = sides.openTags.toArray();
  }

  /**
   * The sections that hold each word's tag, and the open tags.
   *
   * @param tagged a production's tag and word; or nothing, if it is a phrase
   * @param uses for each production, the summed counts of the rules that have it
   */
  static List<Section> sections(IntFunction<int[]> tagged, long[] uses, int labels, int words) {
    int[] byWord = new int[words];
    long[] most = new long[words];
    int[] types = new int[labels];
    for (int production = 0; production < uses.length; production++) {
      int[] pair = tagged.apply(production);
      if (pair.length > 0) {
        types[pair[0]]++;
        if (uses[production] >= most[pair[1]]) {
          most[pair[1]] = uses[production];
          byWord[pair[1]] = pair[0];
        }
      }
    }
    int[] open =
        IntStream.range(0, types.length)
            .filter(tag -> types[tag] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(tag -> -types[tag]))
            .limit(OPEN_CLASSES)
            .mapToInt(Integer::intValue)
            .toArray();
    return List.of(Section.of(byWord), Section.of(open));
  }

  /** The tags with the most different words, from the largest. */
  public IntStream open() {
    return Arrays.stream(open);
  }

  /** A word's tag in most rules. The word may be {@link Vocabulary#UNKNOWN}. */
  public int of(int word) {
    return word == Vocabulary.UNKNOWN ? open[0] : byWord.get(word);
  }
}
