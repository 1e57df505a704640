package org.espalier.translate.internal.forest;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.espalier.translate.Feature;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.search.Option;
import org.espalier.translate.internal.shared.Logs;
import org.espalier.translate.lm.CachedModel;
import org.espalier.translate.lm.LanguageModel;

/** The forest-to-string model for one thread: its features, and the weighted options of rules. */
public final class Scorer {
  public static final List<Feature> FEATURES =
      List.of(
          Feature.of("rule-inverse", 0.15),
          Feature.of("lexical-inverse", 0.15),
          Feature.of("rule-direct", 0.2),
          Feature.of("lexical-direct", 0.1),
          Feature.of("singletons", -0.1),
          Feature.of("words", 0.9),
          Feature.of("language-model", 0.5),
          Feature.of("parser", 0.3),
          Feature.of("rules", 0.2),
          Feature.of("back-off", -1.5),
          Feature.of("glue", -1),
          Feature.of("swap", -1.5),
          Feature.fixed("unknown", -100));

  private static final int SINGLETONS = RuleIndex.SCORES;
  private static final int WORDS = SINGLETONS + 1;
  private static final int LANGUAGE_MODEL = WORDS + 1;
  private static final int PARSER = LANGUAGE_MODEL + 1;

  /** Followed by the count of each other kind of option. */
  private static final int RULES = PARSER + 1;

  private static final int MOST_CACHED = 1 << 16;

  public final RuleIndex table;
  public final LanguageModel model;
  public final CachedModel language;

  /** The weight of a base-10 log-probability. */
  public final double languageWeight;

  public final double parserWeight;

  private final Weights weights;
  private final int[] modelWords;
  private final int translations;
  private final double[] values = new double[FEATURES.size()];

  /** By fragment; glue is under the complement of its arity. */
  private final Int2ObjectOpenHashMap<Option[]> cache = new Int2ObjectOpenHashMap<>();

  /** The model's number of each of the table's words is in {@code modelWords}. */
  public Scorer(
      RuleIndex table, LanguageModel model, int[] modelWords, Weights weights, int translations) {
    this.table = table;
    this.model = model;
    this.modelWords = modelWords;
    this.weights = weights;
    this.translations = translations;
    language = new CachedModel(model);
    languageWeight = weights.get(LANGUAGE_MODEL) * Logs.LN_10;
    parserWeight = weights.get(PARSER);
  }

  /** The best options of a fragment. */
  public Option[] options(int fragment, Option.Kind kind) {
    Option[] options = cache.get(fragment);
    if (options == null) {
      int first = table.firstRule(fragment);
      options = new Option[table.firstRule(fragment + 1) - first];
      for (int at = 0; at < options.length; at++) {
        int[] string = table.string(first + at);
        int[] modelString = new int[string.length];
        Arrays.setAll(
            modelString, word -> string[word] < 0 ? string[word] : modelWords[string[word]]);
        options[at] = option(kind, first + at, string, modelString);
      }
      options = keep(fragment, options);
    }
    return options;
  }

  /** The options that any edge with so many tails has. */
  public Option[] glue(int arity) {
    Option[] options = cache.get(~arity);
    if (options != null) {
      return options;
    }
    int[] straight = IntStream.range(0, arity).map(tail -> ~tail).toArray();
    Option glue = option(Option.Kind.GLUE, -1, straight, straight);
    int[] swapped = {~1, ~0};
    return keep(
        ~arity,
        arity == 2
            ? new Option[] {glue, option(Option.Kind.SWAP, -1, swapped, swapped)}
            : new Option[] {glue});
  }

  /** Copies a word, which is to have this number in the output. */
  public Option[] unknown(String word, int number) {
    return new Option[] {
      option(Option.Kind.UNKNOWN, -1, new int[] {number}, new int[] {model.id(word)})
    };
  }

  private Option[] keep(int key, Option[] options) {
    Arrays.sort(options, Comparator.comparingDouble(option -> -option.rank()));
    Option[] best = options.length > translations ? Arrays.copyOf(options, translations) : options;
    if (cache.size() == MOST_CACHED) {
      cache.clear();
    }
    cache.put(key, best);
    return best;
  }

  private Option option(Option.Kind kind, int rule, int[] string, int[] modelString) {
    Arrays.fill(values, 0);
    addRule(kind, rule, string, values);
    double score = weights.dot(values);
    double rank = score + languageWeight * guess(language, modelString);
    return new Option(kind, rule, 0, string, modelString, score, rank);
  }

  /** The base-10 log-probability of a rule's words, without what its variables will hold. */
  public static double guess(CachedModel language, int[] modelString) {
    double guess = 0;
    int state = LanguageModel.NO_CONTEXT;
    for (int word : modelString) {
      if (word < 0) {
        state = LanguageModel.NO_CONTEXT;
      } else {
        long step = language.step(state, word);
        guess += LanguageModel.logProbability(step);
        state = LanguageModel.state(step);
      }
    }
    return guess;
  }

  /** Adds the features of one use of an option. */
  public void add(Match match, Option option, double[] features) {
    addRule(option.kind(), option.rule(), option.string(), features);
    features[PARSER] += match.parserScore();
  }

  private void addRule(Option.Kind kind, int rule, int[] string, double[] features) {
    if (rule >= 0) {
      for (int score = 0; score < RuleIndex.SCORES; score++) {
        features[score] += table.score(rule, score);
      }
      features[SINGLETONS] += table.count(rule) == 1 ? 1 : 0;
    }
    for (int symbol : string) {
      features[WORDS] += symbol < 0 ? 0 : 1;
    }
    features[
        RULES
            + switch (kind) {
              case EXTRACTED -> 0;
              case BACK_OFF -> 1;
              case GLUE -> 2;
              case SWAP -> 3;
              case UNKNOWN -> 4;
            }]++;
  }

  /** Sets the language model's feature of a whole sentence, in the model's numbers. */
  public void setLanguageModel(int[] words, double[] features) {
    features[LANGUAGE_MODEL] = logProbability(language, words);
  }

  /** The natural logarithm of a whole sentence's probability. */
  public static double logProbability(CachedModel language, int[] words) {
    double sum = 0;
    int state = language.start();
    for (int at = 0; at <= words.length; at++) {
      long step = language.step(state, at < words.length ? words[at] : LanguageModel.END);
      sum += LanguageModel.logProbability(step);
      state = LanguageModel.state(step);
    }
    return sum * Logs.LN_10;
  }
}
