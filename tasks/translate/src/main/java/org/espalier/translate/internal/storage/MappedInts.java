package org.espalier.translate.internal.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.espalier.api.InputException;

/**
 * A section of a mapped model. Each block is held to its checksum when it is first read, so no
 * damaged value is ever returned. Any thread may read it.
 */
public final class MappedInts implements Section {
  static final int BLOCK_BITS = 14;
  static final int BLOCK = 1 << BLOCK_BITS;

  /** One buffer holds under 2 GB, so a section is mapped in windows that start 1 GB apart. */
  private static final int WINDOW_BITS = 28;

  private static final int WINDOW_MASK = (1 << WINDOW_BITS) - 1;

  private final long size;

  /** They overlap, so that any stretch of under 1 GB lies wholly in one. */
  private final ByteBuffer[] windows;

  private final IntBuffer firstWindow;
  private final IntBuffer checksums;
  private final Supplier<InputException> damaged;

  /** Threads that race here only check a block twice. */
  private final boolean[] checked;

  /** The ints start at a position in the file, and the checksums of their blocks follow them. */
  MappedInts(FileChannel file, long position, long size, Supplier<InputException> damaged)
      throws IOException {
    this.size = size;
    this.damaged = damaged;
    checked = new boolean[blocks(size)];
    windows = new ByteBuffer[(int) (size >> WINDOW_BITS) + 1];
    for (int window = 0; window < windows.length; window++) {
      long first = (long) window << WINDOW_BITS;
      long count = Math.min(size - first, Integer.MAX_VALUE / Integer.BYTES);
      windows[window] = map(file, position + Integer.BYTES * first, count);
    }
    firstWindow = windows[0].asIntBuffer();
    checksums = map(file, position + Integer.BYTES * size, checked.length).asIntBuffer();
  }

  static int blocks(long size) {
    return (int) ((size + BLOCK - 1) >> BLOCK_BITS);
  }

  private static ByteBuffer map(FileChannel file, long position, long ints) throws IOException {
    return file.map(FileChannel.MapMode.READ_ONLY, position, Integer.BYTES * ints)
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public long size() {
    return size;
  }

  public int get(long index) {
    int block = (int) (index >>> BLOCK_BITS);
    if (!checked[block]) {
      check(block);
    }
    return getChecked(index);
  }

  public float getFloat(long index) {
    return Float.intBitsToFloat(get(index));
  }

  /** The long of that number, in a section that {@link IntFile#addLong} filled. */
  public long getLong(long number) {
    return Integer.toUnsignedLong(get(2 * number))
        | (long) getChecked(2 * number + 1) << Integer.SIZE;
  }

  /** Checks a stretch, so that a hot loop can use {@link #getChecked}. */
  public void check(long from, long to) {
    int last = (int) ((to - 1) >> BLOCK_BITS);
    for (int block = (int) (from >> BLOCK_BITS); block <= last; block++) {
      if (!checked[block]) {
        check(block);
      }
    }
  }

  /** An int in a stretch that has been checked. */
  public int getChecked(long index) {
    return index <= WINDOW_MASK ? firstWindow.get((int) index) : getFar(index);
  }

  private int getFar(long index) {
    return windows[(int) (index >>> WINDOW_BITS)].getInt(
        Integer.BYTES * ((int) index & WINDOW_MASK));
  }

  private void check(int block) {
    long from = (long) block << BLOCK_BITS;
    CRC32C checksum = new CRC32C();
    checksum.update(slice(from, (int) Math.min(BLOCK, size - from)));
    if ((int) checksum.getValue() != checksums.get(block)) {
      throw damaged.get();
    }
    checked[block] = true;
  }

  /** The bytes of so many ints, in a big-endian buffer of the caller's own. */
  public ByteBuffer bytes(long index, int count) {
    checkRange(index, count);
    return slice(index, count);
  }

  private void checkRange(long index, int count) {
    Objects.checkFromIndexSize(index, count, size);
    check(index, index + count);
  }

  private ByteBuffer slice(long index, int count) {
    return windows[(int) (index >>> WINDOW_BITS)].slice(
        Integer.BYTES * ((int) index & WINDOW_MASK), Integer.BYTES * count);
  }

  @Override
  public void read(long index, int[] values, int offset, int count) {
    checkRange(index, count);
    for (int at = 0; at < count; at++) {
      values[offset + at] = getChecked(index + at);
    }
  }
}
