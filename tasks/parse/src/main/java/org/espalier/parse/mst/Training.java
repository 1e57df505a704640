package org.espalier.parse.mst;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Sentence;
import org.espalier.parse.internal.dependency.Labels;
import org.espalier.parse.internal.dependency.Token;
import org.espalier.parse.internal.dependency.TrainingTrees;
import org.espalier.parse.internal.linear.Perceptron;
import org.espalier.parse.internal.linear.Weighted;
import org.espalier.parse.internal.linear.Weights;
import org.espalier.parse.tagger.Tagger;

/**
 * One run of training: an averaged perceptron that must beat each tree by a margin for each wrong
 * head.
 */
record Training(TrainingTrees treebank, int folds, int seed, Workers workers, Monitor monitor) {
  private static final int WEIGHTS_PER_WORD = 180;
  private static final int LABEL_WEIGHTS_PER_WORD = 16;
  private static final int MARGIN = 100 * Weights.STEP;

  private record Example(Token[] tokens, int[] heads, int[] labels) {}

  MstParser fromScratch(Tagger.Settings tagging, int passes) {
    monitor.begin("train tagger", 1);
    MstParser untrained =
        new MstParser(
            Tagger.train(sentences(), tagging, seed),
            new Labels(treebank.rootLabel(), List.of()),
            Weights.zeros(WEIGHTS_PER_WORD * treebank.words()),
            Weights.zeros(LABEL_WEIGHTS_PER_WORD * treebank.words()),
            passes,
            folds);
    return run(untrained, untrained.tagger(), passes);
  }

  MstParser from(MstParser start, int passes) {
    monitor.begin("train tagger", 1);
    return run(start, start.tagger().continued(sentences(), passes, seed), passes);
  }

  private List<Weighted<Sentence>> sentences() {
    return treebank.trees().stream().map(tree -> tree.with(tree.value().sentence())).toList();
  }

  private MstParser run(MstParser start, Tagger tagger, int passes) {
    Labels labels = start.labels().copy();
    List<Weighted<Example>> examples = examples(tagger.settings(), labels);
    Perceptron perceptron = new Perceptron(start.weights());
    Parts parts = new Parts(perceptron.weights());
    Perceptron labelling = new Perceptron(start.labelling());
    Labeller labeller = new Labeller(labels, labelling.weights());
    Random random = new Random(seed);
    List<List<Example>> schedule =
        Stream.generate(() -> Weighted.pass(examples, random)).limit(passes).toList();
    monitor.begin("train parser", schedule.stream().mapToLong(List::size).sum());
    for (int pass = 0; pass < passes; pass++) {
      long updates = 0;
      long words = 0;
      for (Example example : schedule.get(pass)) {
        Workers.stopIfInterrupted();
        updates += learnHeads(example, parts, perceptron);
        labeller.learn(example.tokens, example.heads, example.labels, labelling);
        labelling.endExample();
        perceptron.endExample();
        words += example.heads.length;
        monitor.advance(1);
      }
      monitor.curve("updates-per-100-words", pass + 1, 100.0 * updates / words);
    }
    return new MstParser(
        tagger, labels, perceptron.average(), labelling.average(), start.passes(), folds);
  }

  /** Gives the number of words whose parts were updated. */
  private static int learnHeads(Example example, Parts parts, Perceptron perceptron) {
    int[] gold = example.heads;
    PartScores scores = parts.of(example.tokens, (head, word) -> head == gold[word] ? 0 : MARGIN);
    int[] rival = new SiblingChart(scores).best().value();
    int updates = 0;
    for (int word = 0; word < gold.length; word++) {
      if (gold[word] != rival[word]
          || (gold[word] != DependencyTree.ROOT
              && SiblingChart.sibling(gold, word) != SiblingChart.sibling(rival, word))) {
        parts.update(gold, word, perceptron, 1);
        parts.update(rival, word, perceptron, -1);
        updates++;
      }
    }
    return updates;
  }

  /** Tags the sentences, and adds their arcs to the labels. */
  private List<Weighted<Example>> examples(Tagger.Settings tagging, Labels labels) {
    var tagged = Tagger.jackknife(sentences(), tagging, folds, seed, workers, monitor);
    List<Weighted<Example>> examples = new ArrayList<>();
    for (Weighted<DependencyTree> each : treebank.trees()) {
      DependencyTree tree = each.value();
      Token[] tokens = Token.best(tree.words(), tagged.get(examples.size()), tagging);
      Token[] own = Token.best(tree.words(), tagging.ownTags(tree.sentence()), tagging);
      int[] numbers = new int[tree.size()];
      for (int word = 0; word < numbers.length; word++) {
        if (tree.head(word) != DependencyTree.ROOT) {
          labels.add(own[tree.head(word)], own[word], tree.label(word));
          numbers[word] = labels.add(tokens[tree.head(word)], tokens[word], tree.label(word));
        }
      }
      examples.add(each.with(new Example(tokens, tree.heads().toIntArray(), numbers)));
    }
    return examples;
  }
}
