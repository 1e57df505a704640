package org.espalier.workflows.internal.services;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.Json;

/** The user's own MLflow and Airflow. Their state is in one folder, where later runs find them. */
public final class Services {
  private static final Duration START_LIMIT = Duration.ofMinutes(10);
  private static final Duration ANSWER_LIMIT = Duration.ofSeconds(10);

  /** Variables that could turn a server to the user's other databases or Python packages. */
  private static final Pattern WITHHELD =
      Pattern.compile("_?(AIRFLOW|MLFLOW)_.*|PYTHON(PATH|HOME|DONTWRITEBYTECODE)");

  private final Map<String, String> environment;

  /** What {@code up} records. It stays after {@code down}, so that the address is used again. */
  record Started(int port, String python, Supervisor supervisor) {}

  public Services(Map<String, String> environment) {
    this.environment = environment;
  }

  /** The server, if its processes run. This makes no request. */
  public Optional<Server> find(Service service) throws IOException {
    return started(service)
        .filter(started -> started.supervisor().process().isPresent())
        .map(
            started ->
                new Server(service, started.port(), folder(service), Path.of(started.python())));
  }

  /** Installs and starts a server unless it runs, and waits until it is ready. */
  public Server up(Service service, Consumer<String> messages)
      throws IOException, InterruptedException {
    return up(service, Map.of(), messages);
  }

  /** As above, with variables that win over the server's own, such as another executor. */
  @SuppressWarnings("try")
  public Server up(Service service, Map<String, String> overrides, Consumer<String> messages)
      throws IOException, InterruptedException {
    PrivateFiles.createFolder(folder(service));
    try (FileChannel turn = PrivateFiles.lock(folder(service).resolve("lock"))) {
      Optional<Server> running = find(service);
      Server server = running.isPresent() ? running.get() : start(service, overrides, messages);
      awaitReady(server);
      Files.writeString(server.folder().resolve("set-up-with"), server.python().toString());
      return server;
    }
  }

  /** Ends the processes that {@code up} started, and keeps the data. False if none ran. */
  public boolean down(Service service) throws IOException, InterruptedException {
    boolean ran = find(service).isPresent();
    if (ran) {
      started(service).orElseThrow().supervisor().stop();
    }
    return ran;
  }

  /** Whether the server answers, and says that all its parts work. */
  public static boolean ready(Server server) throws IOException, InterruptedException {
    return ready(client(), server, server.service().launch(server));
  }

  private static HttpClient client() {
    return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  }

  private static boolean ready(HttpClient client, Server server, Launch launch)
      throws InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(server.address().resolve(launch.healthPath()))
            .timeout(ANSWER_LIMIT)
            .build();
    try {
      return launch
          .healthy()
          .test(client.send(request, HttpResponse.BodyHandlers.ofString()).body());
    } catch (IOException e) {
      return false;
    }
  }

  private Server start(Service service, Map<String, String> overrides, Consumer<String> messages)
      throws IOException, InterruptedException {
    Map<String, String> variables = new HashMap<>(environment);
    variables.keySet().removeIf(WITHHELD.asMatchPredicate());
    Path python = Installer.install(service, variables, messages);

    messages.accept("Starting " + service.title() + "...");
    int port = freePort(started(service).map(Started::port).orElse(0));
    Server server = new Server(service, port, folder(service), python);
    PrivateFiles.writeOnce(server.passwordFile(), PrivateFiles.secret() + "\n");
    PrivateFiles.write(server.log(), "");
    Launch launch = service.launch(server);
    variables.putAll(launch.variables());
    variables.putAll(overrides);
    // Airflow's parts talk to each other over HTTP.
    String direct = variables.getOrDefault("no_proxy", variables.getOrDefault("NO_PROXY", ""));
    variables.put("no_proxy", direct.isEmpty() ? Server.HOST : direct + "," + Server.HOST);
    Programs programs = new Programs(server.folder(), variables, server.log());

    Path setUp = server.folder().resolve("set-up-with");
    if (!Files.exists(setUp) || !Files.readString(setUp).equals(python.toString())) {
      for (List<String> command : launch.setup()) {
        programs.run(command, service.title() + " could not prepare its database.");
      }
    }
    Supervisor supervisor =
        Supervisor.start(server.program("python"), programs, launch.processes());
    PrivateFiles.write(
        record(service), Json.write(new Started(port, python.toString(), supervisor)));
    return server;
  }

  private void awaitReady(Server server) throws IOException, InterruptedException {
    Service service = server.service();
    Launch launch = service.launch(server);
    HttpClient client = client();
    long start = System.nanoTime();
    while (!ready(client, server, launch)) {
      Thread.sleep(500);
      if (find(service).isEmpty() || System.nanoTime() - start > START_LIMIT.toNanos()) {
        down(service);
        throw new Programs(server.folder(), Map.of(), server.log())
            .failure(service.title() + " did not start.");
      }
    }
  }

  private static int freePort(int wanted) throws IOException {
    try (ServerSocket socket = new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      if (wanted == 0) {
        throw e;
      }
      return freePort(0);
    }
  }

  private Optional<Started> started(Service service) throws IOException {
    return root().isPresent() && Files.exists(record(service))
        ? Optional.of(Json.read(record(service), Started.class))
        : Optional.empty();
  }

  private Path record(Service service) {
    return folder(service).resolve("started.json");
  }

  private Path folder(Service service) {
    return root().orElseThrow(Services::homeless).resolve(service.id());
  }

  private Optional<Path> root() {
    return path("ESPALIER_SERVICES")
        .or(() -> place("XDG_STATE_HOME", ".local/state").map(state -> state.resolve("services")));
  }

  /** Espalier's part of one of the user's base directories. */
  private Optional<Path> place(String variable, String underHome) {
    return path(variable)
        .or(() -> path("HOME").map(home -> home.resolve(underHome)))
        .map(base -> base.resolve("espalier"));
  }

  private Optional<Path> path(String variable) {
    return Optional.ofNullable(environment.get(variable))
        .filter(value -> !value.isEmpty())
        .map(value -> Path.of(value).toAbsolutePath());
  }

  private static InputException homeless() {
    return new InputException("The servers have no folder, because HOME is not set.", "Set HOME.");
  }
}
