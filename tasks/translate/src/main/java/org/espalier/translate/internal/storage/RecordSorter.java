package org.espalier.translate.internal.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;

/**
 * An external merge sort. Records are ordered by their keys, field by field as signed ints, and
 * then by arrival; so the order does not depend on the memory. A key is a record's first fields,
 * and none may be the beginning of a longer key.
 */
public final class RecordSorter {
  /** The key length that makes every field part of the key. */
  public static final int WHOLE_RECORD = Integer.MAX_VALUE;

  private final int keyLength;
  private final Scratch scratch;
  private SortBuffer buffer;

  // Sorted runs lie end to end in one file.
  private IntFile runs;
  private LongArrayList runStarts = LongArrayList.of(0);
  private long size;

  /** It takes all the scratch's sort memory until {@link #sorted} is called. */
  public RecordSorter(int keyLength, Scratch scratch) {
    this.keyLength = keyLength;
    this.scratch = scratch;
    buffer = new SortBuffer(keyLength, scratch.sortBytes());
    runs = new IntFile(scratch);
  }

  /** Copies a record in. */
  public void add(IntArrayList record) {
    add(record.elements(), 0, record.size());
  }

  public void add(int[] record) {
    add(record, 0, record.length);
  }

  /** Copies the current record in. */
  public void add(Records records) {
    add(records.ints, records.start, records.length);
  }

  private void add(int[] fields, int start, int length) {
    if (!buffer.hasRoom(length)) {
      spill();
    }
    buffer.add(fields, start, length);
    size++;
  }

  private void spill() {
    Workers.stopIfInterrupted();
    buffer.drainTo(runs);
    runStarts.add(runs.size());
  }

  /** All the records in order, once. Their disk space is freed after the last. */
  public Records sorted() {
    return sorted("", Monitor.SILENT);
  }

  /** The same, as a stage that shows its progress. */
  public Records sorted(String stage, Monitor monitor) {
    spill();
    buffer = new SortBuffer(keyLength, 0);
    // The runs' read buffers take at most an eighth of the sort memory.
    int most = (int) Math.max(2, scratch.sortBytes() / 8 / Integer.BYTES / scratch.bufferSize());
    while (runStarts.size() - 1 > most) {
      mergeRuns(most);
    }
    monitor.begin(stage, size);
    return new Merge(runs, runStarts, keyLength, monitor, runs::close);
  }

  /** Merges the runs so many at a time, into fewer and longer ones. */
  private void mergeRuns(int most) {
    IntFile merged = new IntFile(scratch);
    LongArrayList starts = LongArrayList.of(0);
    for (int run = 0; run < runStarts.size() - 1; run += most) {
      int end = Math.min(run + most + 1, runStarts.size());
      Records records =
          new Merge(runs, runStarts.subList(run, end), keyLength, Monitor.SILENT, () -> {});
      while (records.next()) {
        merged.addRecord(records);
      }
      starts.add(merged.size());
    }
    runs.close();
    runs = merged;
    runStarts = starts;
  }
}
