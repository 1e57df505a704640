package org.espalier.translate.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.espalier.api.Monitor;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.PhraseTree;
import org.espalier.translate.Feature;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.chart.ChartGrammar;
import org.espalier.translate.internal.forcing.ForcedDerivation;
import org.espalier.translate.internal.forcing.ForcedRules;
import org.espalier.translate.internal.forcing.ForcedSearch;
import org.espalier.translate.internal.forcing.RuleTotals;
import org.espalier.translate.internal.shared.Bitext;
import org.espalier.translate.internal.shared.LexicalWeights;

/**
 * Finds the best string-to-tree derivation that turns a training pair's source into its target (Liu
 * et al. 2012, section 2.2). The language model has no say, since the words are given.
 */
public final class ForcedAligner {
  /**
   * What a derivation gives.
   *
   * @param links source-target
   * @param hasNulls whether a word of either side is outside all rules
   */
  public record Result(PhraseTree tree, Alignment links, boolean hasNulls) {}

  private static final Set<String> PROBABILITIES =
      Set.of(
          "rule-direct", "lexical-direct", "rule-inverse", "lexical-inverse", "rule-given-label");

  private final RuleExtractor extractor;
  private final ChartGrammar grammar;
  private final LexicalWeights lexical;
  private final RuleTotals totals;
  private final Weights weights;
  private final int cellSize;

  /**
   * Builds the table of an extractor, which must have target trees and keep all translations.
   *
   * @param weights of {@link ChartDecoder#FEATURES}
   */
  public ForcedAligner(RuleExtractor extractor, Weights weights, int cellSize, Monitor monitor) {
    this.extractor = extractor;
    this.weights = withoutRewardForRarity(weights);
    this.cellSize = cellSize;
    grammar = new ChartGrammar(extractor.table(monitor).index);
    lexical = new LexicalWeights(extractor.bitext);
    totals = RuleTotals.of(grammar.sides);
  }

  /**
   * Tuning may leave a probability a weight below 0. Here that would buy chains of unlikely nodes.
   */
  private static Weights withoutRewardForRarity(Weights tuned) {
    List<Feature> features = ChartGrammar.FEATURES.list();
    double[] values = new double[features.size()];
    Arrays.setAll(
        values,
        at ->
            PROBABILITIES.contains(features.get(at).name())
                ? Math.max(0, tuned.get(at))
                : tuned.get(at));
    return new Weights(features, values);
  }

  /**
   * Aligns a pair, by the order in which it was added. Any thread may ask.
   *
   * @param leaveOneOut whether to discount the rules that this pair gave (Wuebker et al. 2010)
   */
  public Optional<Result> align(int pair, boolean leaveOneOut) {
    Bitext.Pair sides = extractor.bitext.get(pair);
    int[] source = sides.target();
    int[] target = sides.source();
    List<String> words = Arrays.stream(target).mapToObj(extractor.bitext.sourceWords::get).toList();
    RuleTotals own = new RuleTotals(grammar.sides);
    if (leaveOneOut) {
      extractor.eachRule(
          pair, (fragment, string) -> own.add(grammar.trie.find(fragment, string), 1));
    }
    ForcedRules rules = new ForcedRules(grammar, weights, words, totals, own);
    // Nulls cost so much that a derivation without them always wins, and is found sooner.
    return new ForcedSearch(source, rules, cellSize, false)
        .run()
        .or(() -> new ForcedSearch(source, rules, cellSize, true).run())
        .map(
            root -> {
              ForcedDerivation found = new ForcedDerivation(grammar, lexical, source, target);
              PhraseTree tree = found.read(root, words);
              return new Result(tree, found.links(), found.dropsWords() || root.gaps() > 0);
            });
  }
}
