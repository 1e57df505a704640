package org.espalier.translate.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.hypergraph.Derivation;
import org.espalier.corpus.hypergraph.KBest;
import org.espalier.corpus.hypergraph.Yields;
import org.espalier.translate.Decoder;
import org.espalier.translate.Feature;
import org.espalier.translate.Translation;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.chart.ChartGrammar;
import org.espalier.translate.internal.chart.ChartScorer;
import org.espalier.translate.internal.chart.ChartSearch;
import org.espalier.translate.internal.forest.Scorer;
import org.espalier.translate.internal.search.CubePruning;
import org.espalier.translate.internal.search.Option;
import org.espalier.translate.lm.LanguageModel;

/**
 * Translates words by parsing them with string-to-tree rules and a language model (Galley et al.
 * 2006). Each translation has the target tree that its derivation built.
 */
public final class ChartDecoder implements Decoder<List<String>> {
  /** A longer sentence falls back to a narrow search. */
  public static final int LONGEST_SENTENCE = 200;

  /** The model's features, which forced alignment shares. */
  public static final List<Feature> FEATURES = ChartGrammar.FEATURES;

  private static final Breadth NARROW = new Breadth(3, 3, 3);

  /**
   * How widely to search. With limits that are never reached, search is exact.
   *
   * @param popLimit derivations built in each cell, and again by rules of one variable alone
   * @param translations how many rules of each source side to try
   * @param maxSpan source words under one rule; wider stretches are glued
   */
  public record Breadth(int popLimit, int translations, int maxSpan) {
    public static final Breadth DEFAULT = new Breadth(50, 50, 20);
  }

  private final ChartGrammar grammar;
  private final LanguageModel model;
  private final Breadth breadth;
  private final int[] modelWords;

  /** The table's trees must be of the target. */
  public ChartDecoder(RuleTable table, LanguageModel model, Breadth breadth) {
    grammar = new ChartGrammar(table.index);
    this.model = model;
    this.breadth = breadth;
    modelWords = grammar.sides.words.strings().stream().mapToInt(model::id).toArray();
  }

  @Override
  public List<Feature> features() {
    return FEATURES;
  }

  @Override
  public Function<List<String>, List<Translation>> session(Weights weights, int nbest) {
    if (!weights.features().equals(features())) {
      throw new IllegalArgumentException("the weights are not of " + features());
    }
    ChartScorer scorer =
        new ChartScorer(grammar, model, modelWords, weights, breadth.translations());
    return source -> translate(source, scorer, nbest);
  }

  private List<Translation> translate(List<String> source, ChartScorer scorer, int nbest) {
    boolean tooLong = source.size() > LONGEST_SENTENCE;
    Breadth limits = tooLong ? NARROW : breadth;
    ChartSearch search =
        new ChartSearch(source, scorer, limits.popLimit(), limits.maxSpan(), nbest);
    int root = search.run();
    List<Option> options = search.pruning.corners.stream().map(CubePruning.Corner::option).toList();
    Yields yields = edge -> options.get(edge).string();
    List<Translation> translations = new ArrayList<>();
    for (Derivation derivation : KBest.distinct(search.pruning.graph, root, yields).first(nbest)) {
      double[] features = new double[FEATURES.size()];
      for (int edge : derivation.edges()) {
        Option option = options.get(edge);
        grammar.addFeatures(option.kind(), option.rule(), option.string(), features);
      }
      List<String> words =
          Arrays.stream(derivation.symbols(yields)).mapToObj(search::word).toList();
      features[ChartGrammar.LANGUAGE_MODEL] =
          Scorer.logProbability(scorer.language, words.stream().mapToInt(model::id).toArray());
      translations.add(
          new Translation(
              words,
              features,
              tooLong,
              Optional.of(() -> grammar.restored(tree(derivation, options, search)))));
    }
    return translations;
  }

  private PhraseTree tree(Derivation derivation, List<Option> options, ChartSearch search) {
    Option option = options.get(derivation.edge());
    List<PhraseTree> parts = new ArrayList<>();
    if (option.kind() == Option.Kind.GLUE) {
      // A loop, as the chain is as long as the sentence.
      Derivation rest = derivation;
      for (; rest.arity() == 2; rest = rest.child(0)) {
        parts.add(tree(rest.child(1), options, search));
      }
      if (rest.arity() == 1) {
        parts.add(tree(rest.child(0), options, search));
      }
      Collections.reverse(parts);
      return PhraseTree.phrase(PhraseTree.ROOT, parts);
    }
    if (option.kind() == Option.Kind.UNKNOWN) {
      return PhraseTree.preterminal(
          grammar.sides.labels.get(option.label()), search.word(option.string()[0]));
    }
    for (int position = 0; position < derivation.arity(); position++) {
      parts.add(tree(derivation.child(position), options, search));
    }
    return option.rule() < 0 ? parts.get(0) : grammar.sides.tree(option.rule(), parts);
  }
}
