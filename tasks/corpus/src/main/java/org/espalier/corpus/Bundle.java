package org.espalier.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Parameter;

/**
 * The files of a whole translation system: a folder, or a zip archive of one. Its index has the
 * settings and each part's size. Parts have fixed names, so no name in an archive becomes a path.
 */
public final class Bundle {
  /** The card, for people to read. */
  public static final String CARD = "README.md";

  private static final String INDEX = "system.properties";
  private static final String FORMAT = "format";
  private static final String SIZE = "size.";
  private static final String REMEDY = "Give what 'espalier bundle' wrote, unchanged.";

  /** For every task that takes a bundle. */
  public static final Input INPUT =
      Input.of("system", "A folder or zip file from bundle.").orFolderWith(INDEX);

  /** What a bundle may hold. */
  public enum Part {
    TOKENIZER,
    PARSER,
    CONVERTER,
    RULES,
    TABLE,
    LM,
    WEIGHTS,
    RECASER,
    DETOKENIZER;

    /** The name of its file, and of the input that gives it. */
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final String name;
  private final Map<Part, InputFile> parts;
  private final Map<String, String> settings;

  /** A bundle of files that lie anywhere. */
  public Bundle(String name, Map<Part, InputFile> parts, Map<String, String> settings) {
    this.name = name;
    this.parts = parts;
    this.settings = settings;
  }

  /** Opens a folder, its index, or an archive, which is unpacked into the empty scratch folder. */
  public static Bundle open(InputFile given, Path scratch) throws IOException {
    Path index = Files.isDirectory(given.path()) ? given.path().resolve(INDEX) : given.path();
    if (Files.isRegularFile(index) && !index.endsWith(INDEX) && Compression.isZip(given)) {
      unpack(given, scratch);
      index = scratch.resolve(INDEX);
    }
    if (!index.endsWith(INDEX) || !Files.isRegularFile(index)) {
      throw InputException.in(given.name(), "This is no translation system.", REMEDY);
    }
    Map<String, String> settings = new TreeMap<>();
    Text.lines(new InputFile(index, given.name() + "/" + INDEX, Optional.empty()))
        .map(line -> line.split("=", 2))
        .forEach(pair -> settings.put(pair[0].strip(), pair[pair.length - 1].strip()));
    if (!"1".equals(settings.get(FORMAT))) {
      throw InputException.in(
          given.name(),
          "Expected a system of format 1, but found "
              + Text.quote(settings.getOrDefault(FORMAT, "none"))
              + ".",
          "Use a newer Espalier.");
    }
    Map<Part, InputFile> parts = new EnumMap<>(Part.class);
    for (Part part : Part.values()) {
      String size = settings.get(SIZE + part.id());
      Path file = index.resolveSibling(part.id());
      if (size == null) {
        continue;
      }
      if (!Files.isRegularFile(file) || !size.equals(Long.toString(Files.size(file)))) {
        throw InputException.in(
            given.name(),
            "Its file '" + part.id() + "' is missing or has changed.",
            "Copy the system again, or bundle it anew.");
      }
      parts.put(
          part,
          new InputFile(file, given.name() + "/" + part.id(), Optional.empty(), given.monitor()));
    }
    return new Bundle(given.name(), parts, settings);
  }

  private static void unpack(InputFile archive, Path folder) throws IOException {
    Set<String> wanted = new HashSet<>(List.of(INDEX));
    Stream.of(Part.values()).forEach(part -> wanted.add(part.id()));
    try (ZipFile zip = new ZipFile(archive.path().toFile(), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry : zip.stream().toList()) {
        String last = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
        if (wanted.remove(last)) {
          try (InputStream content = Compression.limited(zip.getInputStream(entry), archive)) {
            Files.copy(content, folder.resolve(last));
          }
        }
      }
    } catch (ZipException e) {
      throw Compression.damaged(archive, "zip");
    }
  }

  public Optional<InputFile> find(Part part) {
    return Optional.ofNullable(parts.get(part));
  }

  /** Throws an {@link InputException} if there is no such part. */
  public InputFile get(Part part) {
    return find(part)
        .orElseThrow(
            () ->
                InputException.in(
                    name,
                    "This system has no " + part.id() + ".",
                    "Bundle it with --" + part.id() + "."));
  }

  /** A setting, or the parameter's default. */
  public <T> T get(Parameter<T> parameter) {
    return Optional.ofNullable(settings.get(parameter.name()))
        .map(parameter::parse)
        .or(parameter::fallback)
        .orElseThrow(
            () ->
                InputException.in(
                    name, "It lacks the setting '" + parameter.name() + "'.", REMEDY));
  }

  /** Writes an archive. Nothing is compressed, so that its bytes are the same on every machine. */
  public void write(Path archive, String card) throws IOException {
    StringBuilder index = new StringBuilder(FORMAT + " = 1\n");
    new TreeMap<>(settings).forEach((key, value) -> index.append(key + " = " + value + "\n"));
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)))) {
      add(zip, CARD, () -> new ByteArrayInputStream(card.getBytes(UTF_8)));
      for (Map.Entry<Part, InputFile> part : new TreeMap<>(parts).entrySet()) {
        long size = add(zip, part.getKey().id(), part.getValue()::open);
        index.append(SIZE + part.getKey().id() + " = " + size + "\n");
      }
      add(zip, INDEX, () -> new ByteArrayInputStream(index.toString().getBytes(UTF_8)));
    }
  }

  private interface Content {
    InputStream open() throws IOException;
  }

  private static long add(ZipOutputStream zip, String member, Content content) throws IOException {
    ZipEntry entry = new ZipEntry(member);
    entry.setMethod(ZipEntry.STORED);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    try (CheckedInputStream bytes = new CheckedInputStream(content.open(), new CRC32())) {
      entry.setSize(bytes.transferTo(OutputStream.nullOutputStream()));
      entry.setCrc(bytes.getChecksum().getValue());
    }
    zip.putNextEntry(entry);
    try (InputStream bytes = content.open()) {
      return bytes.transferTo(zip);
    }
  }
}
