package org.espalier.translate.internal.rules;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.espalier.api.Source;
import org.espalier.corpus.Text;
import org.espalier.translate.internal.shared.PhraseHash;
import org.espalier.translate.internal.storage.ModelContent;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.internal.storage.Section;

/**
 * Keeps the rules whose runs of source words occur in some sentences. It looks only at words, so
 * the result serves any trees or forests of those sentences.
 */
public final class RuleFilter {
  /** A longer run is checked by its stretches of this length. */
  private static final int LONGEST_RUN = 4;

  private final RuleIndex table;
  private final RuleIndexWriter out;

  /** The hashes of the sentences' n-grams. */
  private final LongOpenHashSet ngrams = new LongOpenHashSet();

  private RuleFilter(RuleIndex table, Scratch scratch) {
    this.table = table;
    out =
        new RuleIndexWriter(
            table.hasTargetTrees(),
            table.binarization(),
            table.productions.keys(),
            table.words.strings(),
            scratch);
  }

  /** A table that translates the sentences exactly as the whole one does. */
  public static ModelContent filter(
      RuleIndex table, List<Source<List<String>>> texts, Scratch scratch) {
    RuleFilter filter = new RuleFilter(table, scratch);
    texts.forEach(text -> text.forEach(filter::addSentence));
    TargetSidesWriter targetSides = filter.out.targetSides;
    if (targetSides == null) {
      filter.copyFittingFragments();
      return filter.out.finish();
    }
    filter.copyReachableRules(new TargetSides(table), targetSides.trie);
    List<Section> sections = new ArrayList<>(filter.out.finish().sections());
    // Probabilities given a label, and the tags of words, stay those of the whole table.
    for (int at = sections.size() - TargetSides.TOTALS; at < sections.size(); at++) {
      sections.set(at, table.file.sections().get(at));
    }
    return new ModelContent(RuleIndex.KIND, RuleIndex.FORMAT, sections);
  }

  private void addSentence(List<String> sentence) {
    long[] words = sentence.stream().map(Text::unbroken).mapToLong(PhraseHash::ofWord).toArray();
    for (int end = 1; end <= words.length; end++) {
      for (int start = Math.max(0, end - LONGEST_RUN); start < end; start++) {
        ngrams.add(PhraseHash.of(words, start, end));
      }
    }
  }

  private void copyFittingFragments() {
    Productions productions = table.productions;
    long[] wordOf = new long[productions.keys().size()];
    BitSet backOff = new BitSet();
    for (int production = Productions.VARIABLE + 1; production < wordOf.length; production++) {
      if (productions.arity(production) == 0) {
        wordOf[production] = PhraseHash.ofWord(productions.symbols(production).get(1));
        backOff.set(production, productions.hasAnyTag(production));
      }
    }
    for (int fragment = 0; fragment < table.fragments(); fragment++) {
      int[] nodes = table.fragment(fragment);
      // A decoder counts on a back-off rule for every word that the table knows.
      if (backOff.get(nodes[0]) || fits(nodes, wordOf)) {
        out.addFragment(nodes);
        for (int rule = table.firstRule(fragment); rule < table.firstRule(fragment + 1); rule++) {
          copyRule(rule);
        }
      }
    }
  }

  private boolean fits(int[] nodes, long[] wordOf) {
    long[] run = new long[nodes.length];
    int length = 0;
    for (int node : nodes) {
      if (node == Productions.VARIABLE) {
        length = 0;
      } else if (table.productions.arity(node) == 0) {
        run[length++] = wordOf[node];
        if (!ngrams.contains(PhraseHash.of(run, Math.max(0, length - LONGEST_RUN), length))) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Keeps every node of the trie that a sentence may reach. A node that leads to no rule stays too,
   * because it takes a place in the decoder's beam.
   */
  private void copyReachableRules(TargetSides sides, SourceTrieWriter paths) {
    record Visit(int node, int[] key) {}
    SourceTrie trie = new SourceTrie(sides);
    int labels = sides.labels.size();
    long[] wordOf = table.words.strings().stream().mapToLong(PhraseHash::ofWord).toArray();
    BitSet kept = new BitSet();
    Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(SourceTrie.START, new int[0])));
    while (!pending.isEmpty()) {
      Visit visit = pending.pop();
      Arrays.stream(trie.rules(visit.node())).forEach(kept::set);
      paths.addPath(visit.key());
      int[] key = Arrays.copyOf(visit.key(), visit.key().length + 1);
      int end = trie.firstChild(visit.node() + 1);
      for (int child = trie.firstChild(visit.node()); child < end; child++) {
        key[key.length - 1] = trie.symbol(child);
        if (endFits(key, labels, wordOf)) {
          pending.push(new Visit(child, key.clone()));
        }
      }
    }
    int fragment = -1;
    for (int rule = kept.nextSetBit(0); rule >= 0; rule = kept.nextSetBit(rule + 1)) {
      if (sides.fragment(rule) != fragment) {
        fragment = sides.fragment(rule);
        out.addFragment(table.fragment(fragment));
      }
      copyRule(rule);
    }
  }

  /** Whether the words at the end of a key occur, if it has any there. */
  private boolean endFits(int[] key, int labels, long[] wordOf) {
    long[] run = new long[LONGEST_RUN];
    int start = run.length;
    for (int at = key.length - 1; at >= 0 && start > 0 && key[at] >= labels; at--) {
      run[--start] = wordOf[key[at] - labels];
    }
    return start == run.length || ngrams.contains(PhraseHash.of(run, start, run.length));
  }

  private void copyRule(int rule) {
    float[] scores = new float[RuleIndex.SCORES];
    for (int score = 0; score < scores.length; score++) {
      scores[score] = table.score(rule, score);
    }
    out.addRule(table.string(rule), table.stringNumber(rule), table.count(rule), scores);
  }
}
