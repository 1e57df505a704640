package org.espalier.parse.outside;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.espalier.api.Folders;
import org.espalier.api.Monitor;

/**
 * A temporary folder for one call of an outside program. The program works in {@code model/}, which
 * holds what its training left there; its own files, in {@code program/}, and the data lie beside
 * that.
 */
final class Workspace implements AutoCloseable {
  /** Scripts often have variables of the last three names, so those only count as a value. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "\\{(program|treebank|input|output|nbest)}"
              + "|(?<=^|^-[-\\w]{1,40}=)\\{(folder|seed|setting)}");

  private final Definition definition;
  private final Monitor monitor;
  private final Path root;
  private final Map<String, String> placeholders = new HashMap<>();

  Workspace(Definition definition, Program program, Map<String, byte[]> model, Monitor monitor)
      throws IOException {
    this.definition = definition;
    this.monitor = monitor;
    root = Files.createTempDirectory("espalier-outside").toAbsolutePath();
    unpack(model, path("model"));
    StringJoiner files = new StringJoiner(File.pathSeparator);
    for (Path file : unpack(program.files(), path("program"))) {
      file.toFile().setExecutable(true);
      files.add(file.toString());
    }
    placeholders.put("program", files.toString());
    placeholders.put("folder", path("program").toString());
    placeholders.put("seed", Integer.toString(program.seed()));
    placeholders.put("setting", program.setting());
    for (String name : List.of("treebank", "input", "output")) {
      placeholders.put(name, path(name).toString());
    }
  }

  private static List<Path> unpack(Map<String, byte[]> files, Path folder) throws IOException {
    Files.createDirectory(folder);
    List<Path> paths = new ArrayList<>();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey()).normalize();
      if (!path.startsWith(folder)) {
        throw new IOException("The model names a file outside its folder: " + file.getKey());
      }
      Files.createDirectories(requireNonNull(path.getParent()));
      paths.add(Files.write(path, file.getValue()));
    }
    return paths;
  }

  Path path(String name) {
    return root.resolve(name);
  }

  /**
   * Runs a command. Where it does not name the input or the output, they are its standard streams.
   */
  void run(List<String> command, int nbest) throws IOException {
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
    definition.environment().run(program, root, definition.timeout(), monitor);
  }

  private String filled(String argument) {
    return PLACEHOLDER
        .matcher(argument)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    placeholders.get(found.group(found.group(1) == null ? 2 : 1))));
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
