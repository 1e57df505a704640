package org.espalier.translate.internal.storage;

/**
 * Some consecutive parts of all 32-bit hashes. Records that are sorted by a hash can be made one
 * range at a time, and joined end to end.
 *
 * @param to the part after the last
 */
public record HashRange(int from, int to) {
  public static final int PARTS = 256;
  public static final HashRange ALL = new HashRange(0, PARTS);

  /** Takes records in order of rising hash. Each is the current one of its cursor. */
  public interface Sink {
    void accept(Records record);
  }

  static int partOf(int hash) {
    return (hash >> 24) + PARTS / 2;
  }

  public boolean contains(int hash) {
    return partOf(hash) >= from && partOf(hash) < to;
  }
}
