package org.espalier.corpus;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Prepares phrase-structure trees for training. Each step gives a new tree. */
public final class Treebanks {
  private static final Pattern INDICES = Pattern.compile("(?<=.)([-=][0-9]+)+$");
  private static final Pattern HYPHENS = Pattern.compile("(?<=[^-])(?=-)|(?<=-)(?=[^-])");

  private Treebanks() {}

  /** Removes empty elements, and the phrases that held nothing else. The root stays. */
  public static PhraseTree withoutEmptyElements(PhraseTree tree) {
    if (tree.isPreterminal()) {
      return tree;
    }
    List<PhraseTree> kept = new ArrayList<>();
    for (PhraseTree child : tree.children()) {
      PhraseTree rest = withoutEmptyElements(child);
      if (rest.isPreterminal() ? !rest.isEmptyElement() : !rest.children().isEmpty()) {
        kept.add(rest);
      }
    }
    return PhraseTree.phrase(tree.label(), kept);
  }

  /** Removes co-indices and Keyaki's notes: {@code NP-SBJ-1;{MAN}} becomes {@code NP-SBJ}. */
  public static PhraseTree withoutIndices(PhraseTree tree) {
    return relabel(tree, node -> withoutIndices(node.label()));
  }

  private static String withoutIndices(String label) {
    String bare = cut(label, ";{");
    return !bare.isEmpty() && Character.isDigit(bare.charAt(bare.length() - 1))
        ? INDICES.matcher(bare).replaceFirst("")
        : bare;
  }

  /** Cuts the labels of phrases to their category, and removes all indices. */
  public static PhraseTree withoutFunctionTags(PhraseTree tree) {
    return relabel(tree, Treebanks::category);
  }

  /** The label that {@link #withoutFunctionTags} leaves to a node. */
  public static String category(PhraseTree node) {
    return node.isPreterminal() ? withoutIndices(node.label()) : cut(node.label(), "-=;{");
  }

  public static PhraseTree lowerCased(PhraseTree tree) {
    return replaceWords(tree, word -> List.of(Text.lowerCase(word)));
  }

  /**
   * Splits words before and after each run of hyphens, and gives every part the word's tag
   * (Katz-Brown et al. 2011).
   */
  public static PhraseTree splitAtHyphens(PhraseTree tree) {
    return replaceWords(tree, word -> List.of(HYPHENS.split(word)));
  }

  /** A label up to the first of some marks. One that begins with a mark, as -LRB-, is whole. */
  private static String cut(String label, String marks) {
    for (int at = 0; at < label.length(); at++) {
      if (marks.indexOf(label.charAt(at)) >= 0) {
        return at == 0 ? label : label.substring(0, at);
      }
    }
    return label;
  }

  private static PhraseTree relabel(PhraseTree node, Function<PhraseTree, String> label) {
    List<PhraseTree> children = new ArrayList<>();
    for (PhraseTree child : node.children()) {
      children.add(relabel(child, label));
    }
    return new PhraseTree(label.apply(node), node.word(), List.copyOf(children));
  }

  /** Replaces each word, from left to right, by parts that get its tag. Empty elements stay. */
  public static PhraseTree replaceWords(PhraseTree phrase, Function<String, List<String>> parts) {
    List<PhraseTree> children = new ArrayList<>();
    for (PhraseTree child : phrase.children()) {
      if (child.isEmptyElement()) {
        children.add(child);
      } else if (child.isPreterminal()) {
        for (String part : parts.apply(child.word())) {
          children.add(PhraseTree.preterminal(child.label(), part));
        }
      } else {
        children.add(replaceWords(child, parts));
      }
    }
    return PhraseTree.phrase(phrase.label(), children);
  }
}
