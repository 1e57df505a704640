package org.espalier.workflows.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;
import org.espalier.api.Environment;
import org.espalier.api.Folders;
import org.espalier.api.InputFile;
import org.espalier.api.Monitor;
import org.espalier.workflows.internal.ChildProcess;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.run.Computation;

/**
 * Computes each step in a container of its own, which sees the step's inputs, read-only, and its
 * output folder. The host keeps the locks and commits the step.
 */
final class InContainer implements Computation {
  private static final String OUTPUTS = "/out";

  private final Engine engine;
  private final String image;
  private final String user;
  private final ToIntFunction<Step> heap;
  private final Computation host;
  private final Set<String> running = ConcurrentHashMap.newKeySet();
  private volatile boolean exiting;

  /** Steps that need the network or an {@link Environment} are left to {@code host}. */
  InContainer(
      Engine engine, String image, String user, ToIntFunction<Step> heap, Computation host) {
    this.heap = heap;
    this.engine = engine;
    this.image = image;
    this.user = user;
    this.host = host;
  }

  @Override
  public Duration compute(
      Step step, Map<String, List<InputFile>> inputs, Path folder, int threads, Monitor monitor)
      throws IOException, InterruptedException {
    if (step.onHost()) {
      return host.compute(step, inputs, folder, threads, monitor);
    }
    List<String> mounts = new ArrayList<>(List.of(mount(folder, OUTPUTS)));
    Set<String> places = new HashSet<>();
    Map<String, List<StepRequest.File>> files = new TreeMap<>();
    inputs.forEach(
        (name, given) -> {
          for (InputFile file : given) {
            String inside = file.path().toString();
            if (file.path().isAbsolute()) {
              inside = place(name, file, places);
              mounts.add(mount(file.path(), inside) + ",readonly");
            }
            files
                .computeIfAbsent(name, absent -> new ArrayList<>())
                .add(new StepRequest.File(inside, file.name()));
          }
        });
    String container = "espalier-" + UUID.randomUUID();
    running.add(container);
    try {
      holdIfExiting();
      return converse(
          engine.start(arguments(container, heap.applyAsInt(step), mounts)),
          new StepRequest(step, files, OUTPUTS, threads),
          monitor);
    } catch (Failure.Reported e) {
      if (!String.valueOf(e.getMessage()).startsWith(Environment.NEEDS_HOST)) {
        throw e;
      }
    } finally {
      holdIfExiting();
      running.remove(container);
    }
    monitor.begin("leave the container, since the program has an environment of its own", 0);
    Folders.delete(folder);
    return host.compute(step, inputs, Files.createDirectories(folder), threads, monitor);
  }

  /** An input's files keep their names in one folder, so that a script finds its modules. */
  private static String place(String input, InputFile file, Set<String> taken) {
    String place = "/in/" + input + "/" + file.path().getFileName();
    while (!taken.add(place)) {
      place += "-" + taken.size();
    }
    return place;
  }

  /** Removes the running containers, for a process that is about to exit. */
  void exit() throws IOException, InterruptedException {
    exiting = true;
    List<String> containers = List.copyOf(running);
    if (!containers.isEmpty()) {
      engine.remove(containers);
    }
  }

  /** A step that the user stopped has not failed, so its thread waits for the process's end. */
  private void holdIfExiting() throws InterruptedException {
    if (exiting) {
      Thread.sleep(Long.MAX_VALUE);
    }
  }

  private List<String> arguments(String container, int megabytes, List<String> mounts) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "run",
                "--rm",
                "--interactive",
                "--name=" + container,
                "--pull=never",
                "--network=none",
                "--user=" + user,
                "--cap-drop=all",
                "--security-opt=no-new-privileges",
                "--security-opt=label=disable",
                "--log-driver=none",
                "--env=" + Environment.CONTAINED + "=1",
                "--env=JAVA_TOOL_OPTIONS=-Xmx" + megabytes + "m"));
    arguments.addAll(mounts);
    arguments.addAll(List.of(image, "compute"));
    return arguments;
  }

  /** Both engines read the option as a line of CSV. */
  private static String mount(Path source, String target) {
    return "--mount=type=bind,\"source="
        + source.toString().replace("\"", "\"\"")
        + "\",\"target="
        + target.replace("\"", "\"\"")
        + "\"";
  }

  private static Duration converse(ChildProcess container, StepRequest request, Monitor monitor)
      throws IOException, InterruptedException {
    Event last = null;
    try (BufferedReader lines = container.process().inputReader(UTF_8)) {
      send(request, container.process());
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        int mark = line.indexOf(Event.MARK);
        if (mark >= 0) {
          last = Json.parse(line.substring(mark + Event.MARK.length()), Event.class);
          last.replay(monitor);
        }
      }
    } finally {
      container.finish();
    }
    if (last == null || !last.isLast()) {
      throw container.failure("The container ended before its step did");
    }
    if (last.failure() != null) {
      throw new Failure.Reported(last.failure());
    }
    return Duration.ofNanos(last.count());
  }

  private static void send(StepRequest request, Process container) {
    // A PrintStream hides the broken pipe of a container that did not start, which explains itself.
    new PrintStream(container.getOutputStream(), true, UTF_8).println(Json.line(request));
  }
}
