package org.espalier.translate.phrase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.espalier.translate.Feature;
import org.espalier.translate.Translation;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.shared.Logs;
import org.espalier.translate.lm.CachedModel;
import org.espalier.translate.lm.LanguageModel;
import org.jspecify.annotations.Nullable;

/** The phrase-based model for one thread: its features, and their weighted scores. */
final class Scorer {
  private static final int PHRASES = PhrasePair.TRANSLATION_SCORES;
  private static final int WORDS = PHRASES + 1;
  private static final int LANGUAGE_MODEL = WORDS + 1;
  private static final int DISTORTION = LANGUAGE_MODEL + 1;
  private static final int UNKNOWN = DISTORTION + 1;
  private static final int PREVIOUS = UNKNOWN + 1;
  private static final int NEXT = PREVIOUS + Orientation.COUNT;

  /** The weight of a base-10 log-probability. */
  final double languageWeight;

  /** What each word jumped over takes away. */
  final double distortionWeight;

  /** Stands before the first phrase. */
  final Option origin;

  final CachedModel language;

  private final Weights weights;
  private final boolean orientations;
  private final @Nullable JumpModel jumps;

  /** The maximum-entropy model's feature is the last. */
  private final int jumpFeature;

  Scorer(PhraseTable table, LanguageModel model, Weights weights) {
    this.weights = weights;
    orientations = table.hasOrientations();
    jumps = table.jumps();
    jumpFeature = weights.features().size() - 1;
    languageWeight = weights.get(LANGUAGE_MODEL) * Logs.LN_10;
    distortionWeight = weights.get(DISTORTION);
    language = new CachedModel(model);
    double[] free = new double[Option.STEPS];
    origin = new Option(-1, 0, Target.passedThrough("", model), 0, free, free, 0, false);
  }

  static List<Feature> features(PhraseTable table) {
    List<Feature> features = new ArrayList<>();
    for (String name :
        List.of("phrase-inverse", "lexical-inverse", "phrase-direct", "lexical-direct")) {
      features.add(Feature.of(name, 0.2));
    }
    features.add(Feature.of("phrases", 0.2));
    features.add(Feature.of("words", 1));
    features.add(Feature.of("language-model", 0.5));
    features.add(Feature.of("distortion", 0.1));
    features.add(Feature.fixed("unknown", -100));
    if (table.hasOrientations()) {
      for (String side : List.of("previous-", "next-")) {
        for (String orientation : List.of("monotone", "swap", "discontinuous")) {
          features.add(Feature.of(side + orientation, 0.3));
        }
      }
    }
    if (table.jumps() != null) {
      features.add(Feature.of("maxent", 0.3));
    }
    return List.copyOf(features);
  }

  /** What a translation's place among those of its phrase goes by. */
  double rank(Target target) {
    return own(target) + languageWeight * target.alone();
  }

  private double own(Target target) {
    double score = weights.get(PHRASES) + weights.get(WORDS) * target.ids().length;
    for (int feature = 0; feature < PhrasePair.TRANSLATION_SCORES; feature++) {
      score += weights.get(feature) * target.scores()[feature];
    }
    return target.unknown() ? score + weights.get(UNKNOWN) : score;
  }

  Option option(List<String> sentence, int start, int end, Target target) {
    double[] enter = new double[Option.STEPS];
    double[] leave = new double[Option.STEPS];
    Arrays.fill(enter, own(target));
    for (int step = 0; orientations && step < Option.STEPS; step++) {
      int kind = Option.orientation(step);
      enter[step] += weights.get(PREVIOUS + kind) * target.scores()[PhrasePair.PREVIOUS + kind];
      leave[step] += weights.get(NEXT + kind) * target.scores()[PhrasePair.NEXT + kind];
    }
    double odds = 0;
    if (jumps != null) {
      odds = jumps.leftOdds(sentence, end - 1, target.words().get(target.ids().length - 1));
      double right = JumpModel.logRight(odds);
      for (int step = 0; step < Option.STEPS; step++) {
        leave[step] += weights.get(jumpFeature) * (Option.isLeft(step) ? right + odds : right);
      }
    }
    double alone = languageWeight * target.alone();
    return new Option(start, end, target, odds, enter, leave, alone, orientations);
  }

  /** The words and features of options that cover a sentence of so many words, in their order. */
  Translation translation(List<Option> path, int length, boolean fallback) {
    double[] features = new double[weights.features().size()];
    List<String> words = new ArrayList<>();
    Option previous = origin;
    int state = language.start();
    for (Option option : path) {
      Target target = option.target;
      for (int feature = 0; feature < PhrasePair.TRANSLATION_SCORES; feature++) {
        features[feature] += target.scores()[feature];
      }
      features[UNKNOWN] += target.unknown() ? 1 : 0;
      features[DISTORTION] -= Math.abs(option.start - previous.end);
      int step = previous.stepTo(option.start, option.end);
      if (orientations) {
        int kind = Option.orientation(step);
        features[PREVIOUS + kind] += target.scores()[PhrasePair.PREVIOUS + kind];
      }
      addLeaving(previous, step, features);
      for (int at = 0; at < target.ids().length; at++) {
        long read = language.step(state, target.ids()[at]);
        features[LANGUAGE_MODEL] += LanguageModel.logProbability(read);
        state = LanguageModel.state(read);
        words.add(target.words().get(at));
      }
      previous = option;
    }
    addLeaving(previous, previous.stepTo(length, length + 1), features);
    features[LANGUAGE_MODEL] +=
        LanguageModel.logProbability(language.step(state, LanguageModel.END));
    features[LANGUAGE_MODEL] *= Logs.LN_10;
    features[PHRASES] = path.size();
    features[WORDS] = words.size();
    return new Translation(words, features, fallback);
  }

  private void addLeaving(Option option, int step, double[] features) {
    if (option.start < 0) {
      return;
    }
    if (orientations) {
      int kind = Option.orientation(step);
      features[NEXT + kind] += option.target.scores()[PhrasePair.NEXT + kind];
    }
    if (jumps != null) {
      features[jumpFeature] +=
          JumpModel.logRight(option.leftOdds) + (Option.isLeft(step) ? option.leftOdds : 0);
    }
  }
}
