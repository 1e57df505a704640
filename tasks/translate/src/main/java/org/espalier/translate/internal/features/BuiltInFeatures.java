package org.espalier.translate.internal.features;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.espalier.translate.Feature;
import org.espalier.translate.FeatureFunction;
import org.espalier.translate.internal.shared.Logs;

/** The features that the manual lists, with their untuned weights. */
public abstract class BuiltInFeatures implements FeatureFunction {
  @Override
  public int version() {
    return 1;
  }

  /** The table's probabilities; and the number of phrases, or of rules that were seen once. */
  public static final class RuleScores extends BuiltInFeatures {
    @Override
    public List<Feature> features(Grammar grammar) {
      return switch (grammar.formalism()) {
        case PHRASE_BASED ->
            Stream.of(
                    "phrase-inverse",
                    "lexical-inverse",
                    "phrase-direct",
                    "lexical-direct",
                    "phrases")
                .map(name -> Feature.of(name, 0.2))
                .toList();
        case TREE_TO_STRING ->
            List.of(
                Feature.of("rule-inverse", 0.15),
                Feature.of("lexical-inverse", 0.15),
                Feature.of("rule-direct", 0.2),
                Feature.of("lexical-direct", 0.1),
                Feature.of("singletons", -0.1));
        case STRING_TO_TREE ->
            List.of(
                Feature.of("rule-direct", 0.15),
                Feature.of("lexical-direct", 0.07),
                Feature.of("rule-inverse", 0.4),
                Feature.of("lexical-inverse", 0.07),
                Feature.of("rule-given-label", 0.01),
                Feature.of("singletons", -0.5));
      };
    }

    @Override
    public void addRule(Grammar grammar, Rule rule, Values values) {
      int scores = grammar.formalism() == Formalism.STRING_TO_TREE ? 5 : 4;
      for (int score = 0; score < scores; score++) {
        values.add(score, rule.score(score));
      }
      values.add(
          scores, grammar.formalism() == Formalism.PHRASE_BASED || rule.count() == 1 ? 1 : 0);
    }
  }

  /** The number of target words. */
  public static final class WordPenalty extends BuiltInFeatures {
    @Override
    public List<Feature> features(Grammar grammar) {
      return List.of(
          Feature.of("words", grammar.formalism() == Formalism.TREE_TO_STRING ? 0.9 : 1));
    }

    @Override
    public void addRule(Grammar grammar, Rule rule, Values values) {
      values.add(0, rule.target().size());
    }
  }

  /** The natural logarithm of the target's probability. */
  public static final class TargetProbability extends BuiltInFeatures {
    @Override
    public List<Feature> features(Grammar grammar) {
      return List.of(Feature.of("language-model", 0.5));
    }

    @Override
    public void addMeasure(Measure measure, double amount, Values values) {
      values.add(0, measure == Measure.LANGUAGE_MODEL ? amount * Logs.LN_10 : 0);
    }
  }

  /** The parser's score of the source tree. */
  public static final class ParserScore extends BuiltInFeatures {
    @Override
    public List<Feature> features(Grammar grammar) {
      return grammar.formalism() == Formalism.TREE_TO_STRING
          ? List.of(Feature.of("parser", 0.3))
          : List.of();
    }

    @Override
    public void addMeasure(Measure measure, double amount, Values values) {
      values.add(0, measure == Measure.PARSER_SCORE ? amount : 0);
    }
  }

  /** Minus the words that phrases jump over, or the neighbouring variables that rules exchange. */
  public static final class Distortion extends BuiltInFeatures {
    @Override
    public List<Feature> features(Grammar grammar) {
      return switch (grammar.formalism()) {
        case PHRASE_BASED -> List.of(Feature.of("distortion", 0.1));
        case TREE_TO_STRING -> List.of();
        case STRING_TO_TREE -> List.of(Feature.of("inversions", 0.3));
      };
    }

    @Override
    public void addRule(Grammar grammar, Rule rule, Values values) {
      int[] ranks = rule.variables();
      for (int at = 1; at < ranks.length; at++) {
        values.add(0, ranks[at] < ranks[at - 1] ? 1 : 0);
      }
    }

    @Override
    public void addMeasure(Measure measure, double amount, Values values) {
      values.add(0, measure == Measure.JUMPED_WORDS ? -amount : 0);
    }
  }

  /** The number of rules of each origin. */
  public static final class RulePenalties extends BuiltInFeatures {
    private record Penalty(Origin origin, Feature feature) {}

    private static final Penalty UNKNOWN =
        new Penalty(Origin.UNKNOWN, Feature.fixed("unknown", -100));
    private static final Penalty GLUE = new Penalty(Origin.GLUE, Feature.of("glue", -1));
    private static final List<Penalty> OF_PHRASES = List.of(UNKNOWN);
    private static final List<Penalty> OF_SOURCE_TREES =
        List.of(
            new Penalty(Origin.EXTRACTED, Feature.of("rules", 0.2)),
            new Penalty(Origin.BACK_OFF, Feature.of("back-off", -1.5)),
            GLUE,
            new Penalty(Origin.SWAP, Feature.of("swap", -1.5)),
            UNKNOWN);
    private static final List<Penalty> OF_TARGET_TREES =
        List.of(
            new Penalty(Origin.EXTRACTED, Feature.of("rules", -0.2)),
            new Penalty(Origin.DROPPED, Feature.of("dropped", -7)),
            GLUE,
            UNKNOWN);

    private static List<Penalty> penalties(Grammar grammar) {
      return switch (grammar.formalism()) {
        case PHRASE_BASED -> OF_PHRASES;
        case TREE_TO_STRING -> OF_SOURCE_TREES;
        case STRING_TO_TREE -> OF_TARGET_TREES;
      };
    }

    @Override
    public List<Feature> features(Grammar grammar) {
      return penalties(grammar).stream().map(Penalty::feature).toList();
    }

    @Override
    public void addRule(Grammar grammar, Rule rule, Values values) {
      List<Penalty> penalties = penalties(grammar);
      for (int at = 0; at < penalties.size(); at++) {
        values.add(at, penalties.get(at).origin == rule.origin() ? 1 : 0);
      }
    }
  }

  /** The probabilities of the steps between phrases, by the table's reordering models. */
  public static final class LexicalReordering extends BuiltInFeatures {
    private static final List<String> MSD =
        List.of(
            "previous-monotone",
            "previous-swap",
            "previous-discontinuous",
            "next-monotone",
            "next-swap",
            "next-discontinuous");
    private static final int ORIENTATIONS = MSD.size() / 2;

    // Among the scores of a rule.
    private static final int FIRST_MSD = 4;
    private static final int LEFT = FIRST_MSD + MSD.size();

    @Override
    public List<Feature> features(Grammar grammar) {
      List<String> names = new ArrayList<>(grammar.msd() ? MSD : List.of());
      names.addAll(grammar.maxent() ? List.of("maxent") : List.of());
      return names.stream().map(name -> Feature.of(name, 0.3)).toList();
    }

    @Override
    public void addStep(Grammar grammar, Rule phrase, Step step, Values reaching, Values leaving) {
      if (grammar.msd()) {
        // Both jumps are discontinuous.
        int previous = Math.min(step.ordinal(), ORIENTATIONS - 1);
        reaching.add(previous, phrase.score(FIRST_MSD + previous));
        leaving.add(ORIENTATIONS + previous, phrase.score(FIRST_MSD + ORIENTATIONS + previous));
      }
      if (grammar.maxent()) {
        boolean left = step == Step.SWAP || step == Step.JUMP_LEFT;
        leaving.add(grammar.msd() ? MSD.size() : 0, phrase.score(left ? LEFT : LEFT + 1));
      }
    }
  }
}
