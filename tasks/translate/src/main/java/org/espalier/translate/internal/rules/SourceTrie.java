package org.espalier.translate.internal.rules;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.storage.MappedInts;

/**
 * The rules of a table with target trees, by their source words and their variables' labels. Nodes
 * are numbered breadth first, so a node's children are a range: variables, and then words. Any
 * thread may read it.
 */
public final class SourceTrie {
  public static final int START = 0;
  public static final int NONE = -1;

  // A node's fields. Its symbol is a label, or a word past the labels.
  private static final int SYMBOL = 0;
  private static final int FIRST_CHILD = 1;
  private static final int FIRST_RULE = 2;
  static final long NODE = 3;

  /** A rule's fields: its number, and both halves of the signature of its target words. */
  static final int RULE = 3;

  private final TargetSides sides;
  private final MappedInts nodes;
  private final MappedInts rules;
  private final int labels;

  public SourceTrie(TargetSides sides) {
    this.sides = sides;
    nodes = sides.trieNodes;
    rules = sides.trieRules;
    labels = sides.labels.size();
  }

  /** A Bloom filter of the words among some symbols. */
  public static long signature(int[] symbols) {
    long bits = 0;
    for (int symbol : symbols) {
      int hash = HashCommon.mix(symbol);
      bits |= symbol < 0 ? 0 : 1L << hash | 1L << (hash >>> Byte.SIZE);
    }
    return bits;
  }

  /** The symbols that lead to a rule's node. */
  static int[] key(int[] string, int[] leaves, int labels) {
    int[] key = new int[string.length];
    for (int at = 0; at < key.length; at++) {
      key[at] = string[at] < 0 ? label(leaves, ~string[at]) : labels + string[at];
    }
    return key;
  }

  private static int label(int[] leaves, int variable) {
    for (int at = 0, left = variable; ; at++) {
      if (leaves[at] < 0 && left-- == 0) {
        return ~leaves[at];
      }
    }
  }

  /** The child by a word of the table, which may be {@link Vocabulary#UNKNOWN}; or NONE. */
  public int afterWord(int node, int word) {
    return word == Vocabulary.UNKNOWN ? NONE : after(node, labels + word);
  }

  /** The child by a variable's label, or NONE. */
  public int after(int node, int symbol) {
    int low = firstChild(node);
    int high = firstChild(node + 1);
    while (low < high) {
      int middle = (low + high) >>> 1;
      int found = symbol(middle);
      if (found == symbol) {
        return middle;
      }
      if (found < symbol) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return NONE;
  }

  int symbol(int node) {
    return nodes.get(NODE * node + SYMBOL);
  }

  private int firstRule(int node) {
    return nodes.get(NODE * node + FIRST_RULE);
  }

  private int rule(int at) {
    return rules.get((long) RULE * at);
  }

  /** A node's children end where those of the next begin. */
  public int firstChild(int node) {
    return nodes.get(NODE * node + FIRST_CHILD);
  }

  /** The label of the variable that leads to a node, or NONE if a word does. */
  public int variable(int node) {
    int symbol = symbol(node);
    return symbol < labels ? symbol : NONE;
  }

  public boolean hasRules(int node) {
    return firstRule(node) < firstRule(node + 1);
  }

  /** The numbers of the rules that end at a node, rising. */
  public int[] rules(int node) {
    int first = firstRule(node);
    int[] found = new int[firstRule(node + 1) - first];
    Arrays.setAll(found, at -> rule(first + at));
    return found;
  }

  /** Those of them whose target words may all be among the words of a signature. */
  public IntArrayList rules(int node, long signature) {
    IntArrayList found = new IntArrayList();
    int lacksLow = ~(int) signature;
    int lacksHigh = ~(int) (signature >>> Integer.SIZE);
    long start = (long) RULE * firstRule(node);
    long end = (long) RULE * firstRule(node + 1);
    rules.check(start, end);
    for (long at = start; at < end; at += RULE) {
      if ((rules.getChecked(at + 1) & lacksLow) == 0
          && (rules.getChecked(at + 2) & lacksHigh) == 0) {
        found.add(rules.getChecked(at));
      }
    }
    return found;
  }

  /** The number of a rule that the table has. */
  public int find(IntArrayList productions, int[] string) {
    RuleIndex table = sides.table;
    int fragment = 0;
    for (int depth = 0, end = table.fragments(); depth < productions.size(); depth++) {
      fragment = table.search(fragment, end, depth, productions.getInt(depth));
      end = table.search(fragment, end, depth, productions.getInt(depth) + 1);
    }
    int first = table.firstRule(fragment);
    int node = START;
    for (int symbol : key(string, sides.leaves(first), labels)) {
      node = after(node, symbol);
    }
    // The node's rules rise, so those of the fragment follow the first that is not below them.
    int at = firstRule(node);
    for (int high = firstRule(node + 1); at < high; ) {
      int middle = (at + high) >>> 1;
      if (rule(middle) < first) {
        at = middle + 1;
      } else {
        high = middle;
      }
    }
    while (!Arrays.equals(table.string(rule(at)), string)) {
      at++;
    }
    return rule(at);
  }
}
