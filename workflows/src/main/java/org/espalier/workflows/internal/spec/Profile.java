package org.espalier.workflows.internal.spec;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.espalier.api.InputException;
import org.espalier.api.Parameter;

/**
 * Where and how steps run. Nothing in it changes a result, and it holds no secret.
 *
 * @param shards for every step that can be split, but those in {@code shardsByStep}
 * @param resources by the name of a step
 */
public record Profile(
    int shards,
    Map<String, Integer> shardsByStep,
    Optional<Integer> threads,
    Map<String, Resources> resources,
    Image image,
    Airflow airflow,
    Slurm slurm) {
  public static final Parameter<Integer> SHARDS =
      Parameter.whole("shards", "Shards of a step.", 1, 10_000);

  private static final Parameter<Integer> THREADS = Parameter.whole("threads", "Threads.", 1, 4096);
  private static final Parameter<Integer> RETRIES = Parameter.whole("retries", "Retries.", 0, 100);
  private static final Parameter<Steps> STEPS =
      Parameter.oneOf("steps", "How steps run.", Steps.class);
  private static final String IMAGE_NAME = "\\w[\\w.:/@+-]*";

  /** What a step gets, in place of what its task declares. */
  public record Resources(
      Optional<Integer> megabytes,
      Optional<Integer> threads,
      Optional<String> queue,
      Optional<String> pool,
      Optional<String> time) {}

  /**
   * @param command what starts Espalier on a node; if empty, what started it here
   * @param heap of each step that asks for no more, in megabytes
   * @param options more arguments for sbatch
   */
  public record Slurm(
      Optional<String> partition,
      Optional<String> account,
      Optional<String> time,
      int heap,
      List<String> command,
      List<String> options) {}

  /** How Airflow's workers run a step. */
  public enum Steps {
    PROCESS,
    PODMAN,
    DOCKER
  }

  /**
   * @param name an image to use, in place of one built from the running code
   * @param base what to build on, in place of this machine's Java
   * @param user as {@code UID:GID}
   */
  public record Image(Optional<String> name, Optional<String> base, Optional<String> user) {}

  /**
   * @param site none for the Airflow of {@code espalier services}
   * @param socket of the container engine; there is one unless steps run as processes
   * @param command what starts Espalier on a worker; if empty, what started it here
   * @param heap of each step, in megabytes
   */
  public record Airflow(
      Optional<Site> site,
      Steps steps,
      Optional<String> socket,
      List<String> command,
      Optional<Integer> heap,
      int retries,
      Optional<String> queue,
      Optional<String> pool) {}

  /** An Airflow's API server, and a folder in which it looks for DAGs. */
  public record Site(URI url, Path dags) {}

  /** What an empty file would say. */
  public static Profile defaults() {
    return of(new Node.Nothing(new Position("", Path.of(""))).mapping(), new Faults());
  }

  public static Profile read(Path file) {
    Faults faults = new Faults();
    Profile profile = of(YamlReader.read(file, faults), faults);
    faults.throwIfAny();
    return profile;
  }

  public int shardsOf(String step) {
    return shardsByStep.getOrDefault(step, shards);
  }

  public Resources resourcesOf(String step) {
    return resources.getOrDefault(
        step,
        new Resources(
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty()));
  }

  private static Profile of(Node.Mapping root, Faults faults) {
    root.allowOnly(
        faults, List.of("version", "shards", "threads", "resources", "image", "airflow", "slurm"));
    int shards = 1;
    Map<String, Integer> shardsByStep = new TreeMap<>();
    if (root.find("shards").orElse(null) instanceof Node.Mapping byStep) {
      byStep.pairs().forEach((step, pair) -> shardsByStep.put(step, parse(pair.value(), SHARDS)));
    } else {
      shards = value(root, SHARDS).orElse(1);
    }
    Map<String, Resources> resources = new TreeMap<>();
    Node.Mapping steps = root.find("resources").orElse(new Node.Nothing(root.at())).mapping();
    for (String step : steps.pairs().keySet()) {
      Node.Mapping given =
          section(steps, step, faults, "memory", "threads", "queue", "pool", "time");
      resources.put(
          step,
          new Resources(
              megabytes(given, "memory"),
              value(given, THREADS),
              given.find("queue").map(Node::text),
              given.find("pool").map(Node::text),
              time(given)));
    }
    return new Profile(
        shards,
        shardsByStep,
        value(root, THREADS),
        resources,
        image(section(root, "image", faults, "name", "base", "user")),
        airflow(
            section(
                root, "airflow", faults, "url", "dags", "steps", "socket", "command", "heap",
                "retries", "queue", "pool")),
        slurm(
            section(
                root,
                "slurm",
                faults,
                "partition",
                "account",
                "time",
                "heap",
                "command",
                "options")));
  }

  private static Slurm slurm(Node.Mapping slurm) {
    return new Slurm(
        slurm.find("partition").map(Node::text),
        slurm.find("account").map(Node::text),
        time(slurm),
        megabytes(slurm, "heap").orElse(2048),
        slurm.list("command").stream().map(Node::text).toList(),
        slurm.list("options").stream().map(Node::text).toList());
  }

  private static Optional<String> time(Node.Mapping section) {
    return matching(section, "time", "(\\d+-)?\\d+(:\\d\\d){0,2}", "12:00:00");
  }

  private static Image image(Node.Mapping image) {
    if (image.find("name").isPresent() && image.find("base").isPresent()) {
      throw image
          .get("base")
          .at()
          .fault(
              "A named image is not built, so it has no base.", "Keep one of 'name' and 'base'.");
    }
    return new Image(
        matching(image, "name", IMAGE_NAME, "registry.example.org/espalier:0.1.0"),
        matching(image, "base", IMAGE_NAME, "eclipse-temurin:17-jre"),
        matching(image, "user", "\\d+:\\d+", "1000:1000"));
  }

  private static Airflow airflow(Node.Mapping airflow) {
    Steps steps = value(airflow, STEPS).orElse(Steps.PROCESS);
    Optional<String> socket =
        matching(airflow, "socket", "unix:///.+", "unix:///run/podman/podman.sock");
    if (steps != Steps.PROCESS && socket.isEmpty()) {
      throw airflow
          .get("steps")
          .at()
          .fault("Steps in containers need the engine's socket.", "Add 'socket: unix:///PATH'.");
    }
    String unused = steps == Steps.PROCESS ? "socket" : "command";
    if (airflow.find(unused).isPresent()) {
      throw airflow
          .get(unused)
          .at()
          .fault(
              "'"
                  + unused
                  + "' has no use with 'steps: "
                  + steps.name().toLowerCase(Locale.ROOT)
                  + "'.",
              "Remove it, or change 'steps'.");
    }
    Optional<Site> site = Optional.empty();
    if (airflow.find("url").isPresent() || airflow.find("dags").isPresent()) {
      Node dags = airflow.get("dags");
      site =
          Optional.of(new Site(url(airflow.get("url")), dags.at().folder().resolve(dags.text())));
    }
    return new Airflow(
        site,
        steps,
        socket,
        airflow.list("command").stream().map(Node::text).toList(),
        megabytes(airflow, "heap"),
        value(airflow, RETRIES).orElse(2),
        airflow.find("queue").map(Node::text),
        airflow.find("pool").map(Node::text));
  }

  private static Optional<Integer> megabytes(Node.Mapping section, String key) {
    return matching(section, key, "[1-9]\\d{0,8}[mM]|[1-9]\\d{0,5}[gG]", "8g")
        .map(
            size ->
                Integer.parseInt(size.substring(0, size.length() - 1))
                    * (size.matches(".*[gG]") ? 1024 : 1));
  }

  /** No message repeats the address, as it may hold a password. */
  private static URI url(Node node) {
    if (node.text().contains("@")) {
      throw node.at()
          .fault(
              "The address may not hold a login.",
              "Set AIRFLOW_USERNAME and AIRFLOW_PASSWORD instead.");
    }
    InputException malformed =
        node.at()
            .fault(
                "This is not the address of a server.",
                "Write it like https://airflow.example.org.");
    try {
      URI url = new URI(node.text());
      if (url.getHost() == null || !node.text().matches("https?://[^?#]+")) {
        throw malformed;
      }
      return url;
    } catch (URISyntaxException e) {
      throw malformed;
    }
  }

  private static Node.Mapping section(
      Node.Mapping root, String key, Faults faults, String... keys) {
    Node.Mapping section = root.find(key).orElse(new Node.Nothing(root.at())).mapping();
    section.allowOnly(faults, List.of(keys));
    return section;
  }

  private static <T> Optional<T> value(Node.Mapping section, Parameter<T> parameter) {
    return section.find(parameter.name()).map(node -> parse(node, parameter));
  }

  private static <T> T parse(Node node, Parameter<T> parameter) {
    String text = node.text();
    return node.at().check(() -> parameter.parse(text));
  }

  private static Optional<String> matching(
      Node.Mapping section, String key, String pattern, String example) {
    Optional<Node> found = section.find(key);
    if (found.isPresent() && !found.get().text().matches(pattern)) {
      throw found
          .get()
          .at()
          .fault(
              "'" + found.get().text() + "' is no value for '" + key + "'.",
              "Write it like " + example + ".");
    }
    return found.map(Node::text);
  }
}
