package org.espalier.parse.convert;

import org.espalier.corpus.DependencyTree;
import org.espalier.parse.internal.linear.LinearScorer;
import org.espalier.parse.internal.linear.Perceptron;
import org.espalier.parse.internal.linear.Weights;

/** Parses the children of a phrase as if they were a short sentence, for one thread. */
final class Attacher {
  /** A phrase with more children is left as the rules attached it: the search is cubic. */
  private static final int WIDEST = 40;

  private static final int[] ONE_CLASS = {0};

  private final LinearScorer scorer;

  Attacher(Weights weights) {
    scorer = new LinearScorer(Features.ATTACHMENT, weights, 1);
  }

  /** Replaces the rules' attachments with the best by the weights. */
  void revise(Constituent phrase) {
    if (phrase.size() <= WIDEST) {
      phrase.attach(Eisner.best(scores(phrase)));
    }
  }

  /**
   * Attaches a phrase as nearly as it can be to the right heads, and updates the perceptron, whose
   * weights these are, unless that wins by a margin for each wrong attachment.
   */
  void learn(Constituent phrase, DependencyTree right, int margin, Perceptron perceptron) {
    if (phrase.size() > WIDEST) {
      return;
    }
    long[][] hopeful = scores(phrase);
    long[][] fearful = new long[phrase.size()][phrase.size()];
    for (int governor = 0; governor < phrase.size(); governor++) {
      for (int child = 0; child < phrase.size(); child++) {
        long merit = merit(phrase, governor, child, right);
        fearful[governor][child] = hopeful[governor][child] - merit * margin;
        hopeful[governor][child] += merit << Integer.SIZE;
      }
    }
    int[] wanted = Eisner.best(hopeful);
    int[] rival = Eisner.best(fearful);
    if (merit(phrase, rival, right) < merit(phrase, wanted, right)) {
      for (int child = 0; child < wanted.length; child++) {
        if (wanted[child] != rival[child]) {
          update(phrase, wanted, child, 1, perceptron);
          update(phrase, rival, child, -1, perceptron);
        }
      }
    }
    perceptron.endExample();
    phrase.attach(wanted);
  }

  private long[][] scores(Constituent phrase) {
    long[][] scores = new long[phrase.size()][phrase.size()];
    for (int governor = 0; governor < phrase.size(); governor++) {
      for (int child = 0; child < phrase.size(); child++) {
        long[] atoms = Features.attachment(phrase, governor, child);
        scores[governor][child] = scorer.score(atoms, 0, ONE_CLASS, 0)[0];
      }
    }
    return scores;
  }

  private static void update(
      Constituent phrase, int[] governors, int child, int steps, Perceptron perceptron) {
    long[] atoms = Features.attachment(phrase, row(governors, child), child);
    perceptron.update(Features.ATTACHMENT, atoms, 0, 0, steps);
  }

  private static int row(int[] governors, int child) {
    return governors[child] == Constituent.HEAD ? child : governors[child];
  }

  private static int merit(Constituent phrase, int[] governors, DependencyTree right) {
    int sum = 0;
    for (int child = 0; child < governors.length; child++) {
      sum += merit(phrase, row(governors, child), child, right);
    }
    return sum;
  }

  /** 1 for a right arc, and for a head whose right governor is outside the phrase; otherwise 0. */
  private static int merit(Constituent phrase, int governor, int child, DependencyTree right) {
    int head = right.head(phrase.child(child).head.position());
    boolean isRight =
        governor == child
            ? head < phrase.first.position() || head > phrase.last.position()
            : head == phrase.child(governor).head.position();
    return isRight ? 1 : 0;
  }
}
