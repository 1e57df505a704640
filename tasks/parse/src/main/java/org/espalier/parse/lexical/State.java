package org.espalier.parse.lexical;

/**
 * A value for each {@link Field}. Those that the model never looks at stay 0, so that the search
 * merges states that differ only there. Set fields only on a fresh state or copy.
 */
final class State {
  private static final int FIELDS = Field.values().length;

  private final int used;
  private final int[] values;
  private long key;

  /** A state of zeros, which keeps the fields whose bits are set. */
  State(int used) {
    this(used, new int[FIELDS], 0);
  }

  private State(int used, int[] values, long key) {
    this.used = used;
    this.values = values;
    this.key = key;
  }

  State copy() {
    return new State(used, values.clone(), key);
  }

  int get(Field field) {
    return values[field.ordinal()];
  }

  State set(Field field, int value) {
    if ((used >> field.ordinal() & 1) == 1) {
      key += field.factor * ((long) value - get(field));
      values[field.ordinal()] = value;
    }
    return this;
  }

  State take(Field field, State other) {
    return set(field, other.get(field));
  }

  /** A hash of all values, which stands for the state. */
  long key() {
    return key;
  }

  /** A hash of some values. */
  long key(Field[] fields) {
    long sum = 0;
    for (Field field : fields) {
      sum += field.factor * get(field);
    }
    return sum;
  }
}
