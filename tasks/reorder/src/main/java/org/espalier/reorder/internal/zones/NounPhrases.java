package org.espalier.reorder.internal.zones;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Treebanks;

/** Finds the noun phrases of a tree of either kind. A fallback has none. */
final class NounPhrases {
  /** In UD these hang on a noun, but belong to its prepositional phrase or its clause. */
  private static final Pattern OUTSIDE =
      Pattern.compile("(case|cc|cop|mark|[nc]subj|expl)(pass|:.*)?");

  private final DependencyTree tree;
  private final boolean[] outside;
  private final boolean[] punctuation;

  /** For each word, the last noun whose phrase it was found to belong to, plus one. */
  private final int[] owners;

  private NounPhrases(DependencyTree tree) {
    this.tree = tree;
    outside = new boolean[tree.size()];
    punctuation = new boolean[tree.size()];
    owners = new int[tree.size()];
    for (int word = 0; word < tree.size(); word++) {
      outside[word] = OUTSIDE.matcher(tree.label(word)).matches();
      punctuation[word] = tree.label(word).equals("punct");
    }
  }

  static List<Span> of(Tree tree) {
    List<Span> phrases = new ArrayList<>();
    if (tree instanceof PhraseTree root) {
      collect(root, 0, phrases);
    } else if (tree instanceof DependencyTree dependencies && !tree.fallback()) {
      NounPhrases finder = new NounPhrases(dependencies);
      for (int word = 0; word < dependencies.size(); word++) {
        if (isNoun(tree.sentence(), word)) {
          phrases.add(new Span(finder.edge(word, -1), finder.edge(word, 1) + 1));
        }
      }
    }
    return phrases.stream().distinct().toList();
  }

  /** Gives the node's end. */
  private static int collect(PhraseTree node, int start, List<Span> phrases) {
    int end = node.isPreterminal() && !node.isEmptyElement() ? start + 1 : start;
    for (PhraseTree child : node.children()) {
      end = collect(child, end, phrases);
    }
    if (end > start && Treebanks.category(node).equals("NP")) {
      phrases.add(new Span(start, end));
    }
    return end;
  }

  private static boolean isNoun(Sentence sentence, int word) {
    String upos = sentence.upos().get(word);
    return upos.equals(Sentence.NO_TAG)
        ? sentence.xpos().get(word).startsWith("NN")
        : upos.equals("NOUN") || upos.equals("PROPN");
  }

  /** The outermost word of a noun's phrase in one direction. */
  private int edge(int noun, int step) {
    int edge = noun;
    for (int word = noun + step;
        word >= 0 && word < tree.size() && belongs(word, noun);
        word += step) {
      edge = punctuation[word] ? edge : word;
    }
    return edge;
  }

  /** Marks the path to the noun, so that no word is climbed twice for one noun. */
  private boolean belongs(int word, int noun) {
    int top = word;
    while (owners[top] != noun + 1 && tree.head(top) != noun) {
      top = tree.head(top);
      if (top == DependencyTree.ROOT) {
        return false;
      }
    }
    if (owners[top] != noun + 1 && outside[top]) {
      return false;
    }
    for (int below = word; below != top; below = tree.head(below)) {
      owners[below] = noun + 1;
    }
    owners[top] = noun + 1;
    return true;
  }
}
