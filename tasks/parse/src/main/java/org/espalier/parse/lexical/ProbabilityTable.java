package org.espalier.parse.lexical;

import java.io.IOException;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;

/**
 * Positive numbers by well-mixed keys, in one array that loads as it is. The high half of a key
 * chooses the slot, and the low half is stored there beside the number: one cache miss a look-up.
 */
final class ProbabilityTable {
  private static final double LOAD = 0.6;

  private final long[] slots;

  /** An empty table for so many keys. */
  ProbabilityTable(long size) {
    this(new long[Math.toIntExact((long) (size / LOAD) + 1)]);
  }

  private ProbabilityTable(long[] slots) {
    this.slots = slots;
  }

  void put(long key, double value) {
    slots[find(key)] = key << 32 | Float.floatToRawIntBits(Math.max((float) value, 1e-30f));
  }

  /** 0 if there is no such key. */
  float get(long key) {
    return Float.intBitsToFloat((int) slots[find(key)]);
  }

  private int find(long key) {
    int slot = (int) (((key >>> 32) * slots.length) >>> 32);
    while (slots[slot] != 0 && (int) (slots[slot] >>> 32) != (int) key) {
      slot = slot + 1 == slots.length ? 0 : slot + 1;
    }
    return slot;
  }

  void write(ModelWriter model) throws IOException {
    model.writeLongs(slots);
  }

  static ProbabilityTable read(ModelReader model) throws IOException {
    return new ProbabilityTable(model.readLongs());
  }
}
