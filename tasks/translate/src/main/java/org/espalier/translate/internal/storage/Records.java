package org.espalier.translate.internal.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A cursor over records, each a few ints. It starts before the first record. */
public abstract class Records {
  private static final int[] NONE = {};

  // The current record's fields are a stretch of this array.
  int[] ints = NONE;
  int start;
  int length;

  Records() {}

  /** Moves to the next record, if there is one. */
  public abstract boolean next();

  /** The number of fields. */
  public final int length() {
    return length;
  }

  public final int get(int field) {
    return ints[start + field];
  }

  public final float getFloat(int field) {
    return Float.intBitsToFloat(get(field));
  }

  /** Two fields that {@link #addLong} wrote. */
  public final long getLong(int field) {
    return (long) get(field) << Integer.SIZE
        | Integer.toUnsignedLong(get(field + 1) ^ Integer.MIN_VALUE);
  }

  /** Adds a long to a record, as two fields that sort as the long does. */
  public static void addLong(IntArrayList record, long value) {
    record.add((int) (value >> Integer.SIZE));
    record.add((int) value ^ Integer.MIN_VALUE);
  }

  /** Adds so many fields to another record. */
  public final void copy(int field, int count, IntArrayList record) {
    record.addElements(record.size(), ints, start + field, count);
  }

  public final int[] toArray(int field, int count) {
    return Arrays.copyOfRange(ints, start + field, start + field + count);
  }

  /** Shows a list as the current record. No record follows. */
  public static final class View extends Records {
    public Records of(IntArrayList fields) {
      ints = fields.elements();
      length = fields.size();
      return this;
    }

    @Override
    public boolean next() {
      return false;
    }
  }

  /** Whether the record begins with the first so many of these fields. */
  final boolean startsWith(IntArrayList fields, int count) {
    int[] expected = fields.elements();
    for (int field = 0; field < count; field++) {
      if (field == length || get(field) != expected[field]) {
        return false;
      }
    }
    return true;
  }
}
