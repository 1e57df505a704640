package org.espalier.workflows.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.espalier.api.Task;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.report.Results;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;

/**
 * Espalier as a process of its own, as containers and Airflow need it, with the {@link Probes}. It
 * works in a new folder whose name would upset Jinja, a shell or a list of mount options.
 */
public final class Program {
  /** Text that must stay text. */
  public static final String LABEL = "{{ x }} {% y %} $(x) `x` \"a\" '''b \\ 日本語 🌳";

  /** What the task {@code surroundings} must find in a container. */
  public static final String CONFINED =
      "in the image: true\ninput writable: false\nnetworks: [lo]\nencodings: true\n";

  private static final Duration LIMIT = Duration.ofMinutes(15);
  private static final String SWEEP =
      """
      name: %s
      axes:
        text: {%s: news.conllu, tales: tales.conllu}
      steps:
        trained: {task: train-parser, type: arc-eager, treebank: train.conllu}
        parsed: {task: parse, model: $trained.model, text: $text}
        las: {task: evaluate, metric: las, system: $parsed.trees, reference: $text}
      tables:
        accuracy: {rows: [text], columns: {LAS: $las.score}}
      """;

  private final Path folder;
  private final Map<String, String> environment;
  private final String classPath;

  /** A command that has been started. */
  public record Running(Process process, Path log) {
    public String output() throws IOException {
      return Files.readString(log);
    }

    /** Waits for the expected exit status, and returns all that the command printed. */
    public String exits(int status) throws IOException, InterruptedException {
      boolean ended = process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS);
      process.destroy();
      assertThat(ended ? process.exitValue() : -1).as(output()).isEqualTo(status);
      return output();
    }

    /** Waits for something that must happen while the command runs. */
    public void await(Callable<Boolean> condition) throws Exception {
      Program.await(
          () -> {
            assertThat(process.isAlive()).as(output()).isTrue();
            return condition.call();
          });
    }
  }

  public Program(Path parent, Map<String, String> environment) throws IOException {
    this.folder = Files.createTempDirectory(parent, "{{ x }} $(x) \"a\",'b' 語 ");
    this.environment = environment;
    Path probes = parent.resolve("probes");
    if (!Files.exists(probes)) {
      copyProbes(probes);
    }
    Path target = Build.home().resolve("workflows/target");
    this.classPath =
        String.join(
            File.pathSeparator,
            target.resolve("classes").toString(),
            Files.readString(target.resolve("classpath")).strip(),
            probes.toString());
  }

  private static void copyProbes(Path to) throws IOException {
    for (Class<?> type : List.of(Probes.class, Probes.Gate.class, Probes.Surroundings.class)) {
      String name = type.getName().replace('.', '/') + ".class";
      Files.createDirectories(to.resolve(name).getParent());
      try (InputStream bytes = type.getResourceAsStream("/" + name)) {
        Files.copy(bytes, to.resolve(name));
      }
    }
    Files.write(
        Files.createDirectories(to.resolve("META-INF/services")).resolve(Task.class.getName()),
        List.of(Probes.Gate.class.getName(), Probes.Surroundings.class.getName()));
  }

  public static void await(Callable<Boolean> condition) throws Exception {
    Instant end = Instant.now().plus(LIMIT);
    while (!condition.call()) {
      assertThat(Instant.now()).as("the time limit").isBefore(end);
      Thread.sleep(200);
    }
  }

  /** Fails, and kills the process, unless it ends soon. One that nobody has reaped has ended. */
  public static void awaitEnd(long pid) throws InterruptedException {
    Optional<ProcessHandle> process = ProcessHandle.of(pid);
    for (int tries = 0; process.flatMap(left -> left.info().command()).isPresent(); tries++) {
      if (tries == 600) {
        process.get().destroyForcibly();
        throw new AssertionError("The process " + pid + " was left running.");
      }
      Thread.sleep(100);
    }
  }

  /** As a YAML or JSON string. */
  public static String quote(Object text) {
    return Json.line(text.toString());
  }

  public String classPath() {
    return classPath;
  }

  public Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  public Running start(String... arguments) throws IOException {
    return start(List.of(), arguments);
  }

  /** Runs a shell script, in which {@code "$@"} is this program. */
  public Running script(String script) throws IOException {
    return start(List.of("sh", "-c", script, "sh"));
  }

  private Running start(List<String> wrapper, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(wrapper);
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx1g",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + folder.getParent(),
            "-Despalier.home=" + Build.home(),
            "-cp",
            classPath,
            "org.espalier.workflows.internal.cli.Main"));
    command.addAll(List.of(arguments));
    Path log = Files.createTempFile(folder, "command", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    builder.environment().keySet().removeIf(name -> name.matches("ESPALIER_(WORK|PROFILE)"));
    builder.environment().put("LC_ALL", "C.UTF-8");
    return new Running(builder.start(), log);
  }

  /** Runs a spec with a profile, both without their version line. */
  public Running run(String spec, String profile, String... options) throws IOException {
    file("spec.yaml", "version: 1\n" + spec);
    file("profile.yaml", "version: 1\n" + profile);
    return start(
        Stream.concat(
                Stream.of("run", "spec.yaml", "--profile", "profile.yaml"), Stream.of(options))
            .toArray(String[]::new));
  }

  /** Trains a parser, and parses and scores two texts, of which one is called {@link #LABEL}. */
  public Running sweep(String profile, String... options) throws IOException {
    file("train.conllu", treebank(1, 12));
    file("news.conllu", treebank(2, 9));
    file("tales.conllu", treebank(3, 7));
    return run(SWEEP.formatted(quote(LABEL), quote(LABEL)), profile, options);
  }

  /** Made-up sentences, whose last phrase attaches at random, so that no parser gets all right. */
  private static String treebank(int seed, int sentences) {
    Random random = new Random(seed);
    List<String> nouns = List.of("cats", "dogs", "owls", "trees", "walls", "crêpes");
    StringBuilder text = new StringBuilder();
    for (int sentence = 0; sentence < sentences; sentence++) {
      text.append(
          """
          1\t%s\t_\tNOUN\tNNS\t_\t2\tnsubj\t_\t_
          2\tsee\t_\tVERB\tVBP\t_\t0\troot\t_\t_
          3\t%s\t_\tNOUN\tNNS\t_\t2\tobj\t_\t_
          4\tnear\t_\tADP\tIN\t_\t5\tcase\t_\t_
          5\t%s\t_\tNOUN\tNNS\t_\t%s\t_\t_

          """
              .formatted(
                  nouns.get(random.nextInt(6)),
                  nouns.get(random.nextInt(6)),
                  nouns.get(random.nextInt(6)),
                  random.nextBoolean() ? "2\tobl" : "3\tnmod"));
    }
    return text.toString();
  }

  public Store store() throws IOException {
    return new Store(folder.resolve("work"));
  }

  public RunRecord latestRun() throws IOException {
    return RunRecord.find(store(), null);
  }

  public Results results() throws IOException {
    return Json.read(folder.resolve("results/spec/results.json"), Results.class);
  }

  /** The latest run's step of this label. */
  public Step step(String label) throws IOException {
    return latestRun().plan(store()).steps().stream()
        .filter(step -> step.label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  /** Where a step has put its first output. */
  public Path output(String label) throws IOException {
    Step step = step(label);
    return store().output(step.key(), step.outputs().get(0).name());
  }

  /** The checksum of each output in the store, by its path there, and the tables. */
  public Map<String, String> products() throws IOException {
    Map<String, String> products = new TreeMap<>(Map.of("tables", Json.write(results().tables())));
    Path steps = store().root().resolve("steps");
    try (Stream<Path> files = Files.walk(steps)) {
      for (Path file : files.filter(path -> path.getParent().endsWith("out")).toList()) {
        products.put(steps.relativize(file).toString(), Checksums.of(file));
      }
    }
    return products;
  }

  /** The {@link #products} of the sweep when it runs locally and unsplit. */
  public static Map<String, String> localSweep(Path parent, Map<String, String> environment)
      throws Exception {
    Program local = new Program(parent, environment);
    assertThat(local.sweep("").exits(0)).contains("7 ran, 0 reused");
    assertThat(local.products()).hasSizeGreaterThan(10);
    return local.products();
  }
}
