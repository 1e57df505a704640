package org.espalier.translate.syntax;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.espalier.corpus.Alignment;
import org.espalier.translate.internal.rules.ProductionNumbers;
import org.espalier.translate.internal.rules.Productions;

/**
 * A tree whose words are linked to a string, cut into rules at its frontier nodes (Galley et al.
 * 2004, 2006). Nodes are numbered in pre-order. An unlinked word of the string belongs to the
 * lowest frontier node that has links on both sides of it, or else to the root.
 */
final class AlignedTree {
  /** Takes each rule. The lists are reused. */
  interface Sink {
    /**
     * One rule.
     *
     * @param fragment as {@link Productions} describes it
     * @param treeWords the positions of the fragment's words
     * @param string positions in the string, and the complement of each variable's number
     */
    void accept(IntArrayList fragment, IntArrayList treeWords, IntArrayList string);
  }

  private final int[] productions;

  /** The first node after each node's subtree. */
  private final int[] ends;

  /** A preterminal's position in the sentence, or -1. */
  private final int[] positions;

  // The stretch of the string that a node's links span.
  private final int[] from;
  private final int[] to;
  private final boolean[] frontier;

  /** For each position in the string, how many links lead to those before it. */
  private final int[] linksBefore;

  private final int[] variableNumbers;

  /** For each position in the string, the variable's node that starts there, or 0. */
  private final int[] variableAt;

  private final boolean[] composed;
  private final IntArrayList fragment = new IntArrayList();
  private final IntArrayList treeWords = new IntArrayList();
  private final IntArrayList string = new IntArrayList();

  /** Links lead from the tree's words to the string's. */
  AlignedTree(int[] productions, ProductionNumbers grammar, Alignment links, int stringLength) {
    this.productions = productions;
    int size = productions.length;
    ends = new int[size];
    positions = new int[size];
    from = new int[size];
    to = new int[size];
    frontier = new boolean[size];
    composed = new boolean[size];
    variableNumbers = new int[size];
    variableAt = new int[stringLength];
    linksBefore = new int[stringLength + 1];
    for (int link = 0; link < links.size(); link++) {
      linksBefore[links.target(link) + 1]++;
    }
    for (int at = 0; at < stringLength; at++) {
      linksBefore[at + 1] += linksBefore[at];
    }
    Arrays.fill(from, stringLength);
    int[] linksUnder = new int[size];
    for (int node = 0, word = 0, link = 0; node < size; node++) {
      positions[node] = grammar.arity(productions[node]) == 0 ? word++ : -1;
      for (; link < links.size() && links.source(link) == positions[node]; link++) {
        from[node] = Math.min(from[node], links.target(link));
        to[node] = links.target(link) + 1;
        linksUnder[node]++;
      }
    }
    for (int node = size - 1; node >= 0; node--) {
      int child = node + 1;
      for (int left = grammar.arity(productions[node]); left > 0; left--, child = ends[child]) {
        from[node] = Math.min(from[node], from[child]);
        to[node] = Math.max(to[node], to[child]);
        linksUnder[node] += linksUnder[child];
      }
      ends[node] = child;
      frontier[node] =
          linksUnder[node] > 0
              && linksUnder[node] == linksBefore[to[node]] - linksBefore[from[node]];
    }
    from[0] = 0;
    to[0] = stringLength;
  }

  /** The minimal rules, in pre-order, each followed by the larger rules with the same root. */
  void rules(RuleExtractor.Options options, Sink sink) {
    for (int root = 0; root < productions.length; root++) {
      if (frontier[root]) {
        composed[root] = true;
        compose(root, root, 1, options, sink);
        composed[root] = false;
      }
    }
  }

  /** Variables are filled in rising order, so that each set of minimal rules is reached once. */
  private void compose(int root, int last, int size, RuleExtractor.Options options, Sink sink) {
    int[] variables = cut(root);
    int spare = options.words() - (string.size() - variables.length);
    boolean isShort = treeWords.size() <= options.words() && spare >= 0;
    boolean fits = isShort && variables.length <= options.variables();
    if (fits || size == 1) {
      sink.accept(fragment, treeWords, string);
    }
    if (fits) {
      widen(root, Math.min(spare, options.unlinked()), sink);
    }
    int left = options.compose() - size;
    if (isShort && left > 0 && variables.length - left <= options.variables()) {
      for (int variable : variables) {
        if (variable > last) {
          composed[variable] = true;
          compose(root, variable, size + 1, options, sink);
          composed[variable] = false;
        }
      }
    }
  }

  /** Fills the lists with the rule of the composed nodes, and returns its variables' nodes. */
  private int[] cut(int root) {
    fragment.clear();
    treeWords.clear();
    string.clear();
    IntArrayList variables = new IntArrayList();
    int node = root;
    while (node < ends[root]) {
      if (frontier[node] && !composed[node]) {
        fragment.add(Productions.VARIABLE);
        variableAt[from[node]] = node;
        variableNumbers[node] = variables.size();
        variables.add(node);
        node = ends[node];
      } else {
        fragment.add(productions[node]);
        if (positions[node] >= 0) {
          treeWords.add(positions[node]);
        }
        node++;
      }
    }
    int at = from[root];
    while (at < to[root]) {
      int variable = variableAt[at];
      variableAt[at] = 0;
      string.add(variable == 0 ? at : ~variableNumbers[variable]);
      at = variable == 0 ? at + 1 : to[variable];
    }
    return variables.toIntArray();
  }

  /** The same rule with up to so many of the unlinked words around its string. */
  private void widen(int root, int most, Sink sink) {
    for (int before = 0; before <= most; before++) {
      if (before > 0) {
        if (!isUnlinked(from[root] - before)) {
          return;
        }
        string.add(0, from[root] - before);
        sink.accept(fragment, treeWords, string);
      }
      int size = string.size();
      for (int after = 0; before + after < most && isUnlinked(to[root] + after); after++) {
        string.add(to[root] + after);
        sink.accept(fragment, treeWords, string);
      }
      string.size(size);
    }
  }

  private boolean isUnlinked(int at) {
    return at >= 0 && at < variableAt.length && linksBefore[at] == linksBefore[at + 1];
  }
}
