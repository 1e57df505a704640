package org.espalier.workflows.internal.tasks;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The most memory and disk that the processes started by this one were seen to use, on Linux. */
final class Footprint {
  static final Path PROC = Path.of("/proc");
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s+([0-9]+) kB");
  private static final long SHORTEST_PAUSE_MILLIS = 50;
  private static final long PAUSES_PER_RUN = 200;

  private long memoryBytes;
  private long diskBytes;

  /** The peak resident memory of the largest process. */
  synchronized long memoryBytes() {
    return memoryBytes;
  }

  /** The peak size of all files open for writing. This includes those that have no name. */
  synchronized long diskBytes() {
    return diskBytes;
  }

  /** Looks until the thread is interrupted. Looking has a cost, so the pauses grow. */
  void watch() {
    try {
      for (long waited = 0; ; ) {
        look();
        long pause = Math.max(SHORTEST_PAUSE_MILLIS, waited / PAUSES_PER_RUN);
        Thread.sleep(pause);
        waited += pause;
      }
    } catch (InterruptedException finished) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void look() {
    Map<Object, Long> sizes = new HashMap<>();
    for (ProcessHandle process : ProcessHandle.current().descendants().toList()) {
      try {
        look(PROC.resolve(Long.toString(process.pid())), sizes);
      } catch (IOException | DirectoryIteratorException ended) {
        // The process has ended or closed a file. The next look counts what is left.
      }
    }
    diskBytes = Math.max(diskBytes, sizes.values().stream().mapToLong(size -> size).sum());
  }

  private void look(Path process, Map<Object, Long> sizes) throws IOException {
    // Until a new process has started its program, it shows the memory and files of this one.
    if (Files.mismatch(process.resolve("cmdline"), PROC.resolve("self/cmdline")) < 0) {
      return;
    }
    Matcher found = PEAK.matcher(Files.readString(process.resolve("status")));
    if (found.find()) {
      memoryBytes = Math.max(memoryBytes, Long.parseLong(found.group(1)) << 10);
    }
    try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(process.resolve("fd"))) {
      for (Path descriptor : descriptors) {
        // The link's own permissions tell how the file was opened.
        if (Files.getPosixFilePermissions(descriptor, NOFOLLOW_LINKS).contains(OWNER_WRITE)) {
          BasicFileAttributes file = Files.readAttributes(descriptor, BasicFileAttributes.class);
          sizes.put(file.fileKey(), file.size());
        }
      }
    }
  }
}
