package org.espalier.translate.syntax;

import java.util.List;
import java.util.function.Function;
import org.espalier.translate.Decoder;
import org.espalier.translate.Feature;
import org.espalier.translate.Translation;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.chart.ChartGrammar;
import org.espalier.translate.internal.chart.ChartSearch;
import org.espalier.translate.internal.search.RuleScorer;
import org.espalier.translate.lm.LanguageModel;

/**
 * Translates words by parsing them with string-to-tree rules and a language model (Galley et al.
 * 2006). Each translation has the target tree that its derivation built.
 */
public final class ChartDecoder implements Decoder<List<String>> {
  /** A longer sentence falls back to a narrow search. */
  public static final int LONGEST_SENTENCE = 200;

  /** The model's features, which forced alignment shares. */
  public static final List<Feature> FEATURES = ChartGrammar.FEATURES.list();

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

  /** The table's trees must be of the target. */
  public ChartDecoder(RuleTable table, LanguageModel model, Breadth breadth) {
    grammar = new ChartGrammar(table.index);
    this.model = model;
    this.breadth = breadth;
  }

  @Override
  public List<Feature> features() {
    return FEATURES;
  }

  @Override
  public Function<List<String>, List<Translation>> session(Weights weights, int nbest) {
    RuleScorer scorer =
        new RuleScorer(grammar, ChartGrammar.FEATURES, model, weights, breadth.translations());
    return source -> {
      boolean tooLong = source.size() > LONGEST_SENTENCE;
      Breadth limits = tooLong ? NARROW : breadth;
      return new ChartSearch(source, grammar, scorer, limits.popLimit(), limits.maxSpan(), nbest)
          .run(tooLong);
    };
  }
}
