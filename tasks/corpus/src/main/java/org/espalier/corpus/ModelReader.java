package org.espalier.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;

/** Reads what a {@link ModelWriter} wrote, once the whole file has matched its checksum. */
public final class ModelReader implements AutoCloseable {
  /** The CRC-32C of any data followed by its own little-endian CRC-32C. */
  private static final long INTACT = 0x48674bc7L;

  private final InputFile file;
  private final ByteBuffer buffer =
      ByteBuffer.allocate(ModelWriter.CHUNK).order(ByteOrder.LITTLE_ENDIAN).flip();
  private final InputStream in;
  private final String kind;
  private final int formatVersion;
  private long unread;

  /**
   * Opens a model, or throws an {@link InputException}.
   *
   * @param expected its kind, or the part of its kind before a slash, such as {@code parser}
   */
  public ModelReader(InputFile file, String expected) throws IOException {
    this(file, expected, Long.MAX_VALUE);
  }

  /** Opens a model that ends after so many bytes, in a file that goes on with data of its own. */
  public ModelReader(InputFile file, String expected, long end) throws IOException {
    this.file = file;
    if (!isModel(file)) {
      throw InputException.in(
          file.name(),
          "Expected a model of kind '"
              + expected
              + "', but found a file that is no Espalier model.",
          Compression.of(file).isPresent()
              ? "Unpack it: a model can only be gzipped."
              : "Give a model that Espalier wrote.");
    }
    unread = verifiedLength(end) - ModelWriter.MAGIC.length() - Integer.BYTES;
    in = file.open();
    in.skipNBytes(ModelWriter.MAGIC.length());
    kind = readString();
    formatVersion = readInt();
    if (!kind.equals(expected) && !kind.startsWith(expected + "/")) {
      in.close();
      throw InputException.in(
          file.name(),
          "Expected a model of kind '" + expected + "', but found one of kind '" + kind + "'.",
          "Give the right model.");
    }
  }

  /** Whether a file starts as a model does. */
  public static boolean isModel(InputFile file) {
    try (InputStream bytes = file.open()) {

      return Arrays.equals(
          bytes.readNBytes(ModelWriter.MAGIC.length()), ModelWriter.MAGIC.getBytes(UTF_8));
    } catch (IOException e) {
      throw LineReader.unreadable(file, e);
    }
  }

  private long verifiedLength(long end) {
    CRC32C checksum = new CRC32C();
    long length = 0;
    try (InputStream bytes = file.open()) {
      int read = 1;
      while (read > 0) {
        read = bytes.readNBytes(buffer.array(), 0, (int) Math.min(ModelWriter.CHUNK, end - length));
        checksum.update(buffer.array(), 0, read);
        length += read;
      }
    } catch (IOException e) {
      throw LineReader.unreadable(file, e);
    }
    if (checksum.getValue() != INTACT) {
      throw damaged();
    }
    return length;
  }

  public String kind() {
    return kind;
  }

  /** The file's format version. Throws an {@link InputException} if it is past the newest known. */
  public int formatVersion(int newest) {
    if (formatVersion > newest) {
      throw InputException.in(
          file.name(),
          "Expected a '"
              + kind
              + "' model of format "
              + newest
              + " at most, but found format "
              + formatVersion
              + ".",
          "Use a newer Espalier.");
    }
    return formatVersion;
  }

  /** The error for content that makes no sense. */
  public InputException damaged() {
    return InputException.in(
        file.name(),
        "Expected a whole model, but this one is cut short or damaged.",
        "Copy or train it again.");
  }

  public boolean readBoolean() throws IOException {
    return need(1).get() != 0;
  }

  public int readInt() throws IOException {
    return need(Integer.BYTES).getInt();
  }

  public long readLong() throws IOException {
    return need(Long.BYTES).getLong();
  }

  public double readDouble() throws IOException {
    return need(Double.BYTES).getDouble();
  }

  public String readString() throws IOException {
    return new String(readBytes(), UTF_8);
  }

  public List<String> readStrings() throws IOException {
    List<String> values = new ArrayList<>();
    for (int left = readLength(Integer.BYTES); left > 0; left--) {
      values.add(readString());
    }
    return values;
  }

  public byte[] readBytes() throws IOException {
    byte[] values = new byte[readLength(1)];
    readArray(
        values.length, 1, (from, count) -> buffer.get(buffer.position(), values, from, count));
    return values;
  }

  public short[] readShorts() throws IOException {
    short[] values = new short[readLength(Short.BYTES)];
    readArray(
        values.length,
        Short.BYTES,
        (from, count) -> buffer.asShortBuffer().get(values, from, count));
    return values;
  }

  public int[] readInts() throws IOException {
    int[] values = new int[readLength(Integer.BYTES)];
    readArray(
        values.length,
        Integer.BYTES,
        (from, count) -> buffer.asIntBuffer().get(values, from, count));
    return values;
  }

  public long[] readLongs() throws IOException {
    long[] values = new long[readLength(Long.BYTES)];
    readArray(
        values.length, Long.BYTES, (from, count) -> buffer.asLongBuffer().get(values, from, count));
    return values;
  }

  public float[] readFloats() throws IOException {
    float[] values = new float[readLength(Float.BYTES)];
    readArray(
        values.length,
        Float.BYTES,
        (from, count) -> buffer.asFloatBuffer().get(values, from, count));
    return values;
  }

  public double[] readDoubles() throws IOException {
    double[] values = new double[readLength(Double.BYTES)];
    readArray(
        values.length,
        Double.BYTES,
        (from, count) -> buffer.asDoubleBuffer().get(values, from, count));
    return values;
  }

  /** A count of items of at least so many bytes each, which the rest of the file can hold. */
  public int readLength(int width) throws IOException {
    int length = readInt();
    if (length < 0 || (long) length * width > unread + buffer.remaining()) {
      throw damaged();
    }
    return length;
  }

  private void readArray(int length, int width, ModelWriter.Copier copier) throws IOException {
    int from = 0;
    while (from < length) {
      int count = Math.min(length - from, need(width).remaining() / width);
      copier.copy(from, count);
      buffer.position(buffer.position() + count * width);
      from += count;
    }
  }

  private ByteBuffer need(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      buffer.compact();
      int wanted = (int) Math.max(0, Math.min(buffer.remaining(), unread));
      int read = in.readNBytes(buffer.array(), buffer.position(), wanted);
      unread -= read;
      if (buffer.position(buffer.position() + read).flip().remaining() < bytes) {
        throw damaged();
      }
    }
    return buffer;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
