package org.espalier.reorder;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.espalier.corpus.DependencyTree;
import org.jspecify.annotations.Nullable;

/** Applies rules to one tree. It does not recurse, as a tree may be as deep as it is long. */
final class Layout {
  private final Family family;
  private final List<Rule> rules;
  private final List<Permutation> permutations;
  private final int[] topDown;

  /** A word's subtree fills {@code sequence[starts[word]..starts[word] + sizes[word])}. */
  private final int[] starts;

  private final int[] sizes;
  private final int[] sequence;

  /** Sort keys of one head and its dependents. */
  private final long[] members;

  Layout(DependencyTree tree, List<Rule> rules, List<Permutation> permutations) {
    this.permutations = permutations;
    this.family = new Family(tree);
    this.rules = rules;
    topDown = family.topDown();
    starts = new int[topDown.length];
    sizes = new int[topDown.length];
    members = new long[topDown.length];
    sequence = new int[tree.size()];
    for (int at = tree.size(); at > 0; at--) {
      int word = topDown[at];
      sizes[family.head(word)] += ++sizes[word];
    }
  }

  /** The source positions in their new order. */
  int[] sequence() {
    IntArrayList unruled = new IntArrayList();
    for (int head : topDown) {
      Rule rule = family.count(head) == 0 ? null : ruleFor(head);
      int count = arrange(head, rule);
      boolean permuted = permute(head, count);
      place(head, count);
      if (rule == null && !permuted && count > 1) {
        unruled.add(head);
      }
    }
    while (!unruled.isEmpty()) {
      interleave(unruled.popInt());
    }
    return sequence;
  }

  private @Nullable Rule ruleFor(int head) {
    if (head != family.top()) {
      for (Rule rule : rules) {
        if (rule.appliesTo(family, head)) {
          return rule;
        }
      }
    }
    return null;
  }

  /** Sorts a head and its dependents into {@link #members}, and returns how many they are. */
  private int arrange(int head, @Nullable Rule rule) {
    int count = 0;
    for (; count < family.count(head); count++) {
      int word = family.dependent(head, count);
      members[count] = key(rule == null ? Rule.Slot.FIRST : rule.slotOf(family, word), word);
    }
    if (head != family.top()) {
      members[count++] = key(rule == null ? Rule.Slot.FIRST : rule.head(), head);
    }
    Arrays.sort(members, 0, count);
    return count;
  }

  private boolean permute(int head, int count) {
    if (permutations.isEmpty() || count < 2 || head == family.top()) {
      return false;
    }
    int[] words = new int[count];
    Arrays.setAll(words, member -> Math.abs((int) members[member]));
    boolean moved = false;
    for (Permutation permutation : permutations) {
      moved |= permutation.apply(family, head, words);
    }
    for (int member = 0; member < count; member++) {
      members[member] = words[member];
    }
    return moved;
  }

  /** Sorts by slot and then by position. The low half is the position, negated if reversed. */
  private static long key(Rule.Slot slot, int word) {
    return ((long) slot.index() << Integer.SIZE) + (slot.reversed() ? -word : word);
  }

  private void place(int head, int count) {
    int next = starts[head];
    for (int member = 0; member < count; member++) {
      int word = Math.abs((int) members[member]);
      if (word == head) {
        sequence[next++] = head;
      } else {
        starts[word] = next;
        next += sizes[word];
      }
    }
  }

  /** Gives each finished subtree under a head the places that its words have in the source. */
  private void interleave(int head) {
    int from = starts[head];
    int[] laidOut = Arrays.copyOfRange(sequence, from, from + sizes[head]);
    int[] places = laidOut.clone();
    for (int index = 0; index < family.count(head); index++) {
      int word = family.dependent(head, index);
      Arrays.sort(places, starts[word] - from, starts[word] - from + sizes[word]);
    }
    int[] allPlaces = places.clone();
    Arrays.sort(allPlaces);
    for (int at = 0; at < laidOut.length; at++) {
      sequence[from + Arrays.binarySearch(allPlaces, places[at])] = laidOut[at];
    }
  }
}
