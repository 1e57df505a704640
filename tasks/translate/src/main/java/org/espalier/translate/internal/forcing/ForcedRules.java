package org.espalier.translate.internal.forcing;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.espalier.translate.FeatureFunction.Origin;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.chart.ChartGrammar;
import org.espalier.translate.internal.rules.SourceTrie;
import org.espalier.translate.internal.search.TableRule;

/** The rules that could write a part of one reference, with their scores. */
public final class ForcedRules {
  /** A rule with its label and its weighted score. */
  record Choice(int rule, int label, double score) {}

  /**
   * The best rule of each label that writes a string: words, and the complement of each variable's
   * rank in the source.
   */
  record Group(int[] string, Choice[] choices) {}

  final ChartGrammar grammar;

  /** Numbered as in the rules. */
  final int[] reference;

  private final Weights weights;
  private final RuleTotals all;
  private final RuleTotals own;
  private final BitSet present = new BitSet();
  private final long signature;
  private final Int2ObjectOpenHashMap<Group[]> byNode = new Int2ObjectOpenHashMap<>();

  /** The counts in {@code own} are left out. */
  public ForcedRules(
      ChartGrammar grammar, Weights weights, List<String> words, RuleTotals all, RuleTotals own) {
    this.grammar = grammar;
    this.weights = weights;
    this.all = all;
    this.own = own;
    reference = words.stream().mapToInt(grammar.sides.words::find).toArray();
    Arrays.stream(reference).forEach(present::set);
    signature = SourceTrie.signature(reference);
  }

  /** Those of a node of the trie. */
  Group[] at(int node) {
    return byNode.computeIfAbsent(node, this::collect);
  }

  private Group[] collect(int node) {
    Map<IntArrayList, Map<Integer, Choice>> best = new LinkedHashMap<>();
    for (int rule : grammar.trie.rules(node, signature)) {
      if (fits(grammar.sides.leaves(rule)) && own.elsewhere(rule) > 0) {
        int[] string = grammar.sides.string(rule);
        Choice choice = scored(rule, string);
        best.computeIfAbsent(IntArrayList.wrap(string), key -> new LinkedHashMap<>())
            .merge(choice.label, choice, (old, next) -> next.score > old.score ? next : old);
      }
    }
    List<Group> groups = new ArrayList<>(best.size());
    best.forEach(
        (string, choices) ->
            groups.add(new Group(string.elements(), choices.values().toArray(Choice[]::new))));
    return groups.toArray(Group[]::new);
  }

  private boolean fits(int[] leaves) {
    for (int leaf : leaves) {
      if (leaf >= 0 && !present.get(leaf)) {
        return false;
      }
    }
    return true;
  }

  private Choice scored(int rule, int[] string) {
    double[] features = ChartGrammar.FEATURES.zeros();
    ChartGrammar.FEATURES.addRule(
        new TableRule(grammar, Origin.EXTRACTED, rule, string) {
          @Override
          public int count() {
            return own.elsewhere(number);
          }

          @Override
          public double score(int index) {
            return super.score(index) + own.discount(number, index, all);
          }
        },
        features);
    return new Choice(rule, grammar.sides.label(rule), weights.dot(features));
  }
}
