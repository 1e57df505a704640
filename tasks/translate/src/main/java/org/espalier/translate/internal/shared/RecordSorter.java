package org.espalier.translate.internal.shared;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.espalier.api.Monitor;

/**
 * Sorts more records than memory holds. A record is a fixed number of ints, of which the first four
 * are two 64-bit hashes, its keys. Records are dealt into buckets by the top of the first key, the
 * buckets go to disk whenever the budget is used up, and each is then sorted on its own.
 */
public final class RecordSorter {
  /** Where a record's other fields begin. */
  public static final int KEYS = 4;

  private static final int BUCKET_BITS = 8;
  private static final int CHUNK_RECORDS = 256;

  /** Takes records that share their first key, in order of the second and then of arrival. */
  public interface Group {
    /** Each record begins at one of {@code starts[from]} to {@code starts[to - 1]}. */
    void accept(int[] records, int[] starts, int from, int to) throws IOException;
  }

  private static final class Bucket {
    final List<int[]> chunks = new ArrayList<>();
    int[] open = new int[0];
    int filled;
    int spilled;
  }

  private final int width;
  private final long budget;
  private final Path folder;
  private final Bucket[] buckets = new Bucket[1 << BUCKET_BITS];
  private long held;

  /** The budget is in bytes. Files go to a new folder inside the scratch folder. */
  public RecordSorter(int width, long budget, Path scratch) throws IOException {
    this.width = width;
    this.budget = budget;
    this.folder = Files.createTempDirectory(scratch, "sort");
    Arrays.setAll(buckets, bucket -> new Bucket());
  }

  public static void setKeys(int[] record, long first, long second) {
    record[0] = (int) (first >> 32);
    record[1] = (int) first;
    record[2] = (int) (second >> 32);
    record[3] = (int) second;
  }

  public static long firstKey(int[] records, int start) {
    return (long) records[start] << 32 | Integer.toUnsignedLong(records[start + 1]);
  }

  public static long secondKey(int[] records, int start) {
    return firstKey(records, start + 2);
  }

  /** Copies a record in. */
  public void add(int[] record) throws IOException {
    Bucket bucket = buckets[(record[0] ^ Integer.MIN_VALUE) >>> (Integer.SIZE - BUCKET_BITS)];
    if (bucket.filled == bucket.open.length) {
      if (bucket.filled > 0) {
        bucket.chunks.add(bucket.open);
        held += (long) Integer.BYTES * bucket.filled;
      }
      bucket.open = new int[CHUNK_RECORDS * width];
      bucket.filled = 0;
      if (held > budget) {
        spill();
      }
    }
    System.arraycopy(record, 0, bucket.open, bucket.filled, width);
    bucket.filled += width;
  }

  private void spill() throws IOException {
    byte[] bytes = new byte[Integer.BYTES * CHUNK_RECORDS * width];
    for (int index = 0; index < buckets.length; index++) {
      Bucket bucket = buckets[index];
      if (bucket.chunks.isEmpty()) {
        continue;
      }
      try (OutputStream out =
          Files.newOutputStream(
              file(index), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
        for (int[] chunk : bucket.chunks) {
          ints(bytes).put(chunk);
          out.write(bytes);
        }
      }
      bucket.spilled += bucket.chunks.size();
      bucket.chunks.clear();
    }
    held = 0;
  }

  /** Hands over all groups by rising first key, and frees memory and disk as it goes. */
  public void drain(String stage, Monitor monitor, Group group) throws IOException {
    monitor.begin(stage, buckets.length);
    for (int index = 0; index < buckets.length; index++) {
      int[] records = take(index);
      long[] keys = new long[records.length / width];
      int[] starts = sort(records, keys);
      int from = 0;
      for (int to = 1; to <= keys.length; to++) {
        if (to == keys.length || keys[to] != keys[from]) {
          group.accept(records, starts, from, to);
          from = to;
        }
      }
      monitor.advance(1);
    }
    Files.delete(folder);
  }

  private int[] take(int index) throws IOException {
    Bucket bucket = buckets[index];
    buckets[index] = new Bucket();
    int full = Math.multiplyExact(bucket.spilled + bucket.chunks.size(), CHUNK_RECORDS * width);
    IntBuffer records = IntBuffer.allocate(full + bucket.filled);
    if (bucket.spilled > 0) {
      byte[] bytes = new byte[Integer.BYTES * CHUNK_RECORDS * width];
      try (DataInputStream in = new DataInputStream(Files.newInputStream(file(index)))) {
        for (int chunk = 0; chunk < bucket.spilled; chunk++) {
          in.readFully(bytes);
          records.put(ints(bytes));
        }
      }
      Files.delete(file(index));
    }
    bucket.chunks.forEach(records::put);
    return records.put(bucket.open, 0, bucket.filled).array();
  }

  /**
   * Returns the records' starts in order, and fills in their first keys. Hashes are spread evenly,
   * so after one counting pass little but equal first keys is left to compare.
   */
  private int[] sort(int[] records, long[] keys) {
    int bits = Math.min(24, Integer.SIZE - Integer.numberOfLeadingZeros(keys.length | 1));
    int[] ends = new int[1 << bits];
    for (int start = 0; start < records.length; start += width) {
      ends[records[start] << BUCKET_BITS >>> (Integer.SIZE - bits)]++;
    }
    for (int slot = 0, total = 0; slot < ends.length; slot++) {
      total += ends[slot];
      ends[slot] = total - ends[slot];
    }
    int[] starts = new int[keys.length];
    for (int start = 0; start < records.length; start += width) {
      starts[ends[records[start] << BUCKET_BITS >>> (Integer.SIZE - bits)]++] = start;
    }
    IntComparator byKeys =
        (left, right) -> {
          int first = Long.compare(firstKey(records, left), firstKey(records, right));
          return first != 0
              ? first
              : Long.compare(secondKey(records, left), secondKey(records, right));
        };
    int[] spare = starts.clone();
    for (int slot = 0, from = 0; slot < ends.length; from = ends[slot++]) {
      if (ends[slot] - from > 1) {
        IntArrays.mergeSort(starts, from, ends[slot], byKeys, spare);
      }
    }
    Arrays.setAll(keys, at -> firstKey(records, starts[at]));
    return starts;
  }

  private static IntBuffer ints(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asIntBuffer();
  }

  private Path file(int bucket) {
    return folder.resolve(Integer.toString(bucket));
  }
}
