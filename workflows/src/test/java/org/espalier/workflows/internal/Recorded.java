package org.espalier.workflows.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The made-up sentences, and the spec that runs every task on them. */
public final class Recorded {
  static final Path RESOURCES =
      Path.of(System.getProperty("espalier.home"), "workflows/src/test/resources");
  public static final Path FOLDER = RESOURCES.resolve("recorded");

  private Recorded() {}

  /** Whether tests are to write down what they find, with -Drecord=true. */
  static boolean isRecording() {
    return Boolean.getBoolean("record");
  }

  /** Copies the files into a folder, and returns it. */
  static Path copy(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName().toString()));
      }
    }
    return folder;
  }
}
