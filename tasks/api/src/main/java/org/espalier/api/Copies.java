package org.espalier.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Copies files into a mirror of their folders. All else in those folders is linked, so a script
 * that was copied still finds the modules and libraries around it.
 */
final class Copies {
  /** A fuller folder is a store or a heap of data, and nobody's program. */
  private static final int MOST_NEIGHBOURS = 1000;

  private Copies() {}

  static List<InputFile> of(List<InputFile> files, Path mirror) throws IOException {
    List<InputFile> copies = new ArrayList<>();
    Set<Path> folders = new TreeSet<>();
    for (InputFile file : files) {
      Path real = file.path().toRealPath();
      Path copy = mirrored(real, mirror);
      Files.createDirectories(requireNonNull(copy.getParent()));
      Files.copy(
          real, copy, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
      // A program may go by the name that it was given, which for a link is not its target's.
      Path given = file.path().toAbsolutePath();
      Path named = requireNonNull(given.getParent()).toRealPath().resolve(given.getFileName());
      Path entry = mirrored(named, mirror);
      if (!Files.exists(entry)) {
        Files.createDirectories(requireNonNull(entry.getParent()));
        Files.createSymbolicLink(entry, copy);
      }
      copies.add(new InputFile(entry, file.name(), file.encoding()));
      for (Path path : List.of(real, named)) {
        for (Path folder = path.getParent(); folder != null; folder = folder.getParent()) {
          folders.add(folder);
        }
      }
    }
    for (Path folder : folders) {
      for (Path neighbour : entries(folder)) {
        if (!Files.exists(mirrored(neighbour, mirror), LinkOption.NOFOLLOW_LINKS)) {
          Files.createSymbolicLink(mirrored(neighbour, mirror), neighbour);
        }
      }
    }
    return copies;
  }

  private static Path mirrored(Path path, Path mirror) {
    return mirror.toAbsolutePath().resolve(requireNonNull(path.getRoot()).relativize(path));
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> entries = listing.limit(MOST_NEIGHBOURS + 1).toList();
      return entries.size() > MOST_NEIGHBOURS ? List.of() : entries;
    } catch (AccessDeniedException e) {
      return List.of();
    }
  }
}
