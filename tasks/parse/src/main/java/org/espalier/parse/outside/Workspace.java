package org.espalier.parse.outside;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.espalier.api.Folders;
import org.espalier.api.Subprocess;

/**
 * A temporary folder for one call of an outside program. The program works in {@code model/}, which
 * holds what its training left there; its own files and the data lie beside that.
 */
final class Workspace implements AutoCloseable {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([a-z]+)}");

  private final Path root;
  private final Map<String, String> placeholders = new HashMap<>();

  Workspace(List<byte[]> program, Map<String, byte[]> model) throws IOException {
    root = Files.createTempDirectory("espalier-outside").toAbsolutePath();
    Files.createDirectory(path("model"));
    StringJoiner files = new StringJoiner(File.pathSeparator);
    for (int index = 0; index < program.size(); index++) {
      Path file = Files.write(path("program-" + index), program.get(index));
      file.toFile().setExecutable(true);
      files.add(file.toString());
    }
    placeholders.put("program", files.toString());
    for (String name : List.of("treebank", "input", "output")) {
      placeholders.put(name, path(name).toString());
    }
    for (Map.Entry<String, byte[]> file : model.entrySet()) {
      Path path = path("model").resolve(file.getKey()).normalize();
      if (!path.startsWith(path("model"))) {
        throw new IOException("The model names a file outside its folder: " + file.getKey());
      }
      Files.createDirectories(requireNonNull(path.getParent()));
      Files.write(path, file.getValue());
    }
  }

  Path path(String name) {
    return root.resolve(name);
  }

  /**
   * Runs a command. Where it does not name the input or the output, they are its standard streams.
   */
  void run(List<String> command, int nbest, Duration timeout) throws IOException {
    placeholders.put("nbest", Integer.toString(nbest));
    ProcessBuilder program =
        new ProcessBuilder(command.stream().map(this::filled).toList())
            .directory(path("model").toFile());
    if (Files.exists(path("input"))) {
      if (command.stream().noneMatch(argument -> argument.contains("{input}"))) {
        program.redirectInput(path("input").toFile());
      }
      if (command.stream().noneMatch(argument -> argument.contains("{output}"))) {
        program.redirectOutput(path("output").toFile());
      }
    }
    Subprocess.run(program, path("log"), timeout);
  }

  private String filled(String argument) {
    return PLACEHOLDER
        .matcher(argument)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(placeholders.getOrDefault(found.group(1), found.group())));
  }

  /** The files in the program's folder, by their paths in it. */
  Map<String, byte[]> model() throws IOException {
    Map<String, byte[]> model = new TreeMap<>();
    try (Stream<Path> files = Files.walk(path("model"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        model.put(path("model").relativize(file).toString(), Files.readAllBytes(file));
      }
    }
    return model;
  }

  @Override
  public void close() throws IOException {
    Folders.delete(root);
  }
}
