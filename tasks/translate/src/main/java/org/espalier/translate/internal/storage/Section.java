package org.espalier.translate.internal.storage;

/** An array of ints that may be larger than the heap. A mapped model is a list of these. */
public interface Section {
  long size();

  /** Copies so many ints, from an index on. */
  void read(long index, int[] values, int offset, int count);

  static Section of(int... array) {
    return new Section() {
      @Override
      public long size() {
        return array.length;
      }

      @Override
      public void read(long index, int[] values, int offset, int count) {
        System.arraycopy(array, (int) index, values, offset, count);
      }
    };
  }

  default int[] toArray() {
    int[] values = new int[Math.toIntExact(size())];
    read(0, values, 0, values.length);
    return values;
  }
}
