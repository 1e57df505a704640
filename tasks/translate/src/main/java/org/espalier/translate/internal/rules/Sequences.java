package org.espalier.translate.internal.rules;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;

/** Millions of short sequences of numbers, end to end, each known by its position in the list. */
public final class Sequences {
  private final IntArrayList starts;
  private final IntArrayList symbols;

  /** A hash table of the interned sequences: a hash above, and a number from 1 below. */
  private long[] slots = new long[16];

  public Sequences() {
    this(new int[] {0}, new int[0]);
  }

  private Sequences(int[] starts, int[] symbols) {
    this.starts = IntArrayList.wrap(starts);
    this.symbols = IntArrayList.wrap(symbols);
  }

  public static Sequences read(ModelReader in) throws IOException {
    return new Sequences(in.readInts(), in.readInts());
  }

  public void write(ModelWriter out) throws IOException {
    out.writeInts(starts.toIntArray());
    out.writeInts(symbols.toIntArray());
  }

  public int size() {
    return starts.size() - 1;
  }

  public int symbol(int sequence, int at) {
    return symbols.getInt(starts.getInt(sequence) + at);
  }

  public int[] get(int sequence) {
    return Arrays.copyOfRange(
        symbols.elements(), starts.getInt(sequence), starts.getInt(sequence + 1));
  }

  /** Appends a copy of a sequence of another list. */
  public void append(Sequences other, int sequence) {
    int start = other.starts.getInt(sequence);
    append(other.symbols.elements(), start, other.starts.getInt(sequence + 1) - start);
  }

  private void append(int[] values, int start, int length) {
    symbols.addElements(symbols.size(), values, start, length);
    starts.add(symbols.size());
  }

  /** The number of a sequence, which is new if the sequence is. */
  public int intern(IntArrayList sequence) {
    int[] values = sequence.elements();
    int hash = 1;
    for (int at = 0; at < sequence.size(); at++) {
      hash = HashCommon.mix(hash + values[at]) + 1;
    }
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int known = (int) slots[slot] - 1;
      if ((int) (slots[slot] >> 32) == hash
          && Arrays.equals(
              symbols.elements(),
              starts.getInt(known),
              starts.getInt(known + 1),
              values,
              0,
              sequence.size())) {
        return known;
      }
    }
    append(values, 0, sequence.size());
    slots[slot] = (long) hash << 32 | size();
    if (size() > slots.length / 4 * 3) {
      grow();
    }
    return size() - 1;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >> 32) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }

  /** The numbers in lexical order. No sequence may begin another, and no symbol be negative. */
  public int[] sorted() {
    long[] keyed = new long[size()];
    Arrays.setAll(keyed, sequence -> sequence);
    // Each run that is still to be sorted: its start, its end, and the symbols that it shares.
    IntArrayList runs = size() > 1 ? IntArrayList.of(0, size(), 0) : IntArrayList.of();
    while (!runs.isEmpty()) {
      int depth = runs.popInt();
      int end = runs.popInt();
      int start = runs.popInt();
      for (int at = start; at < end; at++) {
        keyed[at] = (long) symbol((int) keyed[at], depth) << 32 | (int) keyed[at];
      }
      Arrays.sort(keyed, start, end);
      for (int from = start, to = start + 1; to <= end; to++) {
        if (to == end || keyed[to] >> 32 != keyed[from] >> 32) {
          if (to - from > 1) {
            runs.push(from);
            runs.push(to);
            runs.push(depth + 1);
          }
          from = to;
        }
      }
    }
    return Arrays.stream(keyed).mapToInt(entry -> (int) entry).toArray();
  }
}
