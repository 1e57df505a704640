package org.espalier.api;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where an outside program runs: among pinned Python packages, in a container of an image, or with
 * neither, on the machine as it is.
 *
 * @param pip requirements, each as {@code NAME==VERSION}
 */
public record Environment(List<String> pip, Optional<String> image) {
  /** Set in a step's own container, which has neither Python nor a container engine. */
  public static final String CONTAINED = "ESPALIER_CONTAINED";

  /** The start of the error in such a container, on which the executor runs the step outside it. */
  public static final String NEEDS_HOST = "The program's environment is not in this container.";

  private static final Pattern PIN =
      Pattern.compile("[A-Za-z0-9][\\w.-]*(\\[[\\w,.-]+])?==[0-9][\\w.+!]*");
  private static final Pattern IMAGE = Pattern.compile("[A-Za-z0-9][\\w./:@-]*");

  /** Throws an {@link InputException} for a requirement without a version, or for both kinds. */
  public Environment {
    pip = pip.stream().sorted().toList();
    for (String requirement : pip) {
      if (!PIN.matcher(requirement).matches()) {
        throw new InputException(
            "'" + requirement + "' is no pinned requirement.",
            "Write NAME==VERSION, so that results can be repeated.");
      }
    }
    if (image.isPresent() && !IMAGE.matcher(image.get()).matches()) {
      throw new InputException("'" + image.get() + "' is no image.", "Write NAME:TAG.");
    }
    if (image.isPresent() && !pip.isEmpty()) {
      throw new InputException(
          "A program has 'pip' or 'image', not both.", "Install the packages in the image.");
    }
  }

  /** Installs what is not there yet, and gives the folder of the Python packages' programs. */
  Optional<Path> install(Monitor monitor) throws IOException {
    if (System.getenv(CONTAINED) != null && (image.isPresent() || !pip.isEmpty())) {
      throw new InputException(NEEDS_HOST, "Run the step as a process.");
    }
    if (pip.isEmpty()) {
      return Optional.empty();
    }
    Path folder =
        new PythonEnvironments(System.getenv())
            .provide(
                "program",
                String.join("\n", pip) + "\n",
                List.of(),
                absent -> monitor.begin("install " + String.join(" ", pip) + ", once", 0));
    return Optional.of(folder.resolve("bin"));
  }

  /**
   * Runs a program as {@link Subprocess#run} does.
   *
   * @param folder holds all the program's files. A container sees only that, and has no network
   */
  public void run(ProcessBuilder program, Path folder, Duration limit, Monitor monitor)
      throws IOException {
    install(monitor).ifPresent(programs -> useFirst(programs, program));
    Path log = Files.createTempFile(folder, "log", "");
    if (image.isEmpty()) {
      Subprocess.run(program, log, limit);
      return;
    }
    String engine = engine();
    String name = "espalier-" + UUID.randomUUID();
    try {
      Subprocess.run(program.command(contained(program, folder, engine, name)), log, limit);
    } catch (IOException | RuntimeException e) {
      // Ending the engine's client does not end the container.
      new ProcessBuilder(engine, "rm", "--force", name).start().onExit().join();
      throw e;
    }
  }

  private static void useFirst(Path programs, ProcessBuilder program) {
    program
        .environment()
        .merge("PATH", programs + "", (old, own) -> own + File.pathSeparator + old);
    List<String> command = new ArrayList<>(program.command());
    if (!command.get(0).contains("/") && Files.isExecutable(programs.resolve(command.get(0)))) {
      command.set(0, programs.resolve(command.get(0)).toString());
    }
    program.command(command);
  }

  private List<String> contained(ProcessBuilder program, Path folder, String engine, String name)
      throws IOException {
    String root = folder.toAbsolutePath().toString();
    String quoted = root.replace("\"", "\"\"");
    // Podman maps user 0 to the user who runs it.
    String user =
        engine.endsWith("podman")
            ? "0:0"
            : Files.getAttribute(folder, "unix:uid") + ":" + Files.getAttribute(folder, "unix:gid");
    List<String> command = new ArrayList<>(List.of(engine, "run", "--rm", "--interactive"));
    command.addAll(List.of("--name=" + name, "--user=" + user, "--network=none", "--cap-drop=all"));
    command.addAll(List.of("--security-opt=no-new-privileges", "--security-opt=label=disable"));
    command.addAll(List.of("--log-driver=none", "--entrypoint="));
    command.add("--mount=type=bind,\"source=" + quoted + "\",\"target=" + quoted + "\"");
    File working = program.directory();
    command.add("--workdir=" + (working == null ? root : working.getAbsolutePath()));
    command.add(image.orElseThrow());
    command.addAll(program.command());
    return command;
  }

  private static String engine() {
    List<String> folders = List.of(System.getenv().getOrDefault("PATH", "").split(":", -1));
    return Optional.ofNullable(System.getenv("ESPALIER_ENGINE"))
        .or(
            () ->
                Stream.of("podman", "docker")
                    .filter(
                        name -> folders.stream().anyMatch(at -> new File(at, name).canExecute()))
                    .findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    "A program that names an image needs a container engine.",
                    "Install podman or docker."));
  }
}
