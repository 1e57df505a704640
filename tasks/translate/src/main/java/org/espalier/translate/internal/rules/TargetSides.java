package org.espalier.translate.internal.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.espalier.corpus.PhraseTree;
import org.espalier.translate.internal.shared.Logs;
import org.espalier.translate.internal.storage.MappedInts;
import org.espalier.translate.internal.storage.MappedVocabulary;
import org.espalier.translate.internal.storage.Sequences;

/**
 * The fragments of a table with target trees, as a chart decoder needs them: each rule's label,
 * words and variables. Any thread may read it.
 */
public final class TargetSides {
  /** The number of {@link PhraseTree#ROOT} among the labels. */
  public static final int ROOT = 0;

  /** How many sections at the end of a table hold totals: of the labels, and of the tags. */
  static final int TOTALS = 3;

  public final RuleIndex table;
  public final MappedVocabulary labels;
  public final MappedVocabulary words;

  // What a SourceTrie and the Tags read.
  final MappedInts trieNodes;
  final MappedInts trieRules;
  final MappedInts tagOfWord;
  final MappedInts openTags;

  private final MappedInts fragments;
  private final MappedInts roots;

  /** For each fragment, its words and the complement of each variable's label. */
  private final Sequences leaves;

  private final MappedInts labelCounts;

  public TargetSides(RuleIndex table) {
    if (!table.hasTargetTrees()) {
      throw new IllegalArgumentException("the rules have source trees");
    }
    this.table = table;
    Iterator<MappedInts> sections = table.targetSections.iterator();
    labels = new MappedVocabulary(sections);
    words = new MappedVocabulary(sections);
    fragments = sections.next();
    roots = sections.next();
    leaves = new Sequences(sections);
    trieNodes = sections.next();
    trieRules = sections.next();
    labelCounts = sections.next();
    tagOfWord = sections.next();
    openTags = sections.next();
  }

  public int fragment(int rule) {
    return fragments.get(rule);
  }

  public int label(int rule) {
    return roots.get(fragment(rule));
  }

  /** The words, and the complement of each variable's label. */
  public int[] leaves(int rule) {
    return leaves.get(fragment(rule));
  }

  /** The words, and the complement of each variable's rank in the source. */
  public int[] string(int rule) {
    int[] string = leaves(rule);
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
    return Logs.ln((double) table.count(rule) / labelCounts.getLong(label(rule)));
  }

  /** A rule's fragment, with its variables filled by trees that are given in source order. */
  public PhraseTree tree(int rule, List<PhraseTree> variables) {
    Iterator<PhraseTree> ordered =
        Arrays.stream(string(rule))
            .filter(symbol -> symbol < 0)
            .mapToObj(symbol -> variables.get(~symbol))
            .iterator();
    return filled(table.tree(fragment(rule)), ordered);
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
}
