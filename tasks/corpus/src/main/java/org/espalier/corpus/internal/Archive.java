package org.espalier.corpus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveException;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.ArchiveStreamFactory;
import org.espalier.api.Call;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.Compression;

/** Some files of a repository's archive. No name in the archive ever becomes a path. */
final class Archive {
  /** Sees the files of an archive in turn. */
  interface Visitor {
    /** Returns whether to go on. */
    boolean visit(String name, InputStream content) throws IOException;
  }

  private final InputFile file;
  private final SortedMap<String, InputFile> members = new TreeMap<>();

  /**
   * Copies the wanted files to a scratch folder, and refuses an archive that has none.
   *
   * @param wanted tests a path below the archive's one top folder
   */
  Archive(InputFile file, Predicate<String> wanted, Call call) throws IOException {
    this.file = file;
    Path folder = call.scratch();
    walk(
        file,
        (name, content) -> {
          String path = name.substring(name.indexOf('/') + 1);
          if (wanted.test(path) && !members.containsKey(path)) {
            Path copy = folder.resolve(Integer.toString(members.size()));
            Files.copy(content, copy);
            members.put(path, new InputFile(copy, file.name() + "/" + path, Optional.empty()));
          }
          return true;
        });
    if (members.isEmpty()) {
      throw lacks("file of this corpus");
    }
  }

  /** Reads a zip file or a tar file of any compression, and returns whether the visitor stopped. */
  static boolean walk(InputFile file, Visitor visitor) throws IOException {
    try (InputStream bytes = Compression.isZip(file) ? file.open() : Compression.open(file);
        ArchiveInputStream<?> archive =
            new ArchiveStreamFactory(UTF_8.name()).createArchiveInputStream(bytes)) {
      InputStream content = Compression.limited(archive, file);
      for (ArchiveEntry entry = archive.getNextEntry();
          entry != null;
          entry = archive.getNextEntry()) {
        if (!entry.isDirectory() && !visitor.visit(entry.getName(), content)) {
          return true;
        }
      }
      return false;
    } catch (ArchiveException | EOFException | ZipException e) {

      throw InputException.in(
          file.name(),
          "Expected a whole tar or zip archive.",
          "Check the file, or download it again.");
    }
  }

  /** By path. */
  SortedMap<String, InputFile> members() {
    return members;
  }

  InputFile get(String path) {
    return Optional.ofNullable(members.get(path)).orElseThrow(() -> lacks(path));
  }

  /** A path's last part, without its extension. */
  static String stem(String path) {
    return path.substring(path.lastIndexOf('/') + 1, path.lastIndexOf('.'));
  }

  private InputException lacks(String what) {
    return InputException.in(
        file.name(),
        "The archive has no " + what + ".",
        "Give the archive of the corpus's repository, with all its files in one top folder.");
  }
}
