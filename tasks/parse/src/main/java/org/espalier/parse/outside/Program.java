package org.espalier.parse.outside;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.espalier.api.InputFile;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;

/**
 * What an outside parser's commands are filled with.
 *
 * @param files the program's own files by name, in the order in which they were given
 * @param setting the user's text for {@code {setting}}
 */
record Program(Map<String, byte[]> files, String setting, int seed) {
  static Program of(List<InputFile> given, String setting, int seed) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (InputFile file : given) {
      String name = String.valueOf(file.path().getFileName());
      while (files.containsKey(name)) {
        name = files.size() + "-" + name;
      }
      try {
        files.put(name, Files.readAllBytes(file.path()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new Program(files, setting, seed);
  }

  Program withSeed(int other) {
    return new Program(files, setting, other);
  }

  void write(ModelWriter out) throws IOException {
    writeFiles(files, out);
    out.writeString(setting);
    out.writeInt(seed);
  }

  /** Format 1 has only the files' contents. */
  static Program read(ModelReader in, int format) throws IOException {
    if (format > 1) {
      return new Program(readFiles(in), in.readString(), in.readInt());
    }
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (int left = in.readLength(Integer.BYTES); left > 0; left--) {
      files.put("program-" + files.size(), in.readBytes());
    }
    return new Program(files, "", 1);
  }

  static void writeFiles(Map<String, byte[]> files, ModelWriter out) throws IOException {
    out.writeStrings(List.copyOf(files.keySet()));
    for (byte[] file : files.values()) {
      out.writeBytes(file);
    }
  }

  static Map<String, byte[]> readFiles(ModelReader in) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (String name : in.readStrings()) {
      files.put(name, in.readBytes());
    }
    return files;
  }
}
