package org.espalier.workflows.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.espalier.api.Folders;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.Destination;
import org.espalier.workflows.internal.Failure;

/** A new folder for an output. It appears whole or not at all. */
record FolderTarget(String name, Path path) {
  /** Refuses, before any work, a place that could not be written or would lose something. */
  static FolderTarget of(String name) throws IOException {
    Path path = Path.of(name).toAbsolutePath().normalize();
    if (Files.isDirectory(path)) {
      try (Stream<Path> inside = Files.list(path)) {
        if (inside.findAny().isEmpty()) {
          return new FolderTarget(name, path.toRealPath());
        }
      }
    }
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw InputException.in(name, "This exists.", "Name a new folder, or delete this first.");
    }
    return new FolderTarget(name, Destination.of(path.toString()).path());
  }

  /** Whether a name for an archive means a folder of its files. */
  static boolean isMeant(String name) {
    return !name.endsWith(".zip") && !name.equals(Destination.STANDARD);
  }

  /** Writes files into a folder. */
  interface Filler {
    void fill(Path folder) throws IOException;
  }

  void fill(Filler filler) throws IOException {
    Path aside = path.resolveSibling(".espalier-" + UUID.randomUUID());
    try {
      filler.fill(Files.createDirectory(aside));
      Files.move(aside, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new Failure.Reported(Failure.of(e, name));
    } finally {
      Folders.delete(aside);
    }
  }

  /** Takes a zip archive of plain files. */
  void unpack(Path archive) throws IOException {
    fill(
        folder -> {
          try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
              try (InputStream content = zip.getInputStream(entry)) {
                Files.copy(
                    content,
                    folder.resolve(requireNonNull(Path.of(entry.getName()).getFileName())));
              }
            }
          }
        });
  }
}
