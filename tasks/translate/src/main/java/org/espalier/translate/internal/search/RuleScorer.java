package org.espalier.translate.internal.search;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.FeatureFunction.Measure;
import org.espalier.translate.FeatureFunction.Origin;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.features.FeatureSet;
import org.espalier.translate.internal.storage.MappedVocabulary;
import org.espalier.translate.lm.LanguageModel;

/** Turns rules into options under one set of weights, for one thread. */
public final class RuleScorer {
  /** In options, which take about 200 bytes each. */
  private static final int MOST_CACHED = 1 << 18;

  final FeatureSet features;
  final NgramScorer ngrams;
  final double languageWeight;
  final double parserWeight;

  private final RuleSet rules;
  private final LanguageModel model;
  private final Weights weights;
  private final int translations;
  private final Int2ObjectOpenHashMap<Option[]> cache = new Int2ObjectOpenHashMap<>();
  private final Int2IntOpenHashMap modelWords = new Int2IntOpenHashMap();

  private int cached;

  /** The words of this sentence that the table lacks. They are numbered after the table's. */
  private Vocabulary copied = new Vocabulary();

  /** Keeps so many translations of each source side. */
  public RuleScorer(
      RuleSet rules, FeatureSet features, LanguageModel model, Weights weights, int translations) {
    this.rules = rules;
    this.features = features;
    this.model = model;
    this.weights = weights;
    this.translations = translations;
    ngrams = new NgramScorer(model);
    languageWeight = features.weight(Measure.LANGUAGE_MODEL, weights);
    parserWeight = features.weight(Measure.PARSER_SCORE, weights);
  }

  void startSentence() {
    copied = new Vocabulary();
  }

  /** The best options of a source side, best first. They are kept under its key. */
  public Option[] best(int key, IntFunction<Stream<Option>> all) {
    Option[] options = cache.get(key);
    if (options == null) {
      options =
          all.apply(key)
              .sorted(Comparator.comparingDouble(option -> -option.estimate()))
              .limit(translations)
              .toArray(Option[]::new);
      if (cached > MOST_CACHED) {
        cache.clear();
        cached = 0;
      }
      cached += 1 + options.length;
      cache.put(key, options);
    }
    return options;
  }

  /** The option of a rule. Its number may be {@link TableRule#MADE_UP}. */
  public Option option(Origin origin, int number, int label, int... string) {
    return option(new TableRule(rules, origin, number, string), label);
  }

  /** The option that copies a word of this sentence. */
  public Option copy(String word, int label) {
    String whole = Text.unbroken(word);
    MappedVocabulary known = rules.targetWords();
    int found = known.find(whole);
    int[] string = {found != Vocabulary.UNKNOWN ? found : known.size() + copied.add(whole)};
    return option(
        new TableRule(rules, Origin.UNKNOWN, TableRule.MADE_UP, string) {
          @Override
          public List<String> target() {
            return List.of(whole);
          }
        },
        label);
  }

  private Option option(TableRule rule, int label) {
    double[] values = features.zeros();
    features.addRule(rule, values);
    double score = weights.dot(values);
    int[] modelString = forModel(rule.string);
    return new Option(
        rule, label, modelString, score, score + languageWeight * ngrams.estimate(modelString));
  }

  String word(int number) {
    MappedVocabulary known = rules.targetWords();
    return number < known.size() ? known.get(number) : copied.get(number - known.size());
  }

  /** A target side with its words as the language model numbers them. */
  int[] forModel(int[] string) {
    int[] renumbered = string.clone();
    for (int at = 0; at < string.length; at++) {
      if (string[at] >= rules.targetWords().size()) {
        renumbered[at] = model.id(word(string[at]));
      } else if (string[at] >= 0) {
        renumbered[at] = modelWords.computeIfAbsent(string[at], (int word) -> model.id(word(word)));
      }
    }
    return renumbered;
  }
}
