package org.espalier.translate;

import java.util.List;
import java.util.ServiceLoader;

/**
 * Computes one or more features of a translation, for all decoders and for forced alignment. It has
 * no state, and any thread may call it. Register it in {@code
 * META-INF/services/org.espalier.translate.FeatureFunction}; every registered function is used.
 *
 * <p>A feature's value is the sum of what the {@code add} methods give for the parts of a
 * derivation. They number the function's own features from 0. A decoder may keep what they give.
 */
public interface FeatureFunction {
  /** The kinds of rule table. */
  enum Formalism {
    PHRASE_BASED,
    TREE_TO_STRING,
    STRING_TO_TREE
  }

  /** A decoder's table, and whether it has each reordering model of {@code extract-phrases}. */
  record Grammar(Formalism formalism, boolean msd, boolean maxent) {}

  /** Where a rule comes from. */
  enum Origin {
    EXTRACTED,
    /** Translates a word whatever its tag. */
    BACK_OFF,
    /** Leaves a source word out. The rule does not say which. */
    DROPPED,
    /** Keeps phrases in order. */
    GLUE,
    /** Exchanges two phrases. */
    SWAP,
    /** Copies a word that the table lacks. */
    UNKNOWN
  }

  /** A phrase pair, a rule of a table, or a rule that the decoder made up. */
  interface Rule {
    Origin origin();

    /** Its source words, without its variables. */
    List<String> source();

    /** Its target words, without its variables. */
    List<String> target();

    /** The rank in the source of each of its variables, in the order of the target. */
    int[] variables();

    /** How often it was extracted, or 0 if the table does not say. */
    int count();

    /**
     * A log-probability from the table. The first four are the translation scores, which are 0 for
     * a rule that the decoder made up. A string-to-tree rule's fifth is its probability given its
     * label. A phrase pair has those of {@code PhrasePair}, and in {@link #addStep} two more: the
     * maxent model's for a step to the left, and for one to the right.
     */
    double score(int index);
  }

  /** Where the source of a phrase lies, seen from the phrase that is translated before it. */
  enum Step {
    MONOTONE,
    SWAP,
    JUMP_RIGHT,
    JUMP_LEFT
  }

  /** What the search works out itself, because it depends on more than one rule. */
  enum Measure {
    /** The target's base-10 log-probability under the language model. */
    LANGUAGE_MODEL,
    /** The forest's score of the source tree. */
    PARSER_SCORE,
    /** The number of source words jumped over between phrases. */
    JUMPED_WORDS
  }

  /** Takes the values of a function's features. */
  interface Values {
    void add(int feature, double value);
  }

  /** The class and version of each registered function, for the key of a step. */
  static List<String> versions() {
    return ServiceLoader.load(FeatureFunction.class).stream()
        .map(found -> found.type().getSimpleName() + "=" + found.get().version())
        .toList();
  }

  /** Raise it whenever a value changes. It is in the key of every step that uses features. */
  int version();

  /** Its features with such a table. If there are none, it is not called. */
  List<Feature> features(Grammar grammar);

  /** Adds the values of one use of a rule. */
  default void addRule(Grammar grammar, Rule rule, Values values) {}

  /** Adds the values of reaching a phrase pair by a step, and those of leaving it by one. */
  default void addStep(Grammar grammar, Rule phrase, Step step, Values reaching, Values leaving) {}

  /** Adds values that are proportional to the amount of a measure. */
  default void addMeasure(Measure measure, double amount, Values values) {}
}
