package org.espalier.translate.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.shared.Logs;

/**
 * The fragments of a table with target trees, as a chart decoder needs them: each rule's label,
 * words and variables. Any thread may read it.
 */
public final class TargetSides {
  /** The number of {@link PhraseTree#ROOT} among the labels. */
  public static final int ROOT = 0;

  public final RuleIndex table;
  public final Vocabulary labels = Vocabulary.of(List.of(PhraseTree.ROOT));
  public final Vocabulary words = new Vocabulary();

  /** For each production, its label and then its children's labels or its word. */
  private final int[][] productions;

  private final int[] fragments;
  private final int[] roots;

  /** For each fragment, its words and the complement of each variable's label. */
  private final int[][] leaves;

  private final long[] labelCounts;

  public TargetSides(RuleIndex table) {
    if (!table.hasTargetTrees()) {
      throw new IllegalArgumentException("the rules have source trees");
    }
    this.table = table;
    productions = new int[table.productions.keys().size()][];
    Arrays.setAll(productions, this::number);
    fragments = new int[table.size()];
    roots = new int[table.fragments()];
    leaves = new int[roots.length][];
    labelCounts = new long[labels.size()];
    for (int fragment = 0; fragment < roots.length; fragment++) {
      int[] nodes = table.fragment(fragment);
      roots[fragment] = productions[nodes[0]][0];
      leaves[fragment] = leaves(nodes);
      for (int rule = table.firstRule(fragment); rule < table.firstRule(fragment + 1); rule++) {
        fragments[rule] = fragment;
        labelCounts[roots[fragment]] += table.count(rule);
      }
    }
  }

  private int[] number(int production) {
    if (production == Productions.VARIABLE) {
      return new int[0];
    }
    List<String> symbols = table.productions.symbols(production);
    return table.productions.arity(production) == 0
        ? new int[] {labels.add(symbols.get(0)), words.add(symbols.get(1))}
        : symbols.stream().mapToInt(labels::add).toArray();
  }

  private int[] leaves(int[] nodes) {
    IntArrayList found = new IntArrayList(nodes.length);
    IntArrayList pending = IntArrayList.of(ROOT);
    for (int node : nodes) {
      int label = pending.popInt();
      if (node == Productions.VARIABLE) {
        found.add(~label);
      } else if (table.productions.arity(node) == 0) {
        found.add(productions[node][1]);
      } else {
        for (int child = productions[node].length - 1; child > 0; child--) {
          pending.push(productions[node][child]);
        }
      }
    }
    return found.toIntArray();
  }

  public int fragment(int rule) {
    return fragments[rule];
  }

  public int label(int rule) {
    return roots[fragments[rule]];
  }

  /** The words, and the complement of each variable's label. The array is only read. */
  public int[] leaves(int rule) {
    return leaves[fragments[rule]];
  }

  /** The words, and the complement of each variable's rank in the source. */
  public int[] string(int rule) {
    int[] string = leaves(rule).clone();
    int[] source = table.string(rule);
    int[] ranks = new int[source.length];
    for (int at = 0, rank = 0; at < source.length; at++) {
      if (source[at] < 0) {
        ranks[~source[at]] = rank++;
      }
    }
    for (int at = 0, variable = 0; at < string.length; at++) {
      string[at] = string[at] < 0 ? ~ranks[variable++] : string[at];
    }
    return string;
  }

  /** The natural logarithm of a rule's probability given its label (Galley et al. 2006). */
  public double givenLabel(int rule) {
    return Logs.ln((double) table.count(rule) / labelCounts[label(rule)]);
  }

  /** A rule's fragment, with its variables filled by trees that are given in source order. */
  public PhraseTree tree(int rule, List<PhraseTree> variables) {
    Iterator<PhraseTree> ordered =
        Arrays.stream(string(rule))
            .filter(symbol -> symbol < 0)
            .mapToObj(symbol -> variables.get(~symbol))
            .iterator();
    return filled(table.tree(fragments[rule]), ordered);
  }

  private static PhraseTree filled(PhraseTree node, Iterator<PhraseTree> variables) {
    if (node.children().isEmpty()) {
      return node.isPreterminal() ? node : variables.next();
    }
    List<PhraseTree> children = new ArrayList<>();
    for (PhraseTree child : node.children()) {
      children.add(filled(child, variables));
    }
    return PhraseTree.phrase(node.label(), children);
  }

  /** For each production, its tag and word; or nothing, if it is a phrase. */
  public int[] tagged(int production) {
    return table.productions.arity(production) == 0 ? productions[production] : new int[0];
  }
}
