package org.espalier.translate.internal.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Sorts as many records as fit in memory, by one field of their keys at a time. */
final class SortBuffer {
  private static final int INSERTION_SORT_UP_TO = 8;
  private static final int RADIX_SORT_FROM = 96;
  private static final int DIGIT_BITS = 11;

  private final int keyLength;
  private final int mostInts;
  private final int mostRecords;

  /** Each record's length, and then its fields. */
  private int[] ints = new int[64];

  private int used;
  private int count;

  /** For each record, the field being sorted above, and the record's place in the ints below. */
  private long[] entries = {};

  private long[] spare = {};
  private final int[] digitCounts = new int[1 << DIGIT_BITS];

  /** Two thirds of the bytes hold records, and one third their entries. */
  SortBuffer(int keyLength, long bytes) {
    this.keyLength = keyLength;
    mostInts = (int) Math.min(1 << 30, 2 * bytes / 3 / Integer.BYTES);
    mostRecords = mostInts / 8;
  }

  /** An empty buffer takes a record of any length. */
  boolean hasRoom(int length) {
    return count == 0 || (count < mostRecords && used + length < mostInts);
  }

  void add(int[] fields, int start, int length) {
    int needed = used + length + 1;
    if (needed > ints.length) {
      // The last step is a long one, so that the old and new arrays together stay in the budget.
      int capacity = ints.length > mostInts / 8 ? mostInts : 2 * ints.length;
      ints = Arrays.copyOf(ints, Math.max(needed, capacity));
    }
    ints[used] = length;
    System.arraycopy(fields, start, ints, used + 1, length);
    used = needed;
    count++;
  }

  /** Writes the records in order, and forgets them. */
  void drainTo(IntFile out) {
    if (entries.length < count) {
      entries = new long[Math.max(count, Math.min(mostRecords, count + count / 8))];
      spare = new long[entries.length];
    }
    for (int at = 0, place = 0; at < count; at++, place += ints[place] + 1) {
      entries[at] = place;
    }
    sort();
    // Reading the lengths in a loop of their own lets the waits for memory overlap.
    for (int from = 0; from < count; from += 256) {
      int to = Math.min(from + 256, count);
      for (int at = from; at < to; at++) {
        spare[at - from] = ints[(int) entries[at]];
      }
      for (int at = from; at < to; at++) {
        out.add(ints, (int) entries[at], (int) spare[at - from] + 1);
      }
    }
    used = 0;
    count = 0;
  }

  private void sort() {
    // Each range that is still to be sorted: its start, its end, and the fields that it shares.
    IntArrayList ranges = IntArrayList.of(0, count, 0);
    while (!ranges.isEmpty()) {
      int field = ranges.popInt();
      int end = ranges.popInt();
      int start = ranges.popInt();
      if (end - start <= INSERTION_SORT_UP_TO) {
        insertionSort(start, end, field);
      } else if (field < Math.min(keyLength, ints[(int) entries[start]])) {
        sortByField(start, end, field);
        for (int from = start, to = start + 1; to <= end; to++) {
          if (to == end || entries[to] >> Integer.SIZE != entries[from] >> Integer.SIZE) {
            if (to - from > 1) {
              ranges.push(from);
              ranges.push(to);
              ranges.push(field + 1);
            }
            from = to;
          }
        }
      }
    }
  }

  private void insertionSort(int start, int end, int field) {
    for (int next = start + 1; next < end; next++) {
      long entry = entries[next];
      int at = next;
      for (; at > start && isAfter((int) entries[at - 1], (int) entry, field); at--) {
        entries[at] = entries[at - 1];
      }
      entries[at] = entry;
    }
  }

  private boolean isAfter(int left, int right, int firstField) {
    for (int at = firstField + 1, last = Math.min(keyLength, ints[left]); at <= last; at++) {
      if (ints[left + at] != ints[right + at]) {
        return ints[left + at] > ints[right + at];
      }
    }
    return false;
  }

  private void sortByField(int start, int end, int field) {
    int lowest = Integer.MAX_VALUE;
    int highest = Integer.MIN_VALUE;
    for (int at = start; at < end; at++) {
      int place = (int) entries[at];
      int value = ints[place + 1 + field];
      entries[at] = (long) value << Integer.SIZE | place;
      lowest = Math.min(lowest, value);
      highest = Math.max(highest, value);
    }
    if (lowest == highest) {
      return;
    }
    if (end - start < RADIX_SORT_FROM) {
      Arrays.sort(entries, start, end);
      return;
    }
    int bits = bits(highest - lowest);
    int passes = (bits - 1) / Math.min(DIGIT_BITS, bits(end - start)) + 1;
    int digitBits = (bits - 1) / passes + 1;
    for (int pass = 0; pass < passes; pass++) {
      sortByDigit(start, end, lowest, pass * digitBits, 1 << digitBits);
    }
  }

  private static int bits(int unsigned) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(unsigned);
  }

  /** One stable pass of a radix sort, by a digit of each value's distance from the lowest. */
  private void sortByDigit(int start, int end, int lowest, int shift, int digits) {
    int[] next = digitCounts;
    Arrays.fill(next, 0, digits, 0);
    for (int at = start; at < end; at++) {
      next[((int) (entries[at] >> Integer.SIZE) - lowest) >>> shift & (digits - 1)]++;
    }
    for (int digit = 0, total = 0; digit < digits; digit++) {
      total += next[digit];
      next[digit] = total - next[digit];
    }
    for (int at = start; at < end; at++) {
      long entry = entries[at];
      spare[next[((int) (entry >> Integer.SIZE) - lowest) >>> shift & (digits - 1)]++] = entry;
    }
    System.arraycopy(spare, 0, entries, start, end - start);
  }
}
