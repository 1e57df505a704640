package org.espalier.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Runs one task. The command line, every executor and library users all come through here.
 *
 * <pre>{@code
 * new Invocation(Catalogue.load().get("parse"))
 *     .input("model", model).input("text", text).set("nbest", "8").run(folder);
 * }</pre>
 */
public final class Invocation {
  static final String SCRATCH = ".scratch";

  private final Task task;
  private final Map<String, String> values = new LinkedHashMap<>();
  private final Map<String, List<InputFile>> inputs = new LinkedHashMap<>();
  private Monitor monitor = Monitor.SILENT;
  private Shard shard = Shard.WHOLE;
  private int threads = 1;
  private Optional<Call.Streams> streams = Optional.empty();

  /**
   * What a run gave.
   *
   * @param outputs each output's file, by name
   * @param cpuTime of the task's own threads, without the JVM's collector and compiler
   */
  public record Result(Map<String, Path> outputs, Measurements measurements, Duration cpuTime) {
    public Path output(String name) {
      return requireNonNull(outputs.get(name), name);
    }
  }

  public Invocation(Task task) {
    this.task = task;
  }

  /** Sets a parameter or a choice. */
  public Invocation set(String name, String value) {
    values.put(name, value);
    return this;
  }

  public Invocation input(String name, Path path) {
    return input(name, InputFile.of(path));
  }

  /** Adds a file to an input. If its path is just the name of a built-in file, that is used. */
  public Invocation input(String name, InputFile file) {
    inputs.computeIfAbsent(name, key -> new ArrayList<>()).add(file);
    return this;
  }

  public Invocation threads(int count) {
    threads = count;
    return this;
  }

  public Invocation monitor(Monitor listener) {
    monitor = listener;
    return this;
  }

  public Invocation shard(Shard part) {
    shard = part;
    return this;
  }

  /** Only for a task that has a {@link Task#streamed} input. */
  public Invocation streams(Call.Streams standard) {
    streams = Optional.of(standard);
    return this;
  }

  /** Runs the task, which writes each output to the file of that name in an existing folder. */
  public Result run(Path folder) throws IOException {
    Settings settings = new Settings(task, values);
    if (shard.count() > 1 && !task.shardable(settings)) {
      throw new IllegalArgumentException(settings.signature() + " cannot be sharded");
    }
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long start = clock.getCurrentThreadCpuTime();
    try (Workers workers = new Workers(threads)) {
      Call call =
          new Call(settings, files(settings, folder), folder, workers, monitor, shard, streams);
      if (streams.isPresent()) {
        Files.createFile(call.path(settings.signature().outputs().get(0)));
      }
      task.run(call);
      for (Score score : settings.signature().scores()) {
        if (score.decimals() == 0) {
          call.measurements().scores().putIfAbsent(score.name(), 0.0);
        }
      }
      Duration cpuTime = workers.cpuTime().plusNanos(clock.getCurrentThreadCpuTime() - start);
      return new Result(outputs(settings, call), call.measurements(), cpuTime);
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } finally {
      Folders.delete(folder.resolve(SCRATCH));
    }
  }

  private static Map<String, Path> outputs(Settings settings, Call call) {
    Map<String, Path> outputs = new LinkedHashMap<>();
    for (Output output : settings.signature().outputs()) {
      if (!Files.isRegularFile(call.path(output))) {
        throw new IllegalStateException(settings.signature() + " did not write " + output.name());
      }
      outputs.put(output.name(), call.path(output));
    }
    return outputs;
  }

  private Map<String, List<InputFile>> files(Settings settings, Path folder) throws IOException {
    Signature signature = settings.signature();
    for (String name : inputs.keySet()) {
      if (!(signature.arguments().get(name) instanceof Input)) {
        throw signature.unknown(name);
      }
    }
    Set<String> named = new HashSet<>(inputs.keySet());
    named.addAll(settings.values().keySet());
    for (Field field : signature.required(named)) {
      if (!named.contains(field.name())) {
        throw signature.missing(field);
      }
    }
    Optional<Charset> encoding = settings.find(Parameter.ENCODING).map(Invocation::charset);
    Monitor readers = warningOnce(monitor);
    Map<String, List<InputFile>> files = new HashMap<>();
    for (Input input : signature.inputs()) {
      List<InputFile> given = inputs.getOrDefault(input.name(), List.of());

      if (given.size() > 1 && !input.repeated()) {
        throw new InputException(
            "'" + input.name() + "' was given " + given.size() + " files.", "Give one.");
      }
      List<InputFile> found = new ArrayList<>();
      for (InputFile file : given) {
        InputFile located =
            new InputFile(
                locate(input, file, folder),
                file.name(),
                file.encoding().or(() -> encoding),
                readers);
        located.requireReadable();
        found.add(located);
      }
      files.put(input.name(), List.copyOf(found));
    }
    return files;
  }

  private static Monitor warningOnce(Monitor monitor) {
    Set<String> heard = ConcurrentHashMap.newKeySet();
    return new Monitor() {
      @Override
      public void warn(String message) {
        if (heard.add(message)) {
          monitor.warn(message);
        }
      }
    };
  }

  private static Path locate(Input input, InputFile file, Path folder) throws IOException {
    if (input.index().isPresent() && Files.isDirectory(file.path())) {
      Path index = file.path().resolve(input.index().get());
      if (!Files.exists(index)) {
        throw InputException.in(
            file.name(),
            "This folder has no " + input.index().get() + ".",
            "Give this: " + input.help());
      }
      return index;
    }
    String name = file.path().toString();
    URL builtIn = input.builtIns().get(name);
    if (builtIn == null) {
      if (!input.builtIns().isEmpty() && !Files.exists(file.path())) {
        throw new InputException(
            "'" + name + "' is neither a file nor built in.",
            Names.suggest(name, input.builtIns().keySet()));
      }
      return file.path();
    }
    Path copy = Files.createDirectories(folder.resolve(SCRATCH)).resolve(input.name() + "-" + name);
    try (InputStream content = builtIn.openStream()) {
      Files.copy(content, copy, StandardCopyOption.REPLACE_EXISTING);
    }
    return copy;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "There is no encoding '" + name + "'.",
          Names.suggest(name, Charset.availableCharsets().keySet()));
    }
  }
}
