package org.espalier.workflows.internal.spec;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputFile;
import org.espalier.api.Names;
import org.espalier.api.Settings;
import org.espalier.workflows.internal.Checksums;
import org.espalier.workflows.internal.plan.Ref;

/** Turns the names of files into references that are keyed by content. */
final class DataFiles {
  private static final String CORPUS = "corpus:";
  private static final String MODELS = "models:";

  private final Corpora corpora;
  private final Function<String, Path> models;
  private final Map<String, String> checksums = new HashMap<>();
  private final Map<List<Object>, List<Declaration>> code = new HashMap<>();

  DataFiles(Corpora corpora, Function<String, Path> models) {
    this.corpora = corpora;
    this.models = models;
  }

  Ref ref(Value value, Input input, Position usedAt) {
    if (value instanceof Value.File file) {
      return file.ref();
    }
    if (!(value instanceof Value.Text name)) {
      throw value.unexpected("a file", usedAt);
    }
    URL builtIn = input.builtIns().get(name.text());
    if (builtIn != null) {
      return new Ref(
          Ref.Kind.BUILT_IN, name.text(), checksum(builtIn.toString(), builtIn::openStream), "");
    }
    if (name.text().startsWith(CORPUS)) {
      return ref(corpora.find(name.text().substring(CORPUS.length()), name.at()), input, usedAt)
          .named(name.text());
    }
    Path path =
        name.text().startsWith(MODELS)
            ? name.at().check(() -> models.apply(name.text()))
            : resolve(name.at().folder(), name);
    if (checksums.containsKey(path.toAbsolutePath().toString())) {
      return file(path, name.text());
    }
    if (!Files.exists(path)) {
      throw name.at()
          .fault(
              "There is no file '" + path + "'.",
              input.builtIns().isEmpty()
                  ? name.at().pathRule() + "."
                  : Names.suggest(name.text(), input.builtIns().keySet()));
    }
    name.at()
        .check(
            () -> {
              InputFile.of(path).requireReadable();
              return path;
            });
    return file(path, name.text());
  }

  /** The files that a step's parameters name. */
  List<Ref> named(Settings settings) {
    return Stream.concat(
            settings.signature().task().namedFiles(settings).stream(),
            settings.signature().variants().values().stream()
                .flatMap(variant -> variant.namedFiles(settings).stream()))
        .map(path -> file(path, path.toString()))
        .toList();
  }

  /** The code that a file chooses when it is given to an input. */
  List<Declaration> chosenCode(Input input, Ref file) {
    return code.computeIfAbsent(
        List.of(input.code(), file.location()),
        key -> input.code().chosenBy(InputFile.of(Path.of(file.location()))));
  }

  private Ref file(Path path, String name) {
    String location = path.toAbsolutePath().toString();
    return new Ref(
        Ref.Kind.FILE, location, checksum(location, () -> Files.newInputStream(path)), name);
  }

  static Path resolve(Path folder, Value.Text name) {
    try {
      return folder.resolve(name.text());
    } catch (InvalidPathException e) {
      throw name.at().fault("'" + name.text() + "' is no path.", "Correct it.");
    }
  }

  private interface Opener {
    InputStream open() throws IOException;
  }

  private String checksum(String location, Opener opener) {
    return checksums.computeIfAbsent(
        location,
        key -> {
          try (InputStream content = opener.open()) {
            return Checksums.of(content);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
