package org.espalier.parse.lexical;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Set;
import org.espalier.corpus.Vocabulary;

/** Numbers tags and phrase labels, and knows what the Penn Treebank means by some of them. */
final class Labels {
  /** No label: there is no such child or parent. */
  static final int NONE = 0;

  private static final Set<String> NOMINAL = Set.of("NP", "NML", "NX");
  private static final Set<String> CONJUNCTIONS = Set.of("CC", "CONJP");
  private static final Set<String> PUNCTUATION = Set.of(",", ":");

  private enum Group {
    OTHER,
    VERB,
    NOMINAL,
    CONJUNCTION,
    PUNCTUATION
  }

  private final Vocabulary names = new Vocabulary();
  private final IntArrayList groups = new IntArrayList();
  private final IntArrayList complements = new IntArrayList();

  Labels(List<String> known) {
    add("");
    known.forEach(this::add);
  }

  int add(String name) {
    int label = names.add(name);
    if (label == groups.size()) {
      groups.add(group(name).ordinal());
      complements.add(Complements.of(name));
    }
    return label;
  }

  private static Group group(String name) {
    if (name.startsWith("VB")) {
      return Group.VERB;
    } else if (NOMINAL.contains(name)) {
      return Group.NOMINAL;
    } else if (CONJUNCTIONS.contains(name)) {
      return Group.CONJUNCTION;
    }
    return PUNCTUATION.contains(name) ? Group.PUNCTUATION : Group.OTHER;
  }

  Vocabulary names() {
    return names;
  }

  boolean isVerb(int label) {
    return groups.getInt(label) == Group.VERB.ordinal();
  }

  boolean isNominal(int label) {
    return groups.getInt(label) == Group.NOMINAL.ordinal();
  }

  /** The value of {@link Field#SEPARATOR} after such a child. */
  int separator(int label) {
    return Math.max(groups.getInt(label), Group.NOMINAL.ordinal());
  }

  /** The set of {@link Complements} that holds just one of this label. */
  int asComplement(int label) {
    return complements.getInt(label);
  }
}
