package org.espalier.parse.internal.linear;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;

/**
 * Fixed-point weights in one flat table. A feature's hash gives the start of its row, which has a
 * weight for each class. Rows overlap and no keys are kept: most weights of a perceptron stay zero,
 * so collisions do little harm, and a look-up is one memory access without a branch.
 */
public final class Weights {
  /** The weight that one perceptron update adds. */
  public static final int STEP = 16;

  /** The longest row. */
  public static final int MOST_CLASSES = 4096;

  private static final int FEWEST_BITS = 16;
  private static final int MOST_BITS = 25;

  final short[] values;

  /** Grows whenever the values change, so that sums of them are not remembered for too long. */
  long version = 1;

  private final int bits;

  private Weights(int bits, short[] values) {
    this.bits = bits;
    this.values = values;
  }

  private Weights(int bits) {
    this(bits, new short[(1 << bits) + MOST_CLASSES]);
  }

  /** Zeros, with room for about so many weights. */
  public static Weights zeros(long room) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(room);
    return new Weights(Math.max(FEWEST_BITS, Math.min(MOST_BITS, bits)));
  }

  Weights copy() {
    return new Weights(bits, values.clone());
  }

  int row(long hash) {
    return (int) (hash >>> -bits);
  }

  /** Writes a bitmap of the weights that are not zero, and then those. */
  public void write(ModelWriter model) throws IOException {
    long[] used = new long[values.length / Long.SIZE];
    short[] packed = new short[values.length];
    int count = 0;
    for (int at = 0; at < values.length; at++) {
      int present = values[at] == 0 ? 0 : 1;
      used[at / Long.SIZE] |= (long) present << at;
      packed[count] = values[at];
      count += present;
    }
    model.writeInt(bits);
    model.writeLongs(used);
    model.writeShorts(Arrays.copyOf(packed, count));
  }

  public static Weights read(ModelReader model) throws IOException {
    int bits = model.readInt();
    long[] used = model.readLongs();
    short[] packed = model.readShorts();
    if (bits < FEWEST_BITS
        || bits > MOST_BITS
        || used.length != ((1 << bits) + MOST_CLASSES) / Long.SIZE
        || BitSet.valueOf(used).cardinality() != packed.length) {
      throw model.damaged();
    }
    Weights weights = new Weights(bits);
    int next = 0;
    for (int block = 0; block < used.length; block++) {
      for (long left = used[block]; left != 0; left &= left - 1) {
        weights.values[block * Long.SIZE + Long.numberOfTrailingZeros(left)] = packed[next++];
      }
    }
    return weights;
  }
}
