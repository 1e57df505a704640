package org.espalier.parse.pcfg;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.espalier.api.InputException;
import org.espalier.api.Monitor;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Text;
import org.espalier.corpus.Treebanks;
import org.espalier.parse.WeightedTrees;

/**
 * Prepared and binarised trees, as numbers. A tree is its nodes from the bottom up: the number of a
 * rule, or the complement of a word's number in the {@link WordIndex}. Equal trees are kept once.
 */
final class TrainingTrees {
  private final Backbone backbone = new Backbone();
  private final WordIndex words = new WordIndex();
  private final Numbering<TagModel.Use> uses = new Numbering<>();
  private final Numbering<TagModel.Use> exampleUses = new Numbering<>();
  private final DoubleArrayList useCounts = new DoubleArrayList();
  private final Numbering<IntArrayList> trees = new Numbering<>();
  private final DoubleArrayList weights = new DoubleArrayList();
  private final PcfgParser.Preparation preparation;
  private long nodes;
  private double wordCount;

  TrainingTrees(
      List<WeightedTrees> treebanks, PcfgParser.Preparation preparation, Monitor monitor) {
    this.preparation = preparation;
    for (WeightedTrees treebank : treebanks) {
      String name = treebank.trees().name();
      long[] leftOut = {0};
      treebank
          .trees()
          .forEach(
              tree -> {
                if (!(tree instanceof PhraseTree phrases)) {
                  throw InputException.in(
                      name,
                      "Expected bracketed trees, but found dependency trees.",
                      "Give a phrase-structure treebank, or choose a dependency parser.");
                }
                leftOut[0] += treebank.weight() > 0 && !add(phrases, treebank) ? 1 : 0;
              });
      if (leftOut[0] > 0) {
        monitor.warn(
            "%s: left out %s trees that are empty, fallbacks, or longer than %s words."
                .formatted(name, leftOut[0], PcfgParser.LONGEST_SENTENCE));
      }
    }
    if (trees.size() == 0) {
      throw new InputException(
          "There are no trees to train on.", "Give a treebank of bracketed trees with words.");
    }
  }

  private boolean add(PhraseTree raw, WeightedTrees treebank) {
    double weight = treebank.weight();
    PhraseTree tree = Treebanks.withoutEmptyElements(raw);
    int length = tree.preterminals().size();
    if (raw.fallback() || length == 0 || length > PcfgParser.LONGEST_SENTENCE) {
      return false;
    }
    IntArrayList codes = new IntArrayList();
    encode(preparation.apply(tree), treebank, codes);
    codes.trim();
    nodes += trees.find(codes) == Numbering.UNKNOWN ? codes.size() : 0;
    wordCount += weight * length;
    tally(weights, trees.add(codes), weight);
    return true;
  }

  private static void tally(DoubleArrayList counts, int number, double weight) {
    if (number == counts.size()) {
      counts.add(0);
    }
    counts.elements()[number] += weight;
  }

  /** Appends a node after its descendants, and returns its symbol. */
  private int encode(PhraseTree node, WeightedTrees treebank, IntArrayList codes) {
    int symbol = backbone.symbols().add(new Backbone.Symbol(node.label(), node.isPreterminal()));
    if (node.isPreterminal()) {
      String form = Spelling.form(node.word());
      TagModel.Use use = new TagModel.Use(form, symbol, codes.isEmpty());
      tally(useCounts, uses.add(use), treebank.weight());
      if (treebank.forUnknownWords()) {
        exampleUses.add(use);
      }
      codes.add(~words.add(symbol, Text.lowerCase(form)));
      return symbol;
    }
    List<String> between = new ArrayList<>();
    PhraseTree child = node.children().get(0);
    while (node.children().size() == 1 && child.children().size() == 1) {
      between.add(child.label());
      child = child.children().get(0);
    }
    int left = encode(child, treebank, codes);
    int right =
        node.children().size() == 1
            ? Backbone.NONE
            : encode(node.children().get(1), treebank, codes);
    codes.add(backbone.rules().add(new Backbone.Rule(symbol, left, right, between)));
    return symbol;
  }

  /** Makes a tree the chart. Its node number n is edge n, and builds item n + 1. */
  void fill(int tree, Chart chart) {
    IntArrayList codes = trees.get(tree);
    int[] stack = new int[codes.size()];
    int depth = 0;
    chart.clear();
    for (int node = 0; node < codes.size(); node++) {
      int code = codes.getInt(node);
      if (code < 0) {
        chart.root = chart.addItem(words.tag(~code));
        chart.addEdge(chart.root, Chart.WORD, ~code, Chart.NOTHING, 1);
      } else {
        Backbone.Rule rule = backbone.rule(code);
        int right = rule.isUnary() ? Chart.NOTHING : stack[--depth];
        chart.root = chart.addItem(rule.parent());
        chart.addEdge(chart.root, code, stack[--depth], right, 1);
      }
      stack[depth++] = chart.root;
    }
  }

  /** The relative frequencies of the backbone's own rules. */
  Level unrefined() {
    double[] ofRules = new double[backbone.rules().size()];
    double[] ofWords = new double[words.size()];
    for (int tree = 0; tree < size(); tree++) {
      for (int code : trees.get(tree).elements()) {
        (code < 0 ? ofWords : ofRules)[code < 0 ? ~code : code] += weight(tree);
      }
    }
    int[] substates = new int[backbone.symbols().size()];
    Arrays.fill(substates, 1);
    return new Level(
        Grammar.of(
            backbone, substates, (rule, entries) -> entries.accept(0, 0, 0, (float) ofRules[rule])),
        Lexicon.of(words, substates, key -> new float[] {(float) ofWords[key]}));
  }

  TagModel tagModel(int seed) {
    FloatArrayList counts = new FloatArrayList();
    useCounts.doubleStream().forEach(count -> counts.add((float) count));
    return TagModel.train(backbone.tags(), exampleUses, new Random(seed))
        .counting(uses, counts.toFloatArray());
  }

  Backbone backbone() {
    return backbone;
  }

  WordIndex words() {
    return words;
  }

  int size() {
    return trees.size();
  }

  float weight(int tree) {
    return (float) weights.getDouble(tree);
  }

  /** In the distinct trees. */
  long nodes() {
    return nodes;
  }

  /** Weighted. */
  double wordCount() {
    return wordCount;
  }
}
