package org.espalier.api;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/**
 * A file to read, as often as needed.
 *
 * @param name what messages call it
 * @param encoding how to read it if it is text and not Unicode
 * @param monitor hears what a reader finds doubtful in the file
 */
public record InputFile(Path path, String name, Optional<Charset> encoding, Monitor monitor) {
  /** A file whose warnings go unheard. */
  public InputFile(Path path, String name, Optional<Charset> encoding) {
    this(path, name, encoding, Monitor.SILENT);
  }

  public static InputFile of(Path path) {
    return new InputFile(path, path.toString(), Optional.empty());
  }

  /** The file's bytes, decompressed if they are gzip, whatever the file is called. */
  public InputStream open() throws IOException {
    return open(0);
  }

  /** Likewise, from an offset in the file as it is stored. */
  public InputStream open(long offset) throws IOException {
    requireReadable();
    InputStream bytes = new BufferedInputStream(Files.newInputStream(path), 1 << 16);
    try {
      bytes.skipNBytes(offset);
      bytes.mark(2);
      boolean gzip = bytes.read() == 0x1f && bytes.read() == 0x8b;
      bytes.reset();
      return gzip ? new BufferedInputStream(new GZIPInputStream(bytes, 1 << 16), 1 << 16) : bytes;
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /** Throws an {@link InputException} unless this is a file that can be read. */
  public void requireReadable() {
    if (Files.isDirectory(path)) {
      throw InputException.in(name, "This is a folder.", "Name a file.");
    }
    if (!Files.exists(path)) {
      throw InputException.in(name, "There is no such file.", "Check the path.");
    }
    if (!Files.isReadable(path)) {
      throw InputException.in(name, "The file cannot be read.", "Check its permissions.");
    }
  }

  /** Warns about this file. A task's user hears each warning once, however often it is read. */
  public void warn(String message) {
    monitor.warn(name + ": " + message);
  }
}
