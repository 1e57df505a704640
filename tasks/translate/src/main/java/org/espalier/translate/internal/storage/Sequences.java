package org.espalier.translate.internal.storage;

import java.util.Iterator;
import java.util.List;

/** Numbered sequences of ints in a mapped model, end to end. Any thread may read them. */
public final class Sequences {
  private final MappedInts starts;
  private final MappedInts symbols;

  /** Takes the sections that a {@link Writer} made. */
  public Sequences(Iterator<MappedInts> sections) {
    starts = sections.next();
    symbols = sections.next();
  }

  public int size() {
    return (int) (starts.size() / 2 - 1);
  }

  public int symbol(int sequence, int at) {
    return symbols.get(starts.getLong(sequence) + at);
  }

  public int[] get(int sequence) {
    long start = starts.getLong(sequence);
    int[] values = new int[(int) (starts.getLong(sequence + 1L) - start)];
    symbols.read(start, values, 0, values.length);
    return values;
  }

  /** Collects sequences on disk. */
  public static final class Writer {
    private final IntFile starts;
    private final IntFile symbols;

    public Writer(Scratch scratch) {
      starts = new IntFile(scratch);
      symbols = new IntFile(scratch);
      starts.addLong(0);
    }

    public void add(int[] sequence) {
      symbols.add(sequence, 0, sequence.length);
      starts.addLong(symbols.size());
    }

    public List<Section> sections() {
      return List.of(starts, symbols);
    }
  }
}
