package org.espalier.evaluate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.espalier.corpus.PhraseForest.Node;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Treebanks;

/**
 * What bracket scoring sees of a tree: the words that are not punctuation, and the labelled spans
 * over them, without the root and without empty spans.
 */
final class Bracketing {

  private final List<String> words = new ArrayList<>();
  private final List<String> tags = new ArrayList<>();
  private final List<Node> spans = new ArrayList<>();
  private final IntPredicate isPunctuation;
  private final Predicate<String> isScored;
  private int overtWords;

  /**
   * Collects a tree's brackets.
   *
   * @param isPunctuation takes a position among the words that are not empty elements
   * @param isScored takes a {@link #category}
   */
  Bracketing(PhraseTree tree, IntPredicate isPunctuation, Predicate<String> isScored) {
    this.isPunctuation = isPunctuation;
    this.isScored = isScored;
    tree.children().forEach(this::add);
  }

  private void add(PhraseTree node) {
    if (!node.isPreterminal()) {
      int start = words.size();
      node.children().forEach(this::add);
      String label = category(node.label());
      if (words.size() > start && isScored.test(label)) {
        spans.add(new Node(label, start, words.size()));
      }
    } else if (!node.isEmptyElement() && !isPunctuation.test(overtWords++)) {
      words.add(node.word());
      tags.add(bare(node.label()));
    }
  }

  /** A phrase's label as it is compared. */
  static String category(String label) {
    String bare = bare(label);
    return bare.equals("PRT") ? "ADVP" : bare;
  }

  /** Without function tags, indices and Keyaki's annotations. {@code -LRB-} stays whole. */
  static String bare(String label) {
    return Treebanks.category(PhraseTree.phrase(label, List.of()));
  }

  List<String> words() {
    return words;
  }

  int size() {
    return spans.size();
  }

  /** The brackets that match the gold tree's one to one. */
  int matches(Bracketing gold) {
    List<Node> unmatched = new ArrayList<>(gold.spans);
    spans.forEach(unmatched::remove);
    return gold.size() - unmatched.size();
  }

  /** From 0 to 1. Two trees without brackets agree. */
  double f1(Bracketing gold) {
    return size() + gold.size() == 0 ? 1 : 2.0 * matches(gold) / (size() + gold.size());
  }

  /** The brackets that cross one of the gold tree's. */
  int crossing(Bracketing gold) {
    return (int) spans.stream().filter(span -> gold.spans.stream().anyMatch(span::crosses)).count();
  }

  int rightTags(Bracketing gold) {
    int right = 0;
    for (int word = 0; word < tags.size(); word++) {
      right += Measures.count(tags.get(word).equals(gold.tags.get(word)));
    }
    return right;
  }
}
