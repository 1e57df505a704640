package org.espalier.parse.convert;

import java.util.List;
import java.util.stream.IntStream;
import org.espalier.parse.internal.linear.LinearScorer;
import org.espalier.parse.internal.linear.Perceptron;
import org.espalier.parse.internal.linear.Templates;
import org.espalier.parse.internal.linear.Weights;

/** Chooses among named classes by their linear scores, for one thread. */
final class Classifier {

  private final List<String> names;
  private final int[] classes;
  private final LinearScorer scorer;

  Classifier(Templates templates, Weights weights, List<String> names) {

    this.names = names;
    classes = IntStream.range(0, names.size()).toArray();
    scorer = new LinearScorer(templates, weights, classes.length);
  }

  String choose(long[] atoms) {
    return names.get(LinearScorer.best(classes, scorer.score(atoms, 0, classes, 0)));
  }

  /** Updates the perceptron, whose weights these are, unless the answer wins by a margin. */
  void learn(long[] atoms, String answer, int margin, Perceptron perceptron) {
    perceptron.learn(scorer, atoms, 0, classes, 0, names.indexOf(answer), margin);
    perceptron.endExample();
  }
}
