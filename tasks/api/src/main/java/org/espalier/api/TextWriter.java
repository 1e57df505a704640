package org.espalier.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes UTF-8 with LF line ends. Its exceptions are unchecked, so that it suits a lambda. */
public final class TextWriter implements AutoCloseable {
  private final OutputStream out;

  public TextWriter(Path path) {
    try {
      out = new BufferedOutputStream(Files.newOutputStream(path), 1 << 16);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  TextWriter(OutputStream out) {
    this.out = out;
  }

  /** Writes text that has its own line ends. */
  public void write(CharSequence text) {
    writeBytes(text.toString().getBytes(UTF_8));
  }

  /** Writes text that is already encoded, and perhaps compressed. */
  public void writeBytes(byte[] bytes) {
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void line(CharSequence text) {
    write(text + "\n");
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
