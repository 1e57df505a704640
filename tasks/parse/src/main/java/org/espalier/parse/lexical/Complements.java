package org.espalier.parse.lexical;

import it.unimi.dsi.fastutil.ints.IntImmutableList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Treebanks;

/**
 * Subcategorisation frames (Collins 1997, section 2.2). A frame is a multiset of complements, as a
 * number with two bits for the count of each kind, so frames add and subtract as numbers do.
 */
final class Complements {
  /** On one side of a head. Any further ones count as adjuncts. */
  static final int MOST = 3;

  /** And one kind for all other labels. */
  private static final List<String> KINDS = List.of("NP", "S", "SBAR", "VP");

  static final IntList FRAMES =
      IntImmutableList.toList(
          IntStream.range(0, 1 << (2 * (KINDS.size() + 1))).filter(frame -> size(frame) <= MOST));

  private static final Map<String, Set<String>> UNDER =
      Map.of("S", Set.of("NP", "SBAR", "S"), "VP", Set.copyOf(KINDS), "SBAR", Set.of("S"));
  private static final Pattern ADVERBIAL =
      Pattern.compile("-(ADV|VOC|BNF|DIR|EXT|LOC|MNR|TMP|CLR|PRP)\\b");

  private Complements() {}

  /** The frame of one complement. */
  static int of(String label) {
    return 1 << (2 * (KINDS.indexOf(label) + 1));
  }

  static int size(int frame) {
    return frame == 0 ? 0 : (frame & 3) + size(frame >> 2);
  }

  static boolean contains(int frame, int complement) {
    return (frame & 3 * complement) != 0;
  }

  /** Whether a child of a treebank's phrase, other than the head, is a complement. */
  static boolean isComplement(PhraseTree phrase, int head, int child) {
    String label = Treebanks.category(phrase);
    PhraseTree node = phrase.children().get(child);
    if (node.isPreterminal() || label.equals(Treebanks.category(phrase.children().get(head)))) {
      // A phrase that is headed by its like joins conjuncts.
      return false;
    }
    return label.equals("PP")
        ? child == head + 1
        : UNDER.getOrDefault(label, Set.of()).contains(Treebanks.category(node))
            && !ADVERBIAL.matcher(node.label()).find();
  }
}
