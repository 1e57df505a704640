package org.espalier.workflows.internal.mlflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Score;
import org.espalier.api.Task;
import org.espalier.testkit.Bench;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.Checksums;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.Program;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.espalier.workflows.internal.mlflow.FaultyProxy.Fault;
import org.espalier.workflows.internal.services.RealServers;
import org.espalier.workflows.internal.services.Server;
import org.espalier.workflows.internal.services.Service;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Logs to a real server, and reads back with MLflow's Python client. */
@ExtendWith(RealServers.Resolver.class)
class MlflowIT {
  private static final String PATIENCE = "600";

  private final String name = "sweep-" + UUID.randomUUID();

  @TempDir Path folder;
  private Server server;
  private Shell shell;
  private Path spec;

  @BeforeEach
  void open(RealServers servers) throws Exception {
    server = servers.get(Service.MLFLOW);
    shell = new Shell(folder, Sweep.catalogue());
    shell.set("ESPALIER_SERVICES", servers.environment().get("ESPALIER_SERVICES"));
    shell.set("MLFLOW_HTTP_REQUEST_TIMEOUT", PATIENCE);
    spec = Sweep.write(shell, name, name);
  }

  private FaultyProxy proxy() throws IOException {
    FaultyProxy proxy = new FaultyProxy(server.address(), Fault.NONE);
    shell.set("MLFLOW_TRACKING_URI", proxy.address());
    shell.set("MLFLOW_TRACKING_USERNAME", server.user());
    shell.set("MLFLOW_TRACKING_PASSWORD", server.password());
    return proxy;
  }

  private JsonNode readBack(String experiment) throws Exception {
    Path script = Path.of(MlflowIT.class.getResource("read_back.py").toURI());
    ProcessBuilder python =
        new ProcessBuilder(server.program("python").toString(), script.toString(), experiment)
            .redirectError(folder.resolve("python.log").toFile());
    python.environment().keySet().removeIf(variable -> variable.startsWith("MLFLOW_"));
    python
        .environment()
        .putAll(
            Map.of(
                "MLFLOW_TRACKING_URI", server.address().toString(),
                "MLFLOW_TRACKING_USERNAME", server.user(),
                "MLFLOW_TRACKING_PASSWORD", server.password(),
                "MLFLOW_DISABLE_TELEMETRY", "true"));
    Process process = python.start();
    String json = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(Bench.text(folder.resolve("python.log"))).isZero();
    return Json.parse(json);
  }

  private static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    array.forEach(item -> texts.add(item.asText()));
    return texts;
  }

  /** Checks the whole record of the sweep's only run, with each thing there once. */
  private void assertComplete(JsonNode record) throws IOException {
    assertThat(record.get("runs")).hasSize(3);
    assertThat(record.findValuesAsText("status")).containsOnly("FINISHED");
    JsonNode parent = record.at("/runs/2");
    assertThat(parent.at("/params/apart~1text").asText()).isEqualTo(Sweep.LABEL);
    assertThat(parent.get("files").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder(
            "spec.yaml",
            "plan.json",
            "steps.json",
            "report.html",
            "results.json",
            "fits.md",
            "fits.csv",
            "fits.tex");
    assertThat(parent.at("/files/report.html").asText()).isEqualTo(shell.report("report.html"));
    assertThat(record.toString()).doesNotContain(server.password());

    assertThat(record.at("/runs/0/metrics/curves~1trained loss")).hasSize(1200);
    JsonNode row = record.at("/runs/1");
    assertThat(row.get("name").asText()).isEqualTo(Sweep.LABEL);
    assertThat(row.at("/tags/mlflow.parentRunId")).isEqualTo(parent.get("id"));
    assertThat(row.at("/tags/espalier.build").asText()).isEqualTo(Build.id());
    assertThat(row.at("/params/length").asText()).isEqualTo(Sweep.LABEL);
    assertThat(row.at("/params/trained~1epochs").asText()).isEqualTo("3");
    assertThat(row.at("/metrics/BLEU_1")).hasToString("[[0,1.5]]");
    assertThat(row.at("/metrics/curves~1trained loss"))
        .hasToString("[[1,1.0],[2,0.5],[3,0.3333333333333333]]");
    assertThat(texts(row.get("data"))).containsExactly("data.txt " + Checksums.of(Sweep.DATA));
    assertThat(texts(row.get("outputs"))).containsExactly("base", "trained");

    assertThat(texts(record.get("logged"))).containsExactly("READY", "READY", "READY");
    assertThat(texts(record.get("versions")))
        .containsExactly(
            name + ".base/1 " + name + "1\n",
            name + ".trained/1 " + name + "3\n",
            name + ".trained/2 " + name + "1200\n");
  }

  @Test
  void aRunFindsTheUsersServerAndPythonReadsItAllBack() throws Exception {
    Shell.Exit exit = shell.run(spec);
    assertThat(exit.err())
        .contains("MLflow: " + server.address() + "/#/")
        .doesNotContain("warning");
    assertThat(shell.command("sync").out()).contains("up to date");
    assertComplete(readBack(name));
  }

  @Test
  void syncCompletesARecordWhoseEveryKindOfRequestLostAnAnswer() throws Exception {
    try (FaultyProxy proxy = proxy()) {
      // Each kind of write loses its first answer one way, and its second the other.
      Map<String, Integer> seen = new ConcurrentHashMap<>();
      proxy.faults =
          request -> {
            String kind = request.replaceAll("/artifacts/.*/|/m-\\w+", "/");
            if (kind.startsWith("GET") || kind.endsWith("search")) {
              return Fault.NONE;
            }
            int count = seen.merge(kind.replaceFirst("fits.*|\\w+\\.json", ""), 1, Integer::sum);
            return count == 1 ? Fault.DROPPED_ANSWER : count == 2 ? Fault.BAD_GATEWAY : Fault.NONE;
          };
      Shell.Exit exit = shell.run(spec);
      assertThat(exit.status()).isZero();
      assertThat(exit.err()).containsOnlyOnce("warning");
      int failures = 0;
      while (shell.command("sync").status() != 0 && failures < 60) {
        failures++;
      }
      assertThat(failures).isBetween(15, 59);
      assertComplete(readBack(name));
    }
  }

  @Test
  void reusedStepsAreLoggedAgainButNoModelIsUploadedTwice() throws Exception {
    try (FaultyProxy proxy = proxy()) {
      shell.run(spec);
      shell.run(spec);
      shell.set("MLFLOW_EXPERIMENT_NAME", Sweep.LABEL + name);
      assertThat(shell.run(Sweep.write(shell, name + "-copy", name)).err())
          .doesNotContain("warning");
      assertThat(proxy.requests).filteredOn(request -> request.endsWith(Flavour.DATA)).hasSize(3);
      assertThat(shell.command("sync").out().lines())
          .hasSize(3)
          .allMatch(line -> line.contains("up to date"));
    }
    JsonNode record = readBack(Sweep.LABEL + name);
    assertThat(record.get("runs")).hasSize(3);
    assertThat(record.at("/runs/2/tags/espalier.steps").asText()).startsWith("0 ran, 4 reused");
    assertThat(record.at("/runs/1/metrics/curves~1trained loss")).hasSize(3);
    assertThat(record.get("logged")).isEmpty();
    assertThat(texts(record.get("versions")))
        .hasSize(3)
        .contains(name + "-copy.base/1 " + name + "1\n");
  }

  @Test
  void aSpecTakesARegisteredModelBackEvenOnceTheServerIsGone() throws Exception {
    shell.run(spec);
    String reader = "steps: {copy: {task: write, before: 'models:/" + name + ".trained/%s'}}";
    assertThat(shell.run(reader.formatted(2), "--offline").err()).contains("would be downloaded");
    assertThat(shell.run(reader.formatted(2)).status()).isZero();
    assertThat(shell.output("copy", "file")).hasContent(name + "1200\n");

    Shell.Exit missing = shell.run(reader.formatted(9));
    assertThat(missing.status()).isEqualTo(2);
    assertThat(missing.err()).contains("spec.yaml:2:", "not found");

    try (Connection connection =
        new Connection(
            Endpoint.find(Map.of("ESPALIER_SERVICES", server.folder().getParent().toString()))
                .orElseThrow(),
            new Watchdog(Watchdog.ENDLESS, Watchdog.ENDLESS))) {
      connection.post(
          "registered-models/alias",
          Map.of("name", name + ".trained", "alias", "best", "version", "1"));
    }
    assertThat(shell.run(reader.replace("/%s", "@best")).status()).isZero();
    assertThat(shell.output("copy", "file")).hasContent(name + "3\n");

    proxy().close();
    Shell.Exit alone = shell.run(reader.formatted(2));
    assertThat(alone.status()).isZero();
    assertThat(alone.err()).contains("Using the copy in the store", "0 ran, 1 reused");
  }

  @Test
  void aRunThatIsRetriedOnAirflowEndsWithTheRecordOfALocalRun(RealServers servers)
      throws Exception {
    servers.get(Service.AIRFLOW);
    Path shut = Files.createFile(folder.resolve("shut"));
    String steps =
        """
        steps:
          trained: {task: train-parser, type: arc-eager, treebank: a.conllu}
          gold: {task: gate, source: a.conllu, refuse: %s}
          las: {task: evaluate, metric: las, system: $gold.file, reference: $gold.file}
        tables: {t: {columns: {LAS: $las.score}}}
        """
            .formatted(Program.quote(shut));
    Program remote = program(servers, name);
    remote.run(steps, "", "--on", "airflow", "--detach").exits(0);
    assertThat(remote.start("sync").exits(0)).contains("it has not ended");
    assertThat(remote.start("attach").exits(2)).contains("MLflow: ");
    Files.delete(shut);
    assertThat(remote.start("attach", "--retry").exits(0)).contains("MLflow: ");
    program(servers, name + "-local").run(steps, "").exits(0);

    JsonNode runs = placeless(readBack(name));
    assertThat(runs.findValuesAsText("status")).containsExactly("FINISHED", "FINISHED");
    assertThat(runs.findValue("LAS")).hasToString("[[0,100.0]]");
    assertThat(runs).isEqualTo(placeless(readBack(name + "-local")));
  }

  private Program program(RealServers servers, String experiment) throws IOException {
    Map<String, String> variables = servers.environment();
    variables.put("MLFLOW_EXPERIMENT_NAME", experiment);
    variables.put("MLFLOW_HTTP_REQUEST_TIMEOUT", PATIENCE);
    Program program = new Program(folder, variables);
    program.file("a.conllu", "1\tGo\t_\tVERB\tVB\t_\t0\troot\t_\t_\n\n");
    return program;
  }

  /** A record's runs, without what tells where and when they ran. */
  private static JsonNode placeless(JsonNode record) {
    for (JsonNode run : record.get("runs")) {
      ((ObjectNode) run).remove(List.of("id", "name"));
      ((ObjectNode) run.get("files")).retain("spec.yaml", "t.csv");
      ((ObjectNode) run.get("tags"))
          .retain("espalier.build", "espalier.steps", "espalier.table", "mlflow.note.content");
    }
    return record.get("runs");
  }

  @Test
  void aWrongPasswordIsExplainedAndAFailedRunIsLoggedAsFailed() throws Exception {
    shell.set("MLFLOW_TRACKING_URI", server.address().toString());
    shell.set("MLFLOW_TRACKING_USERNAME", server.user());
    shell.set("MLFLOW_TRACKING_PASSWORD", "not-the-password");
    shell.file("bad.txt", "bad\n");
    Shell.Exit exit =
        shell.run(
            """
            name: %s
            axes: {file: [data.txt, bad.txt]}
            steps: {loud: {task: shout, source: $file}}
            tables: {t: {rows: [file], columns: {Size: $loud.size}}}
            """
                .formatted(name));
    assertThat(exit.err()).contains("It refused the login");
    shell.set("MLFLOW_TRACKING_PASSWORD", "");
    assertThat(shell.command("sync").out()).contains("logged");
    assertThat(readBack(name).findValuesAsText("status"))
        .containsExactly("FAILED", "FINISHED", "FAILED");
  }

  @Test
  void aRunIsSeenWhileItGoesAndIsWholeAfterAnOutage() throws Exception {
    CountDownLatch release = new CountDownLatch(1);
    Score done = Score.count("done", "1.");
    Task slow =
        Toys.task(
            Declaration.of("slow", 1, "Waits.", Input.of("after", "Anything."), done),
            call -> {
              call.monitor().curve("loss", 1, 1 / 3.0);
              while (release.getCount() > 0) {
                LockSupport.parkNanos(50_000_000);
              }
              call.monitor().curve("loss", 2, 0.25);
              call.add(done, 1);
            });
    shell = new Shell(folder, Toys.catalogue(slow));
    String steps =
        "name: "
            + name
            + "\nsteps: {first: {task: write, text: abc}, later: {task: slow, after: $first.file}}";
    try (FaultyProxy proxy = proxy()) {
      CompletableFuture<Shell.Exit> run = CompletableFuture.supplyAsync(() -> shell.run(steps));
      Program.await(
          () -> proxy.requests.stream().anyMatch(request -> request.endsWith("log-batch")));
      Program.await(() -> readBack(name).at("/runs/0/metrics").has("curves/later loss"));
      JsonNode going = readBack(name).at("/runs/0");
      assertThat(going.get("status").asText()).isEqualTo("RUNNING");
      assertThat(going.at("/metrics/steps~1first size")).hasToString("[[0,3.0]]");
      proxy.faults = request -> Fault.ECHO;
      release.countDown();
      assertThat(run.get().status()).isZero();
      assertThat(run.get().err()).containsOnlyOnce("warning");
      proxy.faults = request -> Fault.NONE;
      assertThat(shell.command("sync").status()).isZero();
    } finally {
      release.countDown();
    }
    JsonNode runs = readBack(name).get("runs");
    assertThat(runs.findValuesAsText("status")).containsExactly("FINISHED");
    assertThat(runs.at("/0/metrics/curves~1later loss"))
        .hasToString("[[1,0.3333333333333333],[2,0.25]]");
    assertThat(runs.at("/0/metrics/steps~1first size")).hasToString("[[0,3.0]]");
    assertThat(runs.at("/0/metrics/steps~1later done")).hasToString("[[0,1.0]]");
  }
}
