package org.espalier.translate.phrase;

import java.util.Arrays;
import java.util.BitSet;
import org.espalier.corpus.Alignment;

/** One sentence pair's links, arranged for finding phrase pairs. Spans exclude their end. */
final class LinkGrid {
  /** Takes a pair of spans that holds a link, and that no link leaves. */
  interface Visitor {
    void accept(int sourceStart, int sourceEnd, int targetStart, int targetEnd);
  }

  private final Reach source;
  private final Reach target;
  private final BitSet cells = new BitSet();

  /** For each position, the span of the other side that its links cover; none ends at 0. */
  private record Reach(int[] starts, int[] ends) {
    Reach(int length) {
      this(new int[length], new int[length]);
      Arrays.fill(starts, Integer.MAX_VALUE);
    }

    void add(int position, int other) {
      starts[position] = Math.min(starts[position], other);
      ends[position] = Math.max(ends[position], other + 1);
    }

    int length() {
      return ends.length;
    }

    boolean isUnlinked(int position) {
      return position >= 0 && position < ends.length && ends[position] == 0;
    }
  }

  LinkGrid(int sourceLength, int targetLength, Alignment links) {
    source = new Reach(sourceLength);
    target = new Reach(targetLength);
    // The sentences' starts count as linked, and so do their ends.
    cells.set(cell(sourceLength, targetLength));
    cells.set(cell(-1, -1));
    for (int link = 0; link < links.size(); link++) {
      source.add(links.source(link), links.target(link));
      target.add(links.target(link), links.source(link));
      cells.set(cell(links.source(link), links.target(link)));
    }
  }

  private int cell(int sourcePosition, int targetPosition) {
    return (sourcePosition + 1) * (target.length() + 2) + targetPosition + 1;
  }

  /** Visits every phrase pair of at most so many words a side. */
  void phrasePairs(int longest, Visitor visitor) {
    for (int start = 0; start < source.length(); start++) {
      int from = Integer.MAX_VALUE;
      int to = 0;
      for (int end = start + 1; end <= Math.min(start + longest, source.length()); end++) {
        from = Math.min(from, source.starts[end - 1]);
        to = Math.max(to, source.ends[end - 1]);
        if (to > 0 && to - from <= longest && linksStayInside(from, to, start, end)) {
          widen(start, end, from, to, longest, visitor);
        }
      }
    }
  }

  private boolean linksStayInside(int targetStart, int targetEnd, int start, int end) {
    for (int position = targetStart; position < targetEnd; position++) {
      if (target.starts[position] < start || target.ends[position] > end) {
        return false;
      }
    }
    return true;
  }

  /** Visits the target span with each choice of the unlinked words around it. */
  private void widen(int start, int end, int from, int to, int longest, Visitor visitor) {
    for (int left = from;
        left == from || (to - left <= longest && target.isUnlinked(left));
        left--) {
      for (int right = to;
          right == to || (right - left <= longest && target.isUnlinked(right - 1));
          right++) {
        visitor.accept(start, end, left, right);
      }
    }
  }

  /** A pair's orientation to the phrase before it, by the links of the target word before it. */
  int previous(int sourceStart, int sourceEnd, int targetStart) {
    return Orientation.of(
        cells.get(cell(sourceStart - 1, targetStart - 1)),
        cells.get(cell(sourceEnd, targetStart - 1)));
  }

  /** The orientation of the phrase after a pair, by the links of the target word after it. */
  int next(int sourceStart, int sourceEnd, int targetEnd) {
    return Orientation.of(
        cells.get(cell(sourceEnd, targetEnd)), cells.get(cell(sourceStart - 1, targetEnd)));
  }

  /** The first source position that a target word is linked to; only if it has a last. */
  int firstSource(int targetPosition) {
    return target.starts[targetPosition];
  }

  /** The last source position that a target word is linked to, or -1. */
  int lastSource(int targetPosition) {
    return target.ends[targetPosition] - 1;
  }
}
