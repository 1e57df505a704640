package org.espalier.parse.arceager;

/** Keeps the highest-scoring of the numbers offered to it. Of equals, the lower number wins. */
final class Agenda {
  /** Scores in the high halves and complemented items in the low, in falling order. */
  private final long[] entries;

  private int size;
  private long worst = Long.MIN_VALUE;

  Agenda(int capacity) {
    entries = new long[capacity];
  }

  void offer(int item, int score) {
    long entry = (long) score << Integer.SIZE | Integer.toUnsignedLong(~item);
    if (entry > worst) {
      size = Math.min(size + 1, entries.length);
      int at = size - 1;
      for (; at > 0 && entries[at - 1] < entry; at--) {
        entries[at] = entries[at - 1];
      }
      entries[at] = entry;
      worst = size == entries.length ? entries[size - 1] : worst;
    }
  }

  /** No item with a lower score can be kept. */
  int floor() {
    return (int) (worst >> Integer.SIZE);
  }

  int size() {
    return size;
  }

  int item(int rank) {
    return ~(int) entries[rank];
  }

  int score(int rank) {
    return (int) (entries[rank] >> Integer.SIZE);
  }

  void clear() {
    size = 0;
    worst = Long.MIN_VALUE;
  }
}
