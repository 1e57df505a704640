package org.espalier.translate.internal.rules;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.espalier.corpus.Vocabulary;

/**
 * The rules of a table with target trees, by their source words and their variables' labels. Nodes
 * are numbered breadth first, so a node's children are a range: variables, and then words. Any
 * thread may read it.
 */
public final class SourceTrie {
  public static final int START = 0;
  public static final int NONE = -1;

  private final TargetSides sides;

  /** Each symbol is a label, or a word past the labels. */
  private final IntArrayList symbols = IntArrayList.of(NONE);

  private final IntArrayList firstChildren = new IntArrayList();
  private final IntArrayList firstRules = new IntArrayList();
  private final IntArrayList rules;
  private final int labels;

  /** Of each rule's target words, in the order of {@link #rules}. */
  private final long[] signatures;

  public SourceTrie(TargetSides sides) {
    this.sides = sides;
    labels = sides.labels.size();
    int size = sides.table.size();
    rules = new IntArrayList(size);
    // The keys end to end, each closed by NONE, and how far each rule has been read.
    IntArrayList keys = new IntArrayList();
    int[] cursors = new int[size];
    for (int rule = 0; rule < size; rule++) {
      cursors[rule] = keys.size();
      int[] key = key(sides.table.string(rule), sides.leaves(rule));
      keys.addElements(keys.size(), key);
      keys.add(NONE);
    }
    long[] order = new long[size];
    Arrays.setAll(order, rule -> rule);
    IntArrayList ranges = IntArrayList.of(0, size);
    for (int node = 0; node < symbols.size(); node++) {
      int from = ranges.getInt(2 * node);
      int to = ranges.getInt(2 * node + 1);
      for (int at = from; at < to; at++) {
        order[at] = (long) keys.getInt(cursors[(int) order[at]]++) << 32 | (int) order[at];
      }
      Arrays.sort(order, from, to);
      firstRules.add(rules.size());
      firstChildren.add(symbols.size());
      for (int at = from; at < to; at++) {
        int symbol = (int) (order[at] >> 32);
        if (symbol == NONE) {
          rules.add((int) order[at]);
        } else if (at > from && symbol == order[at - 1] >> 32) {
          ranges.set(ranges.size() - 1, at + 1);
        } else {
          symbols.add(symbol);
          ranges.add(at);
          ranges.add(at + 1);
        }
      }
    }
    firstRules.add(rules.size());
    firstChildren.add(symbols.size());
    signatures = rules.intStream().mapToLong(rule -> signature(sides.leaves(rule))).toArray();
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

  private int[] key(int[] string, int[] leaves) {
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
    int found =
        Arrays.binarySearch(symbols.elements(), firstChild(node), firstChild(node + 1), symbol);
    return found < 0 ? NONE : found;
  }

  /** A node's children end where those of the next begin. */
  public int firstChild(int node) {
    return firstChildren.getInt(node);
  }

  /** The label of the variable that leads to a node, or NONE if a word does. */
  public int variable(int node) {
    int symbol = symbols.getInt(node);
    return symbol < labels ? symbol : NONE;
  }

  public boolean hasRules(int node) {
    return firstRules.getInt(node) < firstRules.getInt(node + 1);
  }

  /** The numbers of the rules that end at a node, rising. */
  public int[] rules(int node) {
    return Arrays.copyOfRange(
        rules.elements(), firstRules.getInt(node), firstRules.getInt(node + 1));
  }

  /** Those of them whose target words may all be among the words of a signature. */
  public IntArrayList rules(int node, long signature) {
    IntArrayList found = new IntArrayList();
    for (int at = firstRules.getInt(node), end = firstRules.getInt(node + 1); at < end; at++) {
      if ((signatures[at] & ~signature) == 0) {
        found.add(rules.getInt(at));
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
    for (int symbol : key(string, sides.leaves(first))) {
      node = after(node, symbol);
    }
    int at =
        Arrays.binarySearch(
            rules.elements(), firstRules.getInt(node), firstRules.getInt(node + 1), first);
    at = at < 0 ? ~at : at;
    while (!Arrays.equals(table.string(rules.getInt(at)), string)) {
      at++;
    }
    return rules.getInt(at);
  }
}
