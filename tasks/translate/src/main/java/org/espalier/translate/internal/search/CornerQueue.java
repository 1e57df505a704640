package org.espalier.translate.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A heap of corners, best first; of equals, the earlier. A removal leaves a gap at the top for the
 * next addition, which in cube pruning is a neighbour that scores nearly as well and sinks little.
 */
final class CornerQueue {
  /** In the order of their addition. The heap holds their numbers here. */
  private final List<Hypothesis> corners = new ArrayList<>();

  private int[] numbers = new int[64];
  private double[] scores = new double[numbers.length];
  private int size;
  private boolean gap;

  boolean isEmpty() {
    return size == (gap ? 1 : 0);
  }

  void clear() {
    corners.clear();
    size = 0;
    gap = false;
  }

  void add(Hypothesis corner) {
    int number = corners.size();
    corners.add(corner);
    if (gap) {
      gap = false;
      sink(number, corner.score);
      return;
    }
    if (size == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * size);
      scores = Arrays.copyOf(scores, 2 * size);
    }
    int place = size++;
    for (; place > 0 && scores[(place - 1) / 2] < corner.score; place = (place - 1) / 2) {
      put(place, numbers[(place - 1) / 2], scores[(place - 1) / 2]);
    }
    put(place, number, corner.score);
  }

  Hypothesis remove() {
    if (gap) {
      size--;
      sink(numbers[size], scores[size]);
    }
    gap = true;
    return corners.get(numbers[0]);
  }

  /** Fills the top. */
  private void sink(int number, double score) {
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size) {
        child += beats(child + 1, numbers[child], scores[child]);
      }
      if (beats(child, number, score) == 0) {
        break;
      }
      put(place, numbers[child], scores[child]);
      place = child;
    }
    put(place, number, score);
  }

  /**
   * 1 if the corner at a place comes before another, or else 0. A branch could not be predicted.
   */
  private int beats(int place, int number, double score) {
    double behind = score - scores[place];
    return behind == 0
        ? (numbers[place] - number) >>> 31
        : (int) (Double.doubleToRawLongBits(behind) >>> 63);
  }

  private void put(int place, int number, double score) {
    numbers[place] = number;
    scores[place] = score;
  }
}
