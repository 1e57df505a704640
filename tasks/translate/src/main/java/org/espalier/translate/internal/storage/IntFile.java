package org.espalier.translate.internal.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A temporary list of ints that grows at its end, and goes to disk once it outgrows a small buffer.
 * While nothing is added, any thread may read it.
 */
public final class IntFile implements Section, AutoCloseable {
  private final Scratch scratch;
  private @Nullable FileChannel file;
  private long written;
  private int[] buffer = new int[4];
  private int buffered;

  public IntFile(Scratch scratch) {
    this.scratch = scratch;
  }

  @Override
  public long size() {
    return written + buffered;
  }

  public void add(int value) {
    if (buffered == buffer.length) {
      makeRoom();
    }
    buffer[buffered++] = value;
  }

  /** Adds two ints, the low half first. */
  public void addLong(long value) {
    add((int) value);
    add((int) (value >>> Integer.SIZE));
  }

  public void addFloat(float value) {
    add(Float.floatToRawIntBits(value));
  }

  public void add(int[] values, int offset, int count) {
    int done = 0;
    while (done < count) {
      if (buffered == buffer.length) {
        makeRoom();
      }
      int part = Math.min(count - done, buffer.length - buffered);
      System.arraycopy(values, offset + done, buffer, buffered, part);
      buffered += part;
      done += part;
    }
  }

  /** Adds a record for {@link #records}: its length, and then its fields. */
  public void addRecord(IntArrayList fields) {
    add(fields.size());
    add(fields.elements(), 0, fields.size());
  }

  /** Adds a copy of the current record. */
  public void addRecord(Records records) {
    add(records.length);
    add(records.ints, records.start, records.length);
  }

  private void makeRoom() {
    if (buffer.length < scratch.bufferSize()) {
      buffer = Arrays.copyOf(buffer, Math.min(4 * buffer.length, scratch.bufferSize()));
      return;
    }
    try {
      if (file == null) {
        file = scratch.newFile();
      }
      scratch.write(file, written, buffer, buffered);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    written += buffered;
    buffered = 0;
  }

  @Override
  public void read(long index, int[] values, int offset, int count) {
    int done = 0;
    while (done < count && index + done < written) {
      int part = (int) Math.min(Math.min(count - done, buffer.length), written - index - done);
      try {
        scratch.read(Objects.requireNonNull(file), index + done, values, offset + done, part);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      done += part;
    }
    if (done < count) {
      System.arraycopy(buffer, (int) (index + done - written), values, offset + done, count - done);
    }
  }

  /** Reads from the start, an int or a record at a time. */
  public Reader records() {
    return new Reader(0, size());
  }

  /** Reads a stretch. */
  public Reader records(long from, long to) {
    return new Reader(from, to);
  }

  /** Empties the list, and keeps its space for what is added next. */
  public void clear() {
    written = 0;
    buffered = 0;
  }

  /** Empties the list, and frees its space on disk. */
  @Override
  public void close() {
    clear();
    if (file != null) {
      scratch.delete(file);
      file = null;
    }
  }

  /** Reads the list in order. Nothing may be added meanwhile. */
  public final class Reader extends Records {
    private final long end;
    private long unread;
    private int position;
    private int limit;

    private Reader(long from, long to) {
      end = to;
      if (written == 0) {
        ints = buffer;
        position = (int) from;
        limit = (int) to;
        unread = to;
      } else {
        ints = new int[(int) Math.min(buffer.length, to - from)];
        unread = from;
      }
    }

    public int nextInt() {
      if (position == limit) {
        fill(1);
      }
      return ints[position++];
    }

    public long nextLong() {
      return Integer.toUnsignedLong(nextInt()) | (long) nextInt() << Integer.SIZE;
    }

    @Override
    public boolean next() {
      if (position == limit && unread == end) {
        return false;
      }
      if (position == limit) {
        fill(1);
      }
      length = ints[position];
      if (length >= limit - position) {
        fill(length + 1);
      }
      start = position + 1;
      position = start + length;
      return true;
    }

    /** Brings at least so many ints together. */
    private void fill(int count) {
      int kept = limit - position;
      Objects.checkIndex(count - kept - 1, end - unread);
      int[] roomy = count > ints.length ? new int[count] : ints;
      System.arraycopy(ints, position, roomy, 0, kept);
      ints = roomy;
      int more = (int) Math.min(ints.length - kept, end - unread);
      read(unread, ints, kept, more);
      unread += more;
      position = 0;
      limit = kept + more;
    }
  }
}
