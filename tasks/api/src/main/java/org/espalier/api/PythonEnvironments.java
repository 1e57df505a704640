package org.espalier.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Python's virtual environments in the user's cache. Each is installed once, and shared by all
 * checkouts and runs.
 *
 * @param variables the environment that Python and pip get, which also says where the cache is
 */
public record PythonEnvironments(Map<String, String> variables) {
  private static final Duration LIMIT = Duration.ofHours(2);

  /** The interpreter that makes the environments. */
  public String python() {
    return variables.getOrDefault("ESPALIER_PYTHON", "python3");
  }

  /**
   * Returns the folder of the environment that has these requirements.
   *
   * @param requirements the text of a requirements file
   * @param options for {@code pip install}
   * @param beforeInstalling is told the folder, unless the environment is there already
   */
  @SuppressWarnings("try") // The lock is only held.
  public Path provide(
      String name, String requirements, List<String> options, Consumer<Path> beforeInstalling)
      throws IOException {
    String digest = UUID.nameUUIDFromBytes(requirements.getBytes(UTF_8)).toString().substring(0, 8);
    Path folder = Files.createDirectories(cache()).resolve(name + "-" + digest);
    if (isComplete(folder)) {
      return folder;
    }
    // A file's lock keeps out other processes only.
    synchronized (PythonEnvironments.class) {
      try (FileChannel turn =
              FileChannel.open(
                  Path.of(folder + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
          FileLock lock = turn.lock()) {
        if (!isComplete(folder)) {
          beforeInstalling.accept(folder);
          install(folder, requirements, options);
        }
      }
    }
    return folder;
  }

  private static boolean isComplete(Path folder) {
    return Files.exists(folder.resolve("complete"))
        && Files.isExecutable(folder.resolve("bin/python"));
  }

  private void install(Path folder, String requirements, List<String> options) throws IOException {
    Folders.delete(folder);
    Path pins = Files.createDirectory(folder).resolve("requirements.txt");
    Files.writeString(pins, requirements);
    run(
        List.of(python(), "-m", "venv", folder.toString()),
        folder,
        "Python could not make a virtual environment.",
        "Install Python 3 with its module venv (Debian's python3-venv), or name one in ESPALIER_PYTHON.");
    List<String> pip = new ArrayList<>(List.of(folder + "/bin/python", "-m", "pip", "install"));
    // Most modules are never imported, so compiling them all would triple the time.
    pip.addAll(List.of("--quiet", "--no-compile", "--disable-pip-version-check", "--no-input"));
    pip.addAll(options);
    pip.add("--requirement=" + pins);
    run(
        pip,
        folder,
        "pip could not install " + pins + ".",
        "Check the names and versions, and the network, which is needed only this once.");
    Files.createFile(folder.resolve("complete"));
  }

  private void run(List<String> command, Path folder, String problem, String remedy) {
    ProcessBuilder program = new ProcessBuilder(command);
    program.environment().clear();
    program.environment().putAll(variables);
    try {
      Subprocess.run(program, folder.resolve("install.log"), LIMIT);
    } catch (IOException e) {
      throw new InputException(problem + " " + e.getMessage() + "\n", remedy);
    }
  }

  private Path cache() {
    return path("XDG_CACHE_HOME")
        .or(() -> path("HOME").map(home -> home.resolve(".cache")))
        .orElseThrow(() -> new InputException("Python's packages have no folder.", "Set HOME."))
        .resolve("espalier/python");
  }

  private Optional<Path> path(String variable) {
    return Optional.ofNullable(variables.get(variable))
        .filter(value -> !value.isEmpty())
        .map(value -> Path.of(value).toAbsolutePath());
  }
}
