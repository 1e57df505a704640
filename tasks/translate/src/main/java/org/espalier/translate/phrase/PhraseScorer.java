package org.espalier.translate.phrase;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.espalier.translate.FeatureFunction.Measure;
import org.espalier.translate.FeatureFunction.Origin;
import org.espalier.translate.FeatureFunction.Step;
import org.espalier.translate.Translation;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.features.FeatureSet;
import org.espalier.translate.internal.search.NgramScorer;
import org.espalier.translate.lm.LanguageModel;

/** Turns phrase pairs into options under one set of weights, for one thread. */
final class PhraseScorer {
  private static final int MOST_CACHED = 1 << 12;
  private static final Step[] STEPS = Step.values();

  /** A pair with its weighted scores: its own, and the language model's without context. */
  private record Scored(Target target, double own, double alone) {}

  /** A scored pair with the scores of each step to it, which include its own, and from it. */
  private record Stepped(Scored scored, double[] enter, double[] leave) {}

  /** The weight of a base-10 log-probability. */
  final double languageWeight;

  /** What each word jumped over takes away. */
  final double distortionWeight;

  /** Stands before the first phrase. */
  final Option origin;

  final NgramScorer ngrams;

  private final PhraseTable table;
  private final LanguageModel model;
  private final FeatureSet features;
  private final Weights weights;
  private final int translations;
  private final double[] reaching;
  private final double[] leaving;

  /** In order of use, so that the frequent phrases stay: they have the most pairs to score. */
  private final Map<List<String>, List<Stepped>> cache =
      new LinkedHashMap<>(MOST_CACHED, 0.75f, true);

  /** Keeps so many translations of each source phrase. */
  PhraseScorer(
      PhraseTable table,
      FeatureSet features,
      LanguageModel model,
      Weights weights,
      int translations) {
    this.table = table;
    this.features = features;
    this.model = model;
    this.weights = weights;
    this.translations = translations;
    languageWeight = features.weight(Measure.LANGUAGE_MODEL, weights);
    distortionWeight = -features.weight(Measure.JUMPED_WORDS, weights);
    reaching = features.zeros();
    leaving = features.zeros();
    ngrams = new NgramScorer(model);
    double[] free = new double[STEPS.length];
    origin = new Option(-1, 0, Target.passedThrough("", model), free, free, 0);
  }

  /** The options of a span, best first. A single word that has none stands for itself. */
  Option[] options(List<String> sentence, int start, int end) {
    List<Stepped> best = best(sentence.subList(start, end));
    Option[] options = new Option[best.size()];
    // Only the maxent model makes a pair's steps depend on its place.
    JumpModel jumps = best.isEmpty() ? null : table.jumps();
    ToDoubleFunction<String> leftOdds = jumps == null ? null : jumps.leftOdds(sentence, end - 1);
    for (int rank = 0; rank < options.length; rank++) {
      Stepped steps = best.get(rank);
      Scored pair = steps.scored;
      if (leftOdds != null) {
        steps = stepped(new Scored(pair.target.placed(leftOdds), pair.own, pair.alone));
      }
      options[rank] =
          new Option(start, end, steps.scored.target, steps.enter, steps.leave, pair.alone);
    }
    Arrays.sort(options, (left, right) -> Double.compare(right.estimate, left.estimate));
    return options;
  }

  private List<Stepped> best(List<String> source) {
    List<Stepped> best = cache.get(source);
    if (best != null) {
      return best;
    }
    List<Scored> all = new ArrayList<>();
    for (PhrasePair pair : table.find(source)) {
      all.add(scored(Target.of(pair, Origin.EXTRACTED, model)));
    }
    if (all.isEmpty()) {
      return source.size() > 1
          ? List.of()
          : List.of(stepped(scored(Target.passedThrough(source.get(0), model))));
    }
    all.sort(Comparator.comparingDouble(pair -> (float) -(pair.own + pair.alone)));
    best = all.stream().limit(translations).map(this::stepped).toList();
    if (cache.size() == MOST_CACHED) {
      cache.remove(cache.keySet().iterator().next());
    }
    cache.put(List.copyOf(source), best);
    return best;
  }

  /** Rounding decides between equal translations, so the order and precision of sums matter. */
  private Scored scored(Target target) {
    double[] values = features.zeros();
    features.addRule(target, values);
    double own = 0;
    for (int at = 0; at < values.length; at++) {
      int feature = (at + PhrasePair.TRANSLATION_SCORES) % values.length;
      own += weights.get(feature) * values[feature];
    }
    float alone = 0;
    int state = LanguageModel.NO_CONTEXT;
    for (int word : target.ids()) {
      long step = ngrams.language.step(state, word);
      alone += LanguageModel.logProbability(step);
      state = LanguageModel.state(step);
    }
    return new Scored(target, own, languageWeight * alone);
  }

  private Stepped stepped(Scored scored) {
    double[] enter = new double[STEPS.length];
    double[] leave = new double[STEPS.length];
    for (Step step : STEPS) {
      Arrays.fill(reaching, 0);
      Arrays.fill(leaving, 0);
      features.addStep(scored.target, step, reaching, leaving);
      enter[step.ordinal()] = scored.own + weights.dot(reaching);
      leave[step.ordinal()] = weights.dot(leaving);
    }
    return new Stepped(scored, enter, leave);
  }

  /** The words and features of options that cover a sentence of so many words, in their order. */
  Translation translation(List<Option> path, int length, boolean fallback) {
    double[] values = features.zeros();
    double[] unused = features.zeros();
    List<String> words = new ArrayList<>();
    IntArrayList ids = new IntArrayList();
    int jumped = 0;
    for (int at = 0; at < path.size(); at++) {
      Option option = path.get(at);
      Option previous = at == 0 ? origin : path.get(at - 1);
      int onward =
          at + 1 == path.size()
              ? option.stepTo(length, length + 1)
              : option.stepTo(path.get(at + 1).start, path.get(at + 1).end);
      features.addRule(option.target, values);
      features.addStep(
          option.target, STEPS[previous.stepTo(option.start, option.end)], values, unused);
      features.addStep(option.target, STEPS[onward], unused, values);
      jumped += Math.abs(option.start - previous.end);
      words.addAll(option.target.target());
      ids.addElements(ids.size(), option.ids);
    }
    features.addMeasure(Measure.JUMPED_WORDS, jumped, values);
    features.addMeasure(Measure.LANGUAGE_MODEL, ngrams.sentence(ids.toIntArray()), values);
    return new Translation(words, values, fallback);
  }
}
