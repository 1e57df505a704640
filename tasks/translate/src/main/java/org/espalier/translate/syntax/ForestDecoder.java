package org.espalier.translate.syntax;

import java.util.List;
import java.util.function.Function;
import org.espalier.corpus.PhraseForest;
import org.espalier.translate.Decoder;
import org.espalier.translate.Feature;
import org.espalier.translate.FeatureFunction.Formalism;
import org.espalier.translate.FeatureFunction.Grammar;
import org.espalier.translate.Translation;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.features.FeatureSet;
import org.espalier.translate.internal.forest.ForestGrammar;
import org.espalier.translate.internal.forest.ForestSearch;
import org.espalier.translate.internal.search.RuleScorer;
import org.espalier.translate.lm.LanguageModel;

/**
 * Translates packed forests with tree-to-string rules and a language model (Mi, Huang and Liu
 * 2008). A tree is a forest of one. Each translation has the tree that its derivation used.
 */
public final class ForestDecoder implements Decoder<PhraseForest> {
  /** A longer sentence falls back to the narrowest search, and is given its forest's best tree. */
  public static final int LONGEST_SENTENCE = 500;

  /**
   * How widely to search. With limits that are never reached, search is exact.
   *
   * @param popLimit derivations built at each node
   * @param translations how many rules of each fragment to try
   */
  public record Breadth(int popLimit, int translations) {
    public static final Breadth DEFAULT = new Breadth(1000, 20);
  }

  private final ForestGrammar grammar;
  private final LanguageModel model;
  private final Breadth breadth;
  private final FeatureSet features =
      new FeatureSet(new Grammar(Formalism.TREE_TO_STRING, false, false));

  /** The table's trees must be of the source. */
  public ForestDecoder(RuleTable table, LanguageModel model, Breadth breadth) {
    if (table.side() != RuleExtractor.TreeSide.SOURCE) {
      throw new IllegalArgumentException("the rules have target trees");
    }
    grammar = new ForestGrammar(table.index);
    this.model = model;
    this.breadth = breadth;
  }

  @Override
  public List<Feature> features() {
    return features.list();
  }

  @Override
  public Function<PhraseForest, List<Translation>> session(Weights weights, int nbest) {
    RuleScorer scorer = new RuleScorer(grammar, features, model, weights, breadth.translations());
    return forest -> {
      boolean tooLong = forest.words().size() > LONGEST_SENTENCE;
      return new ForestSearch(forest, grammar.table(), scorer)
          .run(tooLong ? 1 : breadth.popLimit(), nbest, tooLong);
    };
  }
}
