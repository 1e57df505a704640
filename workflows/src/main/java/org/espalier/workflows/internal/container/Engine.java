package org.espalier.workflows.internal.container;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.ChildProcess;

/** A container engine, driven through its command line. */
public final class Engine {
  private final List<String> command;
  private final Map<String, String> environment;

  private Engine(List<String> command, Map<String, String> environment) {
    this.command = command;
    this.environment = environment;
  }

  /** The engine that {@code podman} or {@code docker} reaches by its own settings. */
  public static Engine of(String program, Map<String, String> environment) {
    return new Engine(List.of(program), environment);
  }

  /** The engine that listens on a socket. */
  public static Engine at(String program, String socket, Map<String, String> environment) {
    return new Engine(
        List.of(program, program.equals("podman") ? "--url" : "--host", socket), environment);
  }

  String name() {
    return command.get(0);
  }

  boolean has(String image) throws IOException, InterruptedException {
    // The command 'images' lists nothing for a name that starts with docker.io/.
    ChildProcess inspecting = start(List.of("image", "inspect", "--format", "found", image));
    inspecting.process().getInputStream().transferTo(OutputStream.nullOutputStream());
    return inspecting.finish() == 0 || !ask("images", "--quiet", image).isEmpty();
  }

  void load(Path archive) throws IOException, InterruptedException {
    ask("load", "--quiet", "--input", archive.toString());
  }

  /** Stops and removes containers; those that are gone already do not matter. */
  void remove(Collection<String> containers) throws IOException, InterruptedException {
    start(Stream.concat(Stream.of("rm", "--force"), containers.stream()).toList()).finish();
  }

  /** The {@code UID:GID} as which a container makes files that belong to a folder's owner. */
  public String userFor(Path folder) throws IOException, InterruptedException {
    String rootless =
        name().equals("podman")
            ? "{{if .Host.Security.Rootless}}rootless{{end}}"
            : "{{.SecurityOptions}}";
    // An engine without root maps the container's user 0 to the user who runs it.
    return ask("info", "--format", rootless).contains("rootless") ? "0:0" : ownerOf(folder);
  }

  public static String ownerOf(Path folder) throws IOException {
    return Files.getAttribute(folder, "unix:uid") + ":" + Files.getAttribute(folder, "unix:gid");
  }

  ChildProcess start(List<String> arguments) {
    try {
      return new ChildProcess(
          Stream.concat(command.stream(), arguments.stream()).toList(), environment);
    } catch (IOException e) {
      throw new InputException(
          "The program '" + name() + "' was not found.",
          "Install it, or run the steps another way.");
    }
  }

  private String ask(String... arguments) throws IOException, InterruptedException {
    return start(List.of(arguments)).output("'" + name() + " " + arguments[0] + "' failed");
  }
}
