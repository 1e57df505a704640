package org.espalier.translate.internal.storage;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The temporary files of one piece of work, and the memory that it may sort in. A file loses its
 * name as soon as it is open, so its space is freed when it is closed or the process is killed.
 */
public final class Scratch implements AutoCloseable {
  /** Memory for sorting, unless a user asks for another amount. More is hardly faster. */
  public static final int SORT_MEGABYTES = 96;

  private static final int LARGEST_BUFFER = 1 << 15;

  private final Path folder;
  private final long sortBytes;
  private final Set<FileChannel> files = new HashSet<>();
  private ByteBuffer transfer = ByteBuffer.allocate(0);

  /** Sorts in so many bytes, or in a quarter of the heap if that is less. */
  public Scratch(Path folder, long sortBytes) {
    this.folder = folder;
    this.sortBytes = Math.min(sortBytes, Runtime.getRuntime().maxMemory() / 4);
  }

  public Scratch(Path folder) {
    this(folder, (long) SORT_MEGABYTES << 20);
  }

  /** Java's folder for temporary files. */
  public static Path systemFolder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  long sortBytes() {
    return sortBytes;
  }

  /** How many ints to read or write at a time. */
  int bufferSize() {
    return (int) Math.max(4, Math.min(LARGEST_BUFFER, sortBytes / 256));
  }

  synchronized FileChannel newFile() throws IOException {
    FileChannel file =
        FileChannel.open(
            Files.createTempFile(folder, "espalier", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    files.add(file);
    return file;
  }

  synchronized void delete(FileChannel file) {
    files.remove(file);
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes at most a buffer of ints, at an index in a file. */
  synchronized void write(FileChannel file, long index, int[] values, int count)
      throws IOException {
    ByteBuffer bytes = transfer(count);
    bytes.asIntBuffer().put(values, 0, count);
    while (bytes.hasRemaining()) {
      file.write(bytes, Integer.BYTES * index + bytes.position());
    }
  }

  /** Reads at most a buffer of ints, from an index in a file. */
  synchronized void read(FileChannel file, long index, int[] values, int offset, int count)
      throws IOException {
    ByteBuffer bytes = transfer(count);
    while (bytes.hasRemaining()) {
      if (file.read(bytes, Integer.BYTES * index + bytes.position()) < 0) {
        throw new EOFException("A temporary file in " + folder + " was cut short.");
      }
    }
    bytes.flip().asIntBuffer().get(values, offset, count);
  }

  private ByteBuffer transfer(int count) {
    if (transfer.capacity() == 0) {
      transfer =
          ByteBuffer.allocateDirect(Integer.BYTES * bufferSize()).order(ByteOrder.nativeOrder());
    }
    return transfer.clear().limit(Integer.BYTES * count);
  }

  /** Deletes the files that are left. */
  @Override
  public synchronized void close() {
    List.copyOf(files).forEach(this::delete);
  }
}
