package org.espalier.parse.convert;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.Monitor;
import org.espalier.corpus.DependencyTree;
import org.espalier.parse.internal.linear.Perceptron;
import org.espalier.parse.internal.linear.Weights;

/** Learns attachments, and then the labels and tags of the trees that those attachments give. */
final class CorrectorTrainer {
  private static final int MARGIN = 20 * Weights.STEP;
  private static final int WEIGHTS_PER_WORD = 16;

  private final HeadRules rules;
  private final List<Converter.Example> examples;
  private final int passes;
  private final Random random;
  private final Monitor monitor;
  private final long words;

  CorrectorTrainer(
      HeadRules rules, List<Converter.Example> examples, int passes, int seed, Monitor monitor) {
    this.rules = rules;
    this.examples = new ArrayList<>(examples);
    this.passes = passes;
    this.random = new Random(seed);
    this.monitor = monitor;
    words = examples.stream().mapToLong(example -> example.dependencies().size()).sum();
  }

  Corrector run() {
    List<String> labels = classes("labels", CorrectorTrainer::labelsOfDependents);
    List<String> tags = classes("UPOS tags", tree -> tree.sentence().upos().stream());
    Weights attachments = attachments();
    Attacher attacher = new Attacher(attachments);
    Perceptron labelling = new Perceptron(Weights.zeros(WEIGHTS_PER_WORD * words));
    Perceptron tagging = new Perceptron(Weights.zeros(words));
    Classifier labeller = new Classifier(Features.LABEL, labelling.weights(), labels);
    Classifier tagger = new Classifier(Features.TAG, tagging.weights(), tags);
    eachPass(
        "labels",
        example -> {
          DependencyTree right = example.dependencies();
          Analysis analysis = new Analysis(example.phrases(), rules, attacher::revise);
          long[][] atoms = Features.labels(analysis);
          for (int word = 0; word < atoms.length; word++) {
            boolean isRoot = right.head(word) == DependencyTree.ROOT;
            if (atoms[word].length > 0 && !isRoot) {
              labeller.learn(atoms[word], right.label(word), MARGIN, labelling);
            }
            long[] tagAtoms =
                Features.tag(analysis, word, isRoot ? Analysis.ROOT : right.label(word));
            tagger.learn(tagAtoms, right.sentence().upos().get(word), MARGIN / 4, tagging);
          }
        });
    return new Corrector(attachments, labels, labelling.average(), tags, tagging.average());
  }

  private Weights attachments() {
    Perceptron perceptron = new Perceptron(Weights.zeros(WEIGHTS_PER_WORD * words));
    Attacher attacher = new Attacher(perceptron.weights());
    eachPass(
        "attachments",
        example ->
            new Analysis(
                example.phrases(),
                rules,
                phrase -> attacher.learn(phrase, example.dependencies(), MARGIN, perceptron)));
    return perceptron.average();
  }

  private void eachPass(String stage, Consumer<Converter.Example> learn) {
    monitor.begin(stage, (long) passes * examples.size());
    Perceptron.train(passes, this::shuffled, learn, pass -> {}, monitor);
  }

  private List<Converter.Example> shuffled() {
    Collections.shuffle(examples, random);
    return examples;
  }

  private static Stream<String> labelsOfDependents(DependencyTree tree) {
    return IntStream.range(0, tree.size())
        .filter(word -> tree.head(word) != DependencyTree.ROOT)
        .mapToObj(tree::label);
  }

  private List<String> classes(String kind, Function<DependencyTree, Stream<String>> names) {
    List<String> found =
        examples.stream()
            .map(Converter.Example::dependencies)
            .flatMap(names)
            .distinct()
            .sorted()
            .toList();
    if (found.isEmpty() || found.size() > Weights.MOST_CLASSES) {
      throw new InputException(
          "The dependency trees have " + found.size() + " " + kind + " to learn.",
          "Give trees of several words, with at most " + Weights.MOST_CLASSES + " " + kind + ".");
    }
    return found;
  }
}
