package org.espalier.translate.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.ZipException;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.ModelReader;

/**
 * A model that is mapped into memory, so that it opens at once and processes share it.
 *
 * <p>The file starts with a small ordinary model that lists the sizes of the sections. Each section
 * follows at a multiple of 64 bytes, with a checksum for each of its blocks. A checksum of the
 * whole file comes last, by which a release that does not know the format tells it from damage.
 */
public record MappedModel(String kind, int format, List<MappedInts> sections) {
  private static final String MAGIC = "ESPALIER\0";
  private static final int ALIGNMENT = 64;

  /** The format that a file claims to have, or 0 if it does not start as a model of that kind. */
  public static int formatOf(InputFile file, String kind) throws IOException {
    return afterKind(file, kind).getInt(0);
  }

  /** The two ints after the kind, which are the format and the number of sections; or zeros. */
  private static ByteBuffer afterKind(InputFile file, String kind) throws IOException {
    byte[] bytes = new byte[startLength(kind)];
    ByteBuffer start = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (ModelReader.isModel(file)) {
      try (InputStream in = file.open()) {
        in.readNBytes(bytes, 0, bytes.length);
      } catch (EOFException | ZipException e) {
        throw damagedGzip(file);
      }
    }
    int name = MAGIC.length() + Integer.BYTES;
    boolean expected =
        start.getInt(MAGIC.length()) == kind.length()
            && new String(bytes, name, kind.length(), UTF_8).equals(kind);
    return expected
        ? start.slice(name + kind.length(), Long.BYTES).order(ByteOrder.LITTLE_ENDIAN)
        : ByteBuffer.allocate(Long.BYTES);
  }

  private static int startLength(String kind) {
    return MAGIC.length() + kind.length() + 3 * Integer.BYTES;
  }

  /**
   * Opens a model of exactly this kind and format, or throws an {@link InputException} that says
   * what the file is. A gzipped file is first unpacked into a folder.
   */
  public static MappedModel open(InputFile file, String kind, int format, Path folder)
      throws IOException {
    ByteBuffer start = afterKind(file, kind);
    long head =
        startLength(kind)
            + Long.BYTES * Integer.toUnsignedLong(start.getInt(Integer.BYTES))
            + Integer.BYTES;
    // Any other file is read whole, to say what is wrong with it.
    try (ModelReader in =
            new ModelReader(file, kind, start.getInt(0) == format ? head : Long.MAX_VALUE);
        Scratch scratch = new Scratch(folder)) {
      if (in.formatVersion(format) != format) {
        throw in.damaged();
      }
      long[] sizes = in.readLongs();
      try (FileChannel channel = unpacked(file, scratch)) {
        long end = head;
        for (long size : sizes) {
          end = endOfSection(end, size);
        }
        if (end + Integer.BYTES != channel.size()) {
          throw in.damaged();
        }
        return new MappedModel(kind, format, mapSections(channel, head, sizes, in::damaged));
      }
    }
  }

  /** Opens a model's bytes: the file itself, or a temporary copy if it is gzipped. */
  public static FileChannel unpacked(InputFile file, Scratch scratch) throws IOException {
    try (InputStream stored = Files.newInputStream(file.path())) {
      if (stored.read() == MAGIC.charAt(0)) {
        return FileChannel.open(file.path());
      }
    }
    FileChannel copy = scratch.newFile();
    try (InputStream content = file.open()) {
      content.transferTo(Channels.newOutputStream(copy));
    } catch (EOFException | ZipException e) {
      throw damagedGzip(file);
    }
    return copy;
  }

  private static InputException damagedGzip(InputFile file) {
    return InputException.in(
        file.name(), "The gzipped model is cut short or damaged.", "Copy it again.");
  }

  static List<MappedInts> mapSections(
      FileChannel file, long start, long[] sizes, Supplier<InputException> damaged)
      throws IOException {
    List<MappedInts> sections = new ArrayList<>();
    long position = start;
    for (long size : sizes) {
      sections.add(new MappedInts(file, aligned(position), size, damaged));
      position = endOfSection(position, size);
    }
    return List.copyOf(sections);
  }

  static long aligned(long position) {
    return (position + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  }

  private static long endOfSection(long position, long size) {
    return aligned(position) + Integer.BYTES * (size + MappedInts.blocks(size));
  }

  /**
   * Deletes a file that is about to be written again, and returns where to write. Writing into it
   * would pull the data from under any program that has it mapped.
   */
  public static Path unlinked(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      return path;
    }
    Path real = path.toRealPath();
    Files.delete(real);
    return real;
  }

  /** Writes a copy, which checks every block. */
  public void save(Path path) throws IOException {
    new ModelContent(kind, format, sections).write(path);
  }
}
