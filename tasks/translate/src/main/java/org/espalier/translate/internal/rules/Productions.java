package org.espalier.translate.internal.rules;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.storage.MappedInts;
import org.espalier.translate.internal.storage.MappedVocabulary;
import org.espalier.translate.internal.storage.Section;

/**
 * The numbered one-level pieces of trees: a label with its children's labels, or a tag with its
 * word. A tree fragment is its productions in pre-order, with {@link #VARIABLE} for each node that
 * it leaves open.
 */
public final class Productions {
  /** Sorts before every production. */
  public static final int VARIABLE = 0;

  /** The tag of a back-off rule, which fits its word under any tag. */
  public static final String ANY_TAG = "";

  private final MappedVocabulary keys;
  private final MappedInts arities;

  Productions(Iterator<MappedInts> sections) {
    keys = new MappedVocabulary(sections);
    arities = sections.next();
  }

  /** The sections that hold these productions. */
  static List<Section> sections(List<String> keys) {
    List<Section> sections = new ArrayList<>(MappedVocabulary.sections(keys));
    sections.add(Section.of(keys.stream().mapToInt(Productions::arityOf).toArray()));
    return sections;
  }

  public static String ofWord(String tag, String word) {
    return Text.unbroken(tag) + '\t' + Text.unbroken(word);
  }

  public static String ofPhrase(String label, List<String> children) {
    return Text.unbroken(label) + ' ' + Text.join(children);
  }

  static int arityOf(String key) {
    return (int) key.chars().filter(character -> character == ' ').count();
  }

  static List<String> symbolsOf(String key) {
    return List.of(key.replace('\t', ' ').split(" ", -1));
  }

  /** A production's number, or {@link Vocabulary#UNKNOWN}. */
  public int find(String key) {
    return keys.find(key);
  }

  /** The number of children; 0 for a word. */
  public int arity(int production) {
    return arities.get(production);
  }

  public boolean hasAnyTag(int production) {
    return keys.get(production).startsWith("\t");
  }

  /** The label, and then the children's labels or the word. */
  public List<String> symbols(int production) {
    return symbolsOf(keys.get(production));
  }

  public List<String> keys() {
    return keys.strings();
  }
}
