package org.espalier.reorder;

import java.util.Arrays;
import java.util.List;

/**
 * A rule that permutes a window of neighbours among a head and its dependents (Genzel 2010).
 *
 * @param window a test for each place of the window
 * @param order the places, from 0, in their new order
 */
record Permutation(WordTest head, List<Member> window, int[] order) {
  /** A place of the window takes the head, or else a dependent, that passes the test. */
  record Member(boolean isHead, WordTest test) {}

  /** Slides the window from left to right, and says whether anything moved. */
  boolean apply(Family family, int word, int[] members) {
    if (members.length < order.length || !head.passes(family, word)) {
      return false;
    }
    boolean moved = false;
    for (int start = 0; start + order.length <= members.length; start++) {
      if (matches(family, word, members, start)) {
        int[] before = Arrays.copyOfRange(members, start, start + order.length);
        for (int place = 0; place < order.length; place++) {
          members[start + place] = before[order[place]];
        }
        moved = true;
      }
    }
    return moved;
  }

  private boolean matches(Family family, int word, int[] members, int start) {
    for (int place = 0; place < order.length; place++) {
      Member wanted = window.get(place);
      int member = members[start + place];
      if (wanted.isHead != (member == word) || !wanted.test.passes(family, member)) {
        return false;
      }
    }
    return true;
  }
}
