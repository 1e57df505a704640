package org.espalier.translate.internal.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.ToIntFunction;

/**
 * Takes sorted records a group at a time, so that a group can be read once for its totals and again
 * to share them out. A large group goes to disk.
 */
public final class Groups {
  private final Records sorted;
  private final ToIntFunction<Records> keyLength;
  private final IntFile group;
  private final IntArrayList key = new IntArrayList();
  private boolean more;
  private int size;

  /** A group is the records that share so many first fields with its first record. */
  public Groups(Records sorted, ToIntFunction<Records> keyLength, Scratch scratch) {
    this.sorted = sorted;
    this.keyLength = keyLength;
    group = new IntFile(scratch);
    more = sorted.next();
  }

  /** Moves to the next group, if there is one. */
  public boolean next() {
    if (!more) {
      group.close();
      return false;
    }
    key.clear();
    sorted.copy(0, keyLength.applyAsInt(sorted), key);
    group.clear();
    size = 0;
    do {
      group.addRecord(sorted);
      size++;
      more = sorted.next();
    } while (more && sorted.startsWith(key, key.size()));
    return true;
  }

  /** The number of records in the group. */
  public int size() {
    return size;
  }

  /** Reads the group from its start. */
  public Records records() {
    return group.records();
  }
}
