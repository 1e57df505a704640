package org.espalier.workflows.internal;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * What the file system says of a file, which differs after any write to it. It holds the time of
 * the last change of status, which no program can set back, so it also differs once an edit has
 * been undone, and for a copy.
 */
public final class Stamp {
  private static final boolean UNIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
  private static final List<String> NAMES =
      UNIX
          ? List.of("ctime", "ino", "lastModifiedTime", "size")
          : List.of("lastModifiedTime", "size");
  private static final String ATTRIBUTES = (UNIX ? "unix:" : "") + String.join(",", NAMES);

  private Stamp() {}

  /** Empty if the file is not there. */
  public static String of(Path file) {
    StringBuilder stamp = new StringBuilder();
    try {
      Map<String, Object> values = Files.readAttributes(file, ATTRIBUTES);
      for (String name : NAMES) {
        Object value = values.get(name);
        stamp
            .append(value instanceof FileTime time ? time.to(TimeUnit.NANOSECONDS) : value)
            .append(' ');
      }
    } catch (IOException e) {
      return "";
    }
    return stamp.toString();
  }
}
