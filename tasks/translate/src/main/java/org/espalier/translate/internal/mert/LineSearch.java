package org.espalier.translate.internal.mert;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.espalier.api.Workers;
import org.espalier.evaluate.Bleu;
import org.espalier.translate.internal.shared.Ranks;

/** Climbs the BLEU of a pool of candidates from one point, by Och's exact line searches. */
public final class LineSearch {
  private static final int RANDOM_DIRECTIONS = 8;
  private static final double SMALLEST_GAIN = 0.01;

  /** An interval narrower than this is rounding, or too narrow to carry over to other text. */
  private static final double NARROWEST = 1e-5;

  /** How far to go past the last point at which anything changes. */
  private static final double OVERSHOOT = 0.01;

  /** Weights whose absolute values add up to 1, and their BLEU on the pool. */
  public record Point(double[] weights, double bleu) {}

  private final List<Candidates> pool;
  private final double[] weights;
  private final float[][] scores;
  private final float[] highest;

  // One sentence's upper envelope: its candidates from left to right, and where each takes over.
  private final int[] envelope;
  private final double[] takeovers;
  private final int[] steep;
  private int envelopeSize;

  // All sentences' takeovers: where, and for each the sentence, the loser and the winner.
  private final FloatArrayList steps = new FloatArrayList();
  private final IntArrayList changes = new IntArrayList();

  public LineSearch(List<Candidates> pool, double[] start) {
    this.pool = pool;
    weights = normalised(start);
    scores = pool.stream().map(list -> list.scores(weights)).toArray(float[][]::new);
    highest = new float[scores.length];
    for (int sentence = 0; sentence < scores.length; sentence++) {
      highest[sentence] = scores[sentence][winner(scores[sentence])];
    }
    int most = pool.stream().mapToInt(Candidates::size).max().orElse(0);
    envelope = new int[most];
    takeovers = new double[most];
    steep = new int[most];
  }

  /** The highest peak that is reached from the start and from random points around it. */
  public static Point best(
      List<Candidates> pool, double[] start, int restarts, Random random, Workers workers) {
    int dimensions = start.length;
    List<double[]> vectors = new ArrayList<>();
    for (int axis = 0; axis < dimensions; axis++) {
      vectors.add(new double[dimensions]);
      vectors.get(axis)[axis] = 1;
    }
    for (int added = 0; added < RANDOM_DIRECTIONS; added++) {
      vectors.add(randomVector(dimensions, random));
    }
    List<double[]> starts = new ArrayList<>();
    starts.add(normalised(start));
    for (int added = 0; added < restarts; added++) {
      double[] point = randomVector(dimensions, random);
      Arrays.setAll(point, at -> point[at] + starts.get(0)[at]);
      starts.add(point);
    }
    List<Direction> directions =
        workers.map(vectors.size(), at -> Direction.of(vectors.get(at), pool));
    return Collections.max(
        workers.map(starts.size(), at -> new LineSearch(pool, starts.get(at)).climb(directions)),
        Comparator.comparingDouble(Point::bleu));
  }

  private static double[] randomVector(int dimensions, Random random) {
    double[] vector = new double[dimensions];
    Arrays.setAll(vector, at -> 2 * random.nextDouble() - 1);
    return normalised(vector);
  }

  private static double[] normalised(double[] vector) {
    double norm = DoubleStream.of(vector).map(Math::abs).reduce(0, Double::sum);
    return DoubleStream.of(vector).map(value -> norm == 0 ? 0 : value / norm).toArray();
  }

  /** Searches the directions in turn, until a whole round gains next to nothing. */
  public Point climb(List<Direction> directions) {
    double bleu = bleu();
    double mark = bleu;
    for (int turn = 0, idle = 0; idle < directions.size(); turn++, idle++) {
      bleu = search(directions.get(turn % directions.size()), bleu);
      if (bleu > mark + SMALLEST_GAIN) {
        mark = bleu;
        idle = 0;
      }
    }
    return new Point(normalised(weights), bleu());
  }

  private double bleu() {
    double[] sums = new double[Bleu.STATISTICS];
    for (int sentence = 0; sentence < scores.length; sentence++) {
      pool.get(sentence).addTo(sums, winner(scores[sentence]), 1);
    }
    return Bleu.score(sums);
  }

  private static int winner(float[] scores) {
    int best = 0;
    for (int candidate = 1; candidate < scores.length; candidate++) {
      best = scores[candidate] > scores[best] ? candidate : best;
    }
    return best;
  }

  /** Moves to the best interval of the line, if that beats the current BLEU; returns the BLEU. */
  public double search(Direction direction, double current) {
    double[] sums = new double[Bleu.STATISTICS];
    steps.clear();
    changes.clear();
    for (int sentence = 0; sentence < scores.length; sentence++) {
      findEnvelope(sentence, direction);
      pool.get(sentence).addTo(sums, envelope[0], 1);
      for (int at = 1; at < envelopeSize; at++) {
        steps.add((float) takeovers[at]);
        changes.add(sentence);
        changes.add(envelope[at - 1]);
        changes.add(envelope[at]);
      }
    }
    int[] order = Ranks.rising(steps.toFloatArray());
    double best = current;
    double bestStep = 0;
    double from = order.length == 0 ? 0 : steps.getFloat(order[0]) - 2 * OVERSHOOT;
    for (int at = 0; at <= order.length; at++) {
      double to = at < order.length ? steps.getFloat(order[at]) : from + 2 * OVERSHOOT;
      double bleu = to - from > NARROWEST * Math.max(1, Math.abs(to)) ? Bleu.score(sums) : 0;
      if (bleu > best) {
        best = bleu;
        bestStep = (from + to) / 2;
      }
      if (at < order.length) {
        Candidates list = pool.get(changes.getInt(3 * order[at]));
        list.addTo(sums, changes.getInt(3 * order[at] + 1), -1);
        list.addTo(sums, changes.getInt(3 * order[at] + 2), 1);
      }
      from = to;
    }
    if (best > current) {
      move(direction, bestStep);
    }
    return best;
  }

  /**
   * A line can be on top to the left of here only if it is higher here than all flatter lines, and
   * to the right only if higher than all steeper ones. One comparison so drops nearly all.
   */
  private void findEnvelope(int sentence, Direction direction) {
    float[] heights = scores[sentence];
    float[] slopes = direction.slopes()[sentence];
    int[] order = direction.orders()[sentence];
    float top = highest[sentence];
    envelopeSize = 0;
    int left = 0;
    for (float record = Float.NEGATIVE_INFINITY; record < top; left++) {
      if (heights[order[left]] > record) {
        record = heights[order[left]];
        push(order[left], heights, slopes);
      }
    }
    int kept = 0;
    float record = Float.NEGATIVE_INFINITY;
    for (int right = order.length - 1; right >= left; right--) {
      if (heights[order[right]] >= record) {
        record = heights[order[right]];
        steep[kept++] = order[right];
      }
    }
    while (kept > 0) {
      push(steep[--kept], heights, slopes);
    }
  }

  /** Adds a line that is at least as steep as those before it. */
  private void push(int line, float[] heights, float[] slopes) {
    double crossing = Double.NEGATIVE_INFINITY;
    for (; envelopeSize > 0; envelopeSize--) {
      int last = envelope[envelopeSize - 1];
      if (slopes[line] > slopes[last]) {
        crossing = ((double) heights[last] - heights[line]) / (slopes[line] - slopes[last]);
        if (envelopeSize == 1 || crossing > takeovers[envelopeSize - 1]) {
          break;
        }
      } else if (heights[line] <= heights[last]) {
        return;
      }
    }
    envelope[envelopeSize] = line;
    takeovers[envelopeSize++] = crossing;
  }

  /** Also scales the weights back to length 1, so that steps keep their meaning. */
  private void move(Direction direction, double step) {
    Arrays.setAll(weights, at -> weights[at] + step * direction.vector()[at]);
    double norm = DoubleStream.of(weights).map(Math::abs).reduce(NARROWEST, Double::sum);
    Arrays.setAll(weights, at -> weights[at] / norm);
    float kept = (float) (1 / norm);
    float added = (float) (step / norm);
    for (int sentence = 0; sentence < scores.length; sentence++) {
      float[] heights = scores[sentence];
      float[] slopes = direction.slopes()[sentence];
      float top = Float.NEGATIVE_INFINITY;
      for (int candidate = 0; candidate < heights.length; candidate++) {
        heights[candidate] = kept * heights[candidate] + added * slopes[candidate];
      }
      for (float height : heights) {
        if (height > top) {
          top = height;
        }
      }
      highest[sentence] = top;
    }
  }
}
