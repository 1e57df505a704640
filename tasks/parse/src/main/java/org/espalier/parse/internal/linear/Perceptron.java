package org.espalier.parse.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;

/** Weights in training, and their average over all examples (Collins 2002). */
public final class Perceptron {
  private final Weights weights;

  /** The sum of each weight's changes, each times the number of examples that came before it. */
  private final float[] lateness;

  private long examples;

  /** Starts from a copy of the weights. */
  public Perceptron(Weights start) {
    weights = start.copy();
    lateness = new float[weights.values.length];
  }

  /**
   * The training loop of every perceptron.
   *
   * @param nextPass gives the examples of one more pass, in their order
   * @param afterPass is told the number of each pass that ends, from 1
   */
  public static <T> void train(
      int passes,
      Supplier<List<T>> nextPass,
      Consumer<T> learn,
      IntConsumer afterPass,
      Monitor monitor) {
    for (int pass = 1; pass <= passes; pass++) {
      for (T example : nextPass.get()) {
        Workers.stopIfInterrupted();
        learn.accept(example);
        monitor.advance(1);
      }
      afterPass.accept(pass);
    }
  }

  /** The current weights, which change with each update. */
  public Weights weights() {
    return weights;
  }

  /** Moves one class's weight of each feature by so many steps. */
  public void update(Templates templates, long[] atoms, long context, int outcome, int steps) {
    weights.version++;
    for (Templates.Group group : templates.groups()) {
      for (int template = 0; template < group.size(); template++) {
        int at = weights.row(group.feature(template, atoms, context)) + outcome;
        int old = weights.values[at];
        weights.values[at] = saturated(old + steps * Weights.STEP);
        lateness[at] += (float) examples * (weights.values[at] - old);
      }
    }
  }

  /**
   * Learns from one choice among sorted classes, unless the right one wins by a margin. The
   * arguments are those of {@link LinearScorer#score}.
   *
   * @return the class that the weights chose before
   */
  public int learn(
      LinearScorer scorer,
      long[] atoms,
      long context,
      int[] classes,
      long classesKey,
      int right,
      int margin) {
    int[] scores = scorer.score(atoms, context, classes, classesKey);
    int chosen = LinearScorer.best(classes, scores);
    scores[Arrays.binarySearch(classes, right)] -= margin;
    int rival = LinearScorer.best(classes, scores);
    if (rival != right) {
      update(scorer.templates, atoms, context, right, 1);
      update(scorer.templates, atoms, context, rival, -1);
    }
    return chosen;
  }

  public void endExample() {
    examples++;
  }

  public Weights average() {
    Weights average = weights.copy();
    float share = 1f / Math.max(1, examples);
    for (int at = 0; at < lateness.length; at++) {
      average.values[at] = saturated(average.values[at] - Math.round(lateness[at] * share));
    }
    return average;
  }

  private static short saturated(int value) {
    return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, value));
  }
}
