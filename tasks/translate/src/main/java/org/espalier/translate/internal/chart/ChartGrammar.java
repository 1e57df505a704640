package org.espalier.translate.internal.chart;

import java.util.List;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Text;
import org.espalier.translate.Feature;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.rules.SourceTrie;
import org.espalier.translate.internal.rules.Tags;
import org.espalier.translate.internal.rules.TargetSides;
import org.espalier.translate.internal.search.Option;

/** String-to-tree rules, indexed for a chart, and their features. Any thread may read it. */
public final class ChartGrammar {
  public static final List<Feature> FEATURES =
      List.of(
          Feature.of("rule-direct", 0.15),
          Feature.of("lexical-direct", 0.07),
          Feature.of("rule-inverse", 0.4),
          Feature.of("lexical-inverse", 0.07),
          Feature.of("rule-given-label", 0.01),
          Feature.of("singletons", -0.5),
          Feature.of("words", 1),
          Feature.of("language-model", 0.5),
          Feature.of("inversions", 0.3),
          Feature.of("rules", -0.2),
          Feature.of("dropped", -7),
          Feature.of("glue", -1),
          Feature.fixed("unknown", -100));

  public static final int DIRECT = 0;
  public static final int INVERSE = 2;
  public static final int GIVEN_LABEL = RuleIndex.SCORES;
  public static final int SINGLETONS = GIVEN_LABEL + 1;
  public static final int WORDS = SINGLETONS + 1;
  public static final int LANGUAGE_MODEL = WORDS + 1;

  private static final int INVERSIONS = LANGUAGE_MODEL + 1;
  private static final int RULES = INVERSIONS + 1;
  private static final int DROPPED = RULES + 1;
  private static final int GLUE = DROPPED + 1;
  private static final int UNKNOWN = GLUE + 1;

  public final RuleIndex table;
  public final TargetSides sides;
  public final SourceTrie trie;
  public final Tags tags;

  public ChartGrammar(RuleIndex table) {
    this.table = table;
    sides = new TargetSides(table);
    trie = new SourceTrie(sides);
    tags = new Tags(sides);
  }

  /** The table's number of each source word. */
  public int[] number(List<String> source) {
    return source.stream().map(Text::unbroken).mapToInt(table.words::find).toArray();
  }

  /** Adds the features of one use of an option, but for the language model's. */
  public void addFeatures(Option.Kind kind, int rule, int[] string, double[] features) {
    if (rule >= 0) {
      for (int score = 0; score < RuleIndex.SCORES; score++) {
        features[score] += table.score(rule, score);
      }
      features[GIVEN_LABEL] += sides.givenLabel(rule);
      features[SINGLETONS] += table.count(rule) == 1 ? 1 : 0;
    }
    int last = -1;
    for (int symbol : string) {
      if (symbol >= 0) {
        features[WORDS]++;
      } else {
        features[INVERSIONS] += ~symbol < last ? 1 : 0;
        last = ~symbol;
      }
    }
    features[
        switch (kind) {
          case EXTRACTED -> RULES;
          case BACK_OFF -> DROPPED;
          case GLUE, SWAP -> GLUE;
          case UNKNOWN -> UNKNOWN;
        }]++;
  }

  /** A derivation's tree as the training trees were, before they were binarised. */
  public PhraseTree restored(PhraseTree tree) {
    return table.binarization().isPresent() ? Binarization.undo(tree) : tree;
  }
}
