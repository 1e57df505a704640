package org.espalier.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.jcraft.jzlib.Deflater;
import com.jcraft.jzlib.DeflaterOutputStream;
import com.jcraft.jzlib.JZlib;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.BiFunction;
import java.util.zip.CRC32;
import org.espalier.api.Call;
import org.espalier.api.Cursor;
import org.espalier.api.InputFile;
import org.espalier.api.Parameter;
import org.espalier.api.Source;

/**
 * Forests and n-best lists, with each sentence's text compressed as a gzip member of its own (RFC
 * 1952). So the file is ordinary gzip, and the outputs of shards join end to end. Each member's
 * header gives its size and its number of lines, so that a reader can jump from one to the next.
 */
public final class Compact {
  /** For every task that writes forests or n-best lists. */
  public static final Parameter<Boolean> PARAMETER =
      Parameter.flag(
          "compact",
          "Write trees, lists or forests as gzip with a member for each sentence, which shards can"
              + " jump through. zcat gives the text.");

  /** Deflate, no time, an unknown system, and an extra field called Es of eight bytes. */
  private static final byte[] START = HexFormat.of().parseHex("1f8b08040000000000ff0c0045730800");

  private static final int HEADER = START.length + 2 * Integer.BYTES;
  private static final int TRAILER = 2 * Integer.BYTES;
  private static final int LEVEL = 6;

  /** Where a record begins, after so many bytes, lines and records. */
  private record Offset(long bytes, long lines, long records) {
    static final Offset ZERO = new Offset(0, 0, 0);
  }

  private Compact() {}

  /** The bytes of one sentence's whole record, compact if the call's {@link #PARAMETER} is set. */
  public static byte[] encode(String record, Call call) {
    return call.get(PARAMETER) && !record.isEmpty() ? member(record) : record.getBytes(UTF_8);
  }

  static byte[] member(String record) {
    byte[] text = record.getBytes(UTF_8);
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    // The JDK would use the system's zlib, whose bytes differ from one system to another.
    try (OutputStream out =
        new DeflaterOutputStream(deflated, new Deflater(LEVEL, JZlib.MAX_WBITS, true))) {
      out.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    CRC32 checksum = new CRC32();
    checksum.update(text);
    int size = HEADER + deflated.size() + TRAILER;
    return ByteBuffer.allocate(size)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(START)
        .putInt(size)
        .putInt((int) record.chars().filter(character -> character == '\n').count())
        .put(deflated.toByteArray())
        .putInt((int) checksum.getValue())
        .putInt(text.length)
        .array();
  }

  /**
   * The records of any text file. If it is compact, the text of those not asked for is never read.
   *
   * @param reader takes the lines from some record on, and that record's index
   */
  public static <T> Source<T> records(
      InputFile file, BiFunction<Cursor<String>, Long, Cursor<T>> reader) {
    return source(file, reader::apply);
  }

  static <T> Source<T> source(InputFile file, BiFunction<LineReader, Long, Cursor<T>> reader) {
    return Source.seeking(
        file.name(),
        index -> {
          Offset offset = index == 0 ? Offset.ZERO : find(file, index);
          LineReader lines = new LineReader(file, offset.bytes, offset.lines);
          return new Source.Place<>(reader.apply(lines, offset.records), offset.records);
        });
  }

  /** The offset of a record or of the file's end; or zero, if other bytes come before that. */
  private static Offset find(InputFile file, long index) {
    ByteBuffer header = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
    Offset at = Offset.ZERO;
    try (FileChannel channel = FileChannel.open(file.path())) {
      for (long end = channel.size(); at.bytes < end; ) {
        int read = channel.read(header.clear(), at.bytes);
        int size = header.getInt(START.length);
        if (read < HEADER
            || !Arrays.equals(START, 0, START.length, header.array(), 0, START.length)
            || size < HEADER + TRAILER
            || size > end - at.bytes) {
          return Offset.ZERO;
        }
        if (at.records == index) {
          break;
        }
        int lines = header.getInt(START.length + Integer.BYTES);
        at = new Offset(at.bytes + size, at.lines + lines, at.records + 1);
      }
      return at;
    } catch (IOException e) {
      throw LineReader.unreadable(file, e);
    }
  }
}
