package org.espalier.translate.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.hypergraph.Derivation;
import org.espalier.corpus.hypergraph.KBest;
import org.espalier.corpus.hypergraph.Yields;
import org.espalier.translate.Decoder;
import org.espalier.translate.Feature;
import org.espalier.translate.Translation;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.forest.ForestBinarizer;
import org.espalier.translate.internal.forest.Matcher;
import org.espalier.translate.internal.forest.Scorer;
import org.espalier.translate.internal.forest.Search;
import org.espalier.translate.internal.forest.SourceTrees;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.search.CubePruning;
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

  private final RuleIndex table;
  private final LanguageModel model;
  private final Breadth breadth;
  private final int[] modelWords;

  /** The table's trees must be of the source. */
  public ForestDecoder(RuleTable table, LanguageModel model, Breadth breadth) {
    if (table.side() != RuleExtractor.TreeSide.SOURCE) {
      throw new IllegalArgumentException("the rules have target trees");
    }
    this.table = table.index;
    this.model = model;
    this.breadth = breadth;
    modelWords = table.index.words.strings().stream().mapToInt(model::id).toArray();
  }

  @Override
  public List<Feature> features() {
    return Scorer.FEATURES;
  }

  @Override
  public Function<PhraseForest, List<Translation>> session(Weights weights, int nbest) {
    if (!weights.features().equals(features())) {
      throw new IllegalArgumentException("the weights are not of " + features());
    }
    Scorer scorer = new Scorer(table, model, modelWords, weights, breadth.translations());
    return forest -> translate(forest, scorer, nbest);
  }

  private List<Translation> translate(PhraseForest given, Scorer scorer, int nbest) {
    boolean tooLong = given.words().size() > LONGEST_SENTENCE;
    PhraseForest forest =
        table.binarization().map(side -> ForestBinarizer.apply(given, side)).orElse(given);
    Matcher matcher = new Matcher(forest, scorer);
    Search search = new Search(forest, matcher, scorer, tooLong ? 1 : breadth.popLimit(), nbest);
    int root = search.run();
    List<CubePruning.Corner<Search.Site>> corners = search.pruning.corners;
    Yields yields = edge -> corners.get(edge).option().string();
    SourceTrees trees = new SourceTrees(forest, edge -> corners.get(edge).cube().match());
    List<Translation> translations = new ArrayList<>();
    for (Derivation derivation : KBest.distinct(search.pruning.graph, root, yields).first(nbest)) {
      double[] features = new double[features().size()];
      for (int edge : derivation.edges()) {
        CubePruning.Corner<Search.Site> corner = corners.get(edge);
        scorer.add(corner.cube().match(), corner.option(), features);
      }
      int[] symbols = derivation.symbols(yields);
      String[] words = new String[symbols.length];
      Arrays.setAll(words, at -> matcher.word(symbols[at]));
      Arrays.setAll(
          symbols,
          at -> symbols[at] < modelWords.length ? modelWords[symbols[at]] : model.id(words[at]));
      scorer.setLanguageModel(symbols, features);
      Supplier<PhraseTree> tree =
          tooLong ? () -> given.best(1).get(0).value() : () -> trees.of(derivation);
      translations.add(new Translation(List.of(words), features, tooLong, Optional.of(tree)));
    }
    return translations;
  }
}
