package org.espalier.translate.internal.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;

/** Sorted records, with all those of one key combined into one. */
public final class Combined extends Records {
  private final Records sorted;
  private final ToIntFunction<Records> keyLength;
  private final BiConsumer<IntArrayList, Records> combiner;
  private final IntArrayList combined = new IntArrayList();
  private boolean more;

  /** The combiner adds each further record of a key into a copy of the first. */
  public Combined(
      Records sorted,
      ToIntFunction<Records> keyLength,
      BiConsumer<IntArrayList, Records> combiner) {
    this.sorted = sorted;
    this.keyLength = keyLength;
    this.combiner = combiner;
    more = sorted.next();
  }

  @Override
  public boolean next() {
    if (!more) {
      return false;
    }
    int key = keyLength.applyAsInt(sorted);
    combined.clear();
    sorted.copy(0, sorted.length(), combined);
    more = sorted.next();
    while (more && sorted.startsWith(combined, key)) {
      combiner.accept(combined, sorted);
      more = sorted.next();
    }
    ints = combined.elements();
    length = combined.size();
    return true;
  }
}
