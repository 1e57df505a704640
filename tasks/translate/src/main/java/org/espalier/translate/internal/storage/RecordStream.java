package org.espalier.translate.internal.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/** Records as bytes, each after its length. Such streams join end to end. */
public final class RecordStream {
  /** Stands where a length would, after the last record of all. */
  public static final int END = -1;

  private static final int LONGEST = 1 << 20;

  private RecordStream() {}

  public static HashRange.Sink writer(OutputStream out) {
    return record -> {
      ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (1 + record.length));
      bytes.asIntBuffer().put(record.length).put(record.ints, record.start, record.length);
      try {
        out.write(bytes.array());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  /** Reads up to {@link #END}, or throws an {@link EOFException}. */
  public static void read(InputStream bytes, HashRange.Sink sink) throws IOException {
    DataInputStream in = new DataInputStream(bytes);
    IntArrayList fields = new IntArrayList();
    Records.View view = new Records.View();
    for (int length = in.readInt(); length != END; length = in.readInt()) {
      if (length < 0 || length > LONGEST) {
        throw new EOFException();
      }
      byte[] record = new byte[Integer.BYTES * length];
      in.readFully(record);
      fields.size(length);
      ByteBuffer.wrap(record).asIntBuffer().get(fields.elements(), 0, length);
      sink.accept(view.of(fields));
    }
  }
}
