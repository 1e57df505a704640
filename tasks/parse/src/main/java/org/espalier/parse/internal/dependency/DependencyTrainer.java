package org.espalier.parse.internal.dependency;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.parse.internal.linear.Perceptron;
import org.espalier.parse.internal.linear.Weighted;
import org.espalier.parse.tagger.Tag;
import org.espalier.parse.tagger.Tagger;

/**
 * The steps of training that dependency parsers share. Only the jackknife uses threads, because a
 * perceptron's updates are made in order.
 *
 * @param folds of the jackknife that tags the training sentences
 */
@SuppressWarnings("deprecation") // The tagger's training is deprecated only for users.
public record DependencyTrainer(
    TrainingTrees treebank, int folds, int seed, Workers workers, Monitor monitor) {
  /** The passes of a retraining that starts from a model, unless the user says. */
  public static final int CONTINUED_PASSES = 2;

  /**
   * A training sentence, with the right tag, head and label of each word.
   *
   * @param tagRanks the right tag's place among the word's tokens; 0 if the tagger did not offer it
   */
  public record Example(Token[][] tokens, int[] tagRanks, int[] heads, int[] labels) {}

  public Tagger newTagger(Tagger.Settings settings) {
    monitor.begin("train tagger", 1);
    return Tagger.train(sentences(), settings, seed);
  }

  public Tagger continued(Tagger tagger, int passes) {
    monitor.begin("train tagger", 1);
    return tagger.continued(sentences(), passes, seed);
  }

  private List<Weighted<Sentence>> sentences() {
    return treebank.trees().stream().map(tree -> tree.with(tree.value().sentence())).toList();
  }

  /** Gives each word so many tags at most, and adds the trees' arcs to the labels. */
  public List<Weighted<Example>> examples(Tagger.Settings tagging, int tagChoices, Labels labels) {
    List<List<List<Scored<Tag>>>> tagged =
        Tagger.jackknife(sentences(), tagging, folds, seed, workers, monitor);
    List<Weighted<Example>> examples = new ArrayList<>();
    for (Weighted<DependencyTree> tree : treebank.trees()) {
      Token[][] tokens =
          Token.of(tree.value().words(), tagged.get(examples.size()), tagChoices, tagging);
      examples.add(tree.with(example(tree.value(), tokens, tagging, labels)));
    }
    return examples;
  }

  private static Example example(
      DependencyTree tree, Token[][] tokens, Tagger.Settings tagging, Labels labels) {
    Token[] own = Token.best(Token.of(tree.words(), tagging.ownTags(tree.sentence()), 1, tagging));
    int[] ranks = new int[tree.size()];
    for (int word = 0; word < ranks.length; word++) {
      for (int rank = 1; rank < tokens[word].length; rank++) {
        ranks[word] = tokens[word][rank].tag().equals(own[word].tag()) ? rank : ranks[word];
      }
    }
    int[] numbers = new int[tree.size()];
    for (int word = 0; word < numbers.length; word++) {
      int head = tree.head(word);
      if (head != DependencyTree.ROOT) {
        // The finished tagger may find the tags that the jackknife missed.
        labels.add(own[head], own[word], tree.label(word));
        numbers[word] =
            labels.add(tokens[head][ranks[head]], tokens[word][ranks[word]], tree.label(word));
      }
    }
    return new Example(tokens, ranks, tree.heads().toIntArray(), numbers);
  }

  /** Makes the passes. The learner gives the number of updates that an example caused. */
  public void train(List<Weighted<Example>> examples, int passes, ToIntFunction<Example> learner) {
    Random random = new Random(seed);
    long[] updates = new long[1];
    long[] words = new long[1];
    monitor.begin(
        "train parser", Math.round(passes * examples.stream().mapToDouble(Weighted::weight).sum()));
    Perceptron.train(
        passes,
        () -> Weighted.pass(examples, random),
        example -> {
          updates[0] += learner.applyAsInt(example);
          words[0] += example.heads.length;
        },
        pass -> {
          monitor.curve("updates-per-100-words", pass, 100.0 * updates[0] / words[0]);
          updates[0] = 0;
          words[0] = 0;
        },
        monitor);
  }
}
