package org.espalier.workflows.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.espalier.api.InputException;

/**
 * A place that the user named for an output, with its links resolved once, so that the place that
 * was checked is the place that is written. A file is replaced whole and keeps its mode. A device,
 * a pipe, or a descriptor such as {@code /dev/stdout} is written through.
 *
 * @param name as the user wrote it
 */
public record Destination(String name, Path path) {
  /** The name of standard output. */
  public static final String STANDARD = "-";

  private static final int MOST_LINKS = 40;
  private static final Path STANDARD_OUTPUT = Path.of("/dev/fd/1");
  private static final Path STANDARD_ERROR = Path.of("/dev/fd/2");
  private static final Pattern DESCRIPTOR =
      Pattern.compile(
          "(?:/dev|/proc/" + ProcessHandle.current().pid() + "(?:/task/[0-9]+)?)/fd/([0-9]+)");

  /** The last octal digit of a descriptor's flags in proc(5), when it is open only for reading. */
  private static final Pattern READ_ONLY = Pattern.compile("flags:\\s*[0-7]*0\\n");

  /** Writes an output's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Throws an {@link InputException} if nothing could be written there. */
  public static Destination of(String name) throws IOException {
    if (name.equals(STANDARD)) {
      return new Destination(name, STANDARD_OUTPUT);
    }
    Path path = Path.of(name).toAbsolutePath();
    for (int links = 0; links < MOST_LINKS; links++) {
      if (Files.isDirectory(path)) {
        throw InputException.in(name, "This is a folder.", "Name a file to write.");
      }
      Path folder = requireNonNull(path.getParent());
      if (!Files.isDirectory(folder)) {
        throw noFolder(name);
      }
      path = folder.toRealPath().resolve(path.getFileName());
      Matcher descriptor = DESCRIPTOR.matcher(path.toString());
      if (descriptor.matches()) {
        return descriptor(name, descriptor.group(1));
      }
      if (!Files.isSymbolicLink(path)) {
        if (!isDevice(path) && !Files.isWritable(folder)) {
          throw noFolder(name);
        }
        return new Destination(name, path);
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw InputException.in(name, "This link leads back to itself.", "Name a file to write.");
  }

  /** A descriptor that the shell did not open for writing is one of Java's own files. */
  private static Destination descriptor(String name, String number) throws IOException {
    Path path = STANDARD_OUTPUT.resolveSibling(number);
    Path info = Path.of("/proc/self/fdinfo", number);
    if (!Files.exists(path)
        || (Files.exists(info) && READ_ONLY.matcher(Files.readString(info)).find())) {
      throw InputException.in(
          name,
          "This is not open for writing.",
          "Open it in the shell, as in " + number + ">FILE.");
    }
    return new Destination(name, path);
  }

  private static InputException noFolder(String name) {
    return InputException.in(
        name,
        "Its folder is missing or cannot be written to.",
        "Create the folder, or write elsewhere.");
  }

  /** Whether a path exists and is neither a file nor a folder. */
  public static boolean isDevice(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  /** Whether writing here would change a file. */
  public boolean overlaps(Path file) throws IOException {
    return Files.isRegularFile(path) && Files.exists(file) && Files.isSameFile(path, file);
  }

  /** Whether it is written through, and not replaced. */
  public boolean isStream() {
    return DESCRIPTOR.matcher(path.toString()).matches() || isDevice(path);
  }

  public void write(String text, Terminal terminal) throws IOException {
    write(out -> out.write(text.getBytes(UTF_8)), terminal);
  }

  /** Copies a file. One that is gzip already is not compressed again. */
  public void copy(Path file, Terminal terminal) throws IOException {
    boolean gzip;
    try (InputStream start = Files.newInputStream(file)) {
      gzip = start.read() == 0x1f && start.read() == 0x8b;
    }
    write(out -> Files.copy(file, out), !gzip && name.endsWith(".gz"), terminal);
  }

  /** The content is gzipped if the name ends in {@code .gz}. */
  public void write(Content content, Terminal terminal) throws IOException {
    write(content, name.endsWith(".gz"), terminal);
  }

  private void write(Content plain, boolean gzip, Terminal terminal) throws IOException {
    Content content = gzip ? gzipped(plain) : plain;
    try {
      if (path.equals(STANDARD_OUTPUT) || path.equals(STANDARD_ERROR)) {
        PrintStream out = path.equals(STANDARD_OUTPUT) ? terminal.out() : terminal.err();
        content.writeTo(out);
        if (out.checkError()) {
          throw new IOException("Standard output was closed or is full.");
        }
      } else if (isStream()) {
        pour(content, Files.newOutputStream(path, StandardOpenOption.APPEND));
      } else {
        replace(content);
      }
    } catch (IOException e) {
      throw new Failure.Reported(Failure.of(e, name));
    }
  }

  private static Content gzipped(Content plain) {
    return file -> {
      try (OutputStream out = new GZIPOutputStream(file, 1 << 16)) {
        plain.writeTo(out);
      }
    };
  }

  private static void pour(Content content, OutputStream file) throws IOException {
    try (file) {
      content.writeTo(file);
    }
  }

  private void replace(Content content) throws IOException {
    Path aside = path.resolveSibling(".espalier-" + UUID.randomUUID());
    try {
      try (OutputStream file = Files.newOutputStream(aside)) {
        keepMode(aside);
        pour(content, file);
      }
      Files.move(aside, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(aside);
    }
  }

  private void keepMode(Path aside) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(aside, PosixFileAttributeView.class);
    if (view == null || !Files.exists(path)) {
      return;
    }
    PosixFileAttributes before = Files.readAttributes(path, PosixFileAttributes.class);
    try {
      view.setPermissions(before.permissions());
      view.setGroup(before.group());
      view.setOwner(before.owner());
    } catch (FileSystemException e) {
      // Only root may give a file away, and some file systems have no modes.
    }
  }
}
