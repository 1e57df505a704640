package org.espalier.translate.internal.chart;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.forest.Scorer;
import org.espalier.translate.internal.rules.TargetSides;
import org.espalier.translate.internal.search.Option;
import org.espalier.translate.internal.shared.Logs;
import org.espalier.translate.lm.CachedModel;
import org.espalier.translate.lm.LanguageModel;

/** The weighted options of string-to-tree rules, for one thread. */
public final class ChartScorer {
  private static final int MOST_CACHED = 1 << 16;

  public final ChartGrammar grammar;
  public final LanguageModel model;
  public final CachedModel language;

  /** The weight of a base-10 log-probability. */
  public final double languageWeight;

  /** Starts a sequence of phrases; extends one; and translates the empty sentence. */
  public final Option[] first;

  public final Option[] next;
  public final Option[] nothing;

  private final Weights weights;
  private final int[] modelWords;
  private final int translations;
  private final double[] values = new double[ChartGrammar.FEATURES.size()];
  private final Option[][] dropping;

  /** By the trie's node, or its complement for the rules of the root. */
  private final Int2ObjectOpenHashMap<Option[]> cache = new Int2ObjectOpenHashMap<>();

  /** The model's number of each target word is in {@code modelWords}. */
  public ChartScorer(
      ChartGrammar grammar,
      LanguageModel model,
      int[] modelWords,
      Weights weights,
      int translations) {
    this.grammar = grammar;
    this.model = model;
    this.modelWords = modelWords;
    this.weights = weights;
    this.translations = translations;
    language = new CachedModel(model);
    languageWeight = weights.get(ChartGrammar.LANGUAGE_MODEL) * Logs.LN_10;
    first = madeUp(Option.Kind.GLUE, TargetSides.ROOT, ~0);
    next = madeUp(Option.Kind.GLUE, TargetSides.ROOT, ~0, ~1);
    nothing = madeUp(Option.Kind.GLUE, TargetSides.ROOT);
    dropping = new Option[grammar.sides.labels.size()][];
    Arrays.setAll(dropping, label -> madeUp(Option.Kind.BACK_OFF, label, ~0));
  }

  private Option[] madeUp(Option.Kind kind, int label, int... string) {
    return new Option[] {option(kind, -1, label, string, string)};
  }

  /** The best rules of a source side: those that build the root, or else the others. */
  public Option[] options(int node, boolean root) {
    int key = root ? ~node : node;
    Option[] options = cache.get(key);
    if (options == null) {
      options =
          IntStream.of(grammar.trie.rules(node))
              .filter(rule -> (grammar.sides.label(rule) == TargetSides.ROOT) == root)
              .mapToObj(this::extracted)
              .sorted(Comparator.comparingDouble(option -> -option.rank()))
              .limit(translations)
              .toArray(Option[]::new);
      if (cache.size() == MOST_CACHED) {
        cache.clear();
      }
      cache.put(key, options);
    }
    return options;
  }

  private Option extracted(int rule) {
    int[] string = grammar.sides.string(rule);
    int[] modelString = new int[string.length];
    Arrays.setAll(modelString, at -> string[at] < 0 ? string[at] : modelWords[string[at]]);
    return option(Option.Kind.EXTRACTED, rule, grammar.sides.label(rule), string, modelString);
  }

  /** Lets a phrase of this label swallow the source word beside it. */
  public Option[] dropping(int label) {
    return dropping[label];
  }

  /** Copies a word under each open tag. It is to have this number in the output. */
  public Option[] unknown(String word, int number) {
    int[] string = {number};
    int[] modelString = {model.id(word)};
    return grammar
        .tags
        .open()
        .mapToObj(tag -> option(Option.Kind.UNKNOWN, -1, tag, string, modelString))
        .toArray(Option[]::new);
  }

  private Option option(Option.Kind kind, int rule, int label, int[] string, int[] modelString) {
    Arrays.fill(values, 0);
    grammar.addFeatures(kind, rule, string, values);
    double score = weights.dot(values);
    double rank = score + languageWeight * Scorer.guess(language, modelString);
    return new Option(kind, rule, label, string, modelString, score, rank);
  }
}
