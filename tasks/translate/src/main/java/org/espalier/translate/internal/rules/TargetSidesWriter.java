package org.espalier.translate.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.storage.IntFile;
import org.espalier.translate.internal.storage.MappedVocabulary;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.internal.storage.Section;
import org.espalier.translate.internal.storage.Sequences;

/** Lays out what a table with target trees also has: {@link TargetSides}, tags and a trie. */
final class TargetSidesWriter {
  final SourceTrieWriter trie;

  private final Vocabulary labels = Vocabulary.of(List.of(PhraseTree.ROOT));
  private final Vocabulary words = new Vocabulary();
  private final Scratch scratch;

  /** For each production, its label and then its children's labels or its word. */
  private final int[][] productions;

  private final boolean[] isWord;

  // The summed counts of the rules that have each label, and that use each production.
  private final long[] labelCounts;
  private final long[] uses;

  private final IntFile fragmentOfRule;
  private final IntFile roots;
  private final Sequences.Writer allLeaves;

  // The current fragment.
  private int[] nodes = {};
  private int[] leaves = {};

  TargetSidesWriter(List<String> keys, Scratch scratch) {
    this.scratch = scratch;
    productions = new int[keys.size()][0];
    isWord = new boolean[keys.size()];
    for (int production = Productions.VARIABLE + 1; production < keys.size(); production++) {
      List<String> symbols = Productions.symbolsOf(keys.get(production));
      isWord[production] = Productions.arityOf(keys.get(production)) == 0;
      productions[production] =
          isWord[production]
              ? new int[] {labels.add(symbols.get(0)), words.add(symbols.get(1))}
              : symbols.stream().mapToInt(labels::add).toArray();
    }
    labelCounts = new long[labels.size()];
    uses = new long[keys.size()];
    fragmentOfRule = new IntFile(scratch);
    roots = new IntFile(scratch);
    allLeaves = new Sequences.Writer(scratch);
    trie = new SourceTrieWriter(scratch);
  }

  void addFragment(int[] fragment) {
    nodes = fragment;
    IntArrayList found = new IntArrayList(nodes.length);
    IntArrayList pending = IntArrayList.of(TargetSides.ROOT);
    for (int node : nodes) {
      int label = pending.popInt();
      if (node == Productions.VARIABLE) {
        found.add(~label);
      } else if (isWord[node]) {
        found.add(productions[node][1]);
      } else {
        for (int child = productions[node].length - 1; child > 0; child--) {
          pending.push(productions[node][child]);
        }
      }
    }
    leaves = found.toIntArray();
    allLeaves.add(leaves);
    roots.add(productions[nodes[0]][0]);
  }

  void addRule(int rule, int[] string, int count) {
    fragmentOfRule.add((int) roots.size() - 1);
    labelCounts[productions[nodes[0]][0]] += count;
    for (int node : nodes) {
      uses[node] += count;
    }
    trie.addRule(SourceTrie.key(string, leaves, labels.size()), rule, SourceTrie.signature(leaves));
  }

  /** The last {@link TargetSides#TOTALS} sections are those that depend on all the rules. */
  List<Section> finish() {
    List<Section> sections = new ArrayList<>(MappedVocabulary.sections(labels.strings()));
    sections.addAll(MappedVocabulary.sections(words.strings()));
    sections.addAll(List.of(fragmentOfRule, roots));
    sections.addAll(allLeaves.sections());
    sections.addAll(trie.finish());
    IntFile counts = new IntFile(scratch);
    for (long count : labelCounts) {
      counts.addLong(count);
    }
    sections.add(counts);
    sections.addAll(
        Tags.sections(
            production -> isWord[production] ? productions[production] : new int[0],
            uses,
            labels.size(),
            words.size()));
    return sections;
  }
}
