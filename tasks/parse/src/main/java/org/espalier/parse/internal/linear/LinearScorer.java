package org.espalier.parse.internal.linear;

import java.util.Arrays;

/**
 * Sums the weights of features, for one thread. The states of a beam mostly differ in a few atoms,
 * so it remembers recent sums of each group of templates by the values of the atoms that it reads.
 */
public final class LinearScorer {
  private static final int SLOT_BITS = 9;

  /** The classes that are summed in one pass over the rows. */
  private static final int LANES = 4;

  final Templates templates;
  private final Templates.Group[] groups;
  private final Weights weights;
  private final int width;
  private final int[] rows;
  private final short[] touched;

  /** Of each group: where its rows begin, if its sums are not remembered; and where its sums do. */
  private final int[] firstRows;

  private final int[] starts;
  private final int[] scores;
  private final long[] keys;
  private final int[] sums;

  /** The width is the most classes that one call asks for. */
  public LinearScorer(Templates templates, Weights weights, int width) {
    this.templates = templates;
    this.groups = templates.groups();
    this.weights = weights;
    this.width = width + LANES - 1;
    rows = new int[Arrays.stream(groups).mapToInt(Templates.Group::size).sum()];
    touched = new short[rows.length];
    firstRows = new int[groups.length + 1];
    starts = new int[groups.length];
    scores = new int[width];
    keys = new long[groups.length << SLOT_BITS];
    sums = new int[keys.length * this.width];
  }

  /**
   * The score of each of the given classes, in an array that the next call overwrites.
   *
   * @param context joins every feature
   * @param classesKey differs whenever the classes do
   */
  public int[] score(long[] atoms, long context, int[] classes, long classesKey) {
    long seed = Hashes.pair(weights.version, classesKey + context);
    int found = 0;
    for (int index = 0; index < groups.length; index++) {
      Templates.Group group = groups[index];
      long key = group.key(atoms, seed);
      int slot = (index << SLOT_BITS) + (int) (key >>> -SLOT_BITS);
      if (keys[slot] != key) {
        keys[slot] = key;
        for (int template = 0; template < group.size(); template++) {
          rows[found++] = weights.row(group.feature(template, atoms, context));
        }
      }
      starts[index] = slot * width;
      firstRows[index + 1] = found;
    }
    // Most rows are far away in memory. Reading from all at once lets the waits overlap.
    short[] values = weights.values;
    int first = classes[0];
    int last = classes[classes.length - 1];
    for (int row = 0; row < found; row++) {
      touched[row] = (short) (values[rows[row] + first] | values[rows[row] + last]);
    }
    for (int index = 0; index < groups.length; index++) {
      if (firstRows[index] < firstRows[index + 1]) {
        sum(firstRows[index], firstRows[index + 1], classes, starts[index]);
      }
      for (int at = 0; at < classes.length; at++) {
        scores[at] = sums[starts[index] + at] + (index == 0 ? 0 : scores[at]);
      }
    }
    return scores;
  }

  /** The class of the first of the highest scores. */
  public static int best(int[] classes, int[] scores) {
    int best = 0;
    for (int at = 1; at < classes.length; at++) {
      best = scores[at] > scores[best] ? at : best;
    }
    return classes[best];
  }

  private void sum(int fromRow, int toRow, int[] classes, int start) {
    short[] values = weights.values;
    int last = classes.length - 1;
    for (int at = 0; at <= last; at += LANES) {
      int first = classes[at];
      int second = classes[Math.min(at + 1, last)];
      int third = classes[Math.min(at + 2, last)];
      int fourth = classes[Math.min(at + 3, last)];
      int ofFirst = 0;
      int ofSecond = 0;
      int ofThird = 0;
      int ofFourth = 0;
      for (int row = fromRow; row < toRow; row++) {
        int offset = rows[row];
        ofFirst += values[offset + first];
        ofSecond += values[offset + second];
        ofThird += values[offset + third];
        ofFourth += values[offset + fourth];
      }
      sums[start + at] = ofFirst;
      sums[start + at + 1] = ofSecond;
      sums[start + at + 2] = ofThird;
      sums[start + at + 3] = ofFourth;
    }
  }
}
