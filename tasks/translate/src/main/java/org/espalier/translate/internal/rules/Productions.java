package org.espalier.translate.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;

/**
 * Numbers the one-level pieces of trees: a label with its children's labels, or a tag with its
 * word. A tree fragment is its productions in pre-order, with {@link #VARIABLE} for each node that
 * it leaves open.
 */
public final class Productions {
  /** Sorts before every production. */
  public static final int VARIABLE = 0;

  /** The tag of a back-off rule, which fits its word under any tag. */
  public static final String ANY_TAG = "";

  private final Vocabulary keys = new Vocabulary();
  private final IntArrayList arities = new IntArrayList();

  public Productions() {
    add("");
  }

  public Productions(List<String> keys) {
    keys.forEach(this::add);
  }

  public static String ofWord(String tag, String word) {
    return Text.unbroken(tag) + '\t' + Text.unbroken(word);
  }

  public static String ofPhrase(String label, List<String> children) {
    return Text.unbroken(label) + ' ' + Text.join(children);
  }

  public int add(String key) {
    int production = keys.add(key);
    if (production == arities.size()) {
      arities.add((int) key.chars().filter(character -> character == ' ').count());
    }
    return production;
  }

  /** A production's number, or {@link Vocabulary#UNKNOWN}. */
  public int find(String key) {
    return keys.find(key);
  }

  /** The number of children; 0 for a word. */
  public int arity(int production) {
    return arities.getInt(production);
  }

  public boolean hasAnyTag(int production) {
    return keys.get(production).startsWith("\t");
  }

  /** The label, and then the children's labels or the word. */
  public List<String> symbols(int production) {
    return List.of(keys.get(production).split("[ \t]", -1));
  }

  public List<String> keys() {
    return keys.strings();
  }
}
