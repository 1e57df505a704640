package org.espalier.reorder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Order;

/** A head and its dependents in their present order, with the crossings that another would save. */
final class Siblings {

  final Family family;
  final int head;

  /** The words, in their present order. */
  int[] members;

  private final int[] inSourceOrder;

  /** What it saves to put the second member's subtree before the first's. */
  private final float[][] swaps;

  private Siblings(Family family, int head, int[][] subtrees) {
    this.family = family;
    this.head = head;
    IntStream dependents =
        IntStream.range(0, family.count(head)).map(index -> family.dependent(head, index));
    inSourceOrder = IntStream.concat(IntStream.of(head), dependents).sorted().toArray();
    members = inSourceOrder.clone();
    int[][] ranks = new int[members.length][];
    Arrays.setAll(
        ranks, at -> members[at] == head ? new int[] {subtrees[head][0]} : subtrees[members[at]]);
    swaps = new float[members.length][members.length];
    for (int one = 0; one < members.length; one++) {
      for (int other = 0; other < one; other++) {
        swaps[one][other] = balance(ranks[one], ranks[other]);
        swaps[other][one] = -swaps[one][other];
      }
    }
  }

  /** Crossing pairs less the others, damped so that a few long phrases do not decide. */
  private static float balance(int[] first, int[] second) {
    long balance = 0;
    for (int left : first) {
      for (int right : second) {
        balance += Integer.signum(left - right);
      }
    }
    return (float) (balance / Math.sqrt((double) first.length * second.length));
  }

  /** Those of every word that has dependents. */
  static List<Siblings> of(DependencyTree tree, Order reference) {
    Family family = new Family(tree);
    int[] topDown = family.topDown();
    // The reference's ranks of each subtree, its head's first.
    int[][] subtrees = new int[tree.size()][];
    List<Siblings> all = new ArrayList<>();
    for (int at = tree.size(); at > 0; at--) {
      int word = topDown[at];
      IntStream below =
          IntStream.range(0, family.count(word))
              .flatMap(index -> IntStream.of(subtrees[family.dependent(word, index)]));
      subtrees[word] = IntStream.concat(IntStream.of(reference.rank(word)), below).toArray();
      if (family.count(word) > 0) {
        all.add(new Siblings(family, word, subtrees));
      }
    }
    return all;
  }

  /** What it saves to change to an order that differs only from one place up to another. */
  double gainOf(int[] order, int start, int end) {
    return cost(members, start, end) - cost(order, start, end);
  }

  private double cost(int[] order, int start, int end) {
    double sum = 0;
    for (int second = start + 1; second < end; second++) {
      int later = Arrays.binarySearch(inSourceOrder, order[second]);
      for (int first = start; first < second; first++) {
        sum += swaps[Arrays.binarySearch(inSourceOrder, order[first])][later];
      }
    }
    return sum / 2;
  }
}
