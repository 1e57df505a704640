package org.espalier.workflows.internal.airflow;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.espalier.workflows.internal.Program;
import org.espalier.workflows.internal.PythonProgram;
import org.espalier.workflows.internal.container.Podman;
import org.espalier.workflows.internal.services.RealServers;
import org.espalier.workflows.internal.services.Server;
import org.espalier.workflows.internal.services.Service;
import org.espalier.workflows.internal.store.RunRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(RealServers.Resolver.class)
class AirflowIT {
  @TempDir private static Path folder;
  private static Server airflow;
  private static Map<String, String> environment;
  private static Map<String, String> localSweep;

  @BeforeAll
  static void start(RealServers servers) throws Exception {
    airflow = servers.get(Service.AIRFLOW);
    environment = servers.environment();
    localSweep = Program.localSweep(folder, environment);
  }

  @Test
  void processesGiveTheSameBytesAsALocalRunShardedOrNot() throws Exception {
    Program program = sweepWholeAndSharded(environment, "");

    JsonNode dag = get("/api/v2/dags/" + Dag.id(program.latestRun()));
    assertThat(dag.path("dag_display_name").asText()).startsWith(Program.LABEL + " (");
    assertThat(tasks(program).findValuesAsText("task_display_name"))
        .contains(
            "las[text=" + Program.LABEL + "]", "parsed[text=" + Program.LABEL + ", shard 2 of 2]");
  }

  @Test
  void aProgramWithPythonPackagesGetsThemAndItsHelper() throws Exception {
    PythonProgram.assertRuns(new Program(folder, environment), "--on", "airflow");
  }

  @Test
  void containersGiveTheSameBytesAsALocalRunAndAreConfined() throws Exception {
    try (Podman podman = new Podman(environment)) {
      String profile = "airflow: {steps: podman, socket: '" + podman.socket() + "'}";
      Program program = sweepWholeAndSharded(podman.environment(), profile);

      // The sweep's paths hold commas and quotes, and this one a colon: each is mounted its own
      // way.
      Path plain = Files.writeString(folder.resolve("a:b.txt"), "one\n");
      String spec =
          "steps: {seen: {task: surroundings, source: news.conllu}, plain: {task: surroundings, source: %s}, shut: {task: gate, source: news.conllu, refuse: /}}"
              .formatted(Program.quote(plain));
      assertThat(program.run(spec, profile, "--on", "airflow").exits(2))
          .containsPattern("(?m)^    error: .*The gate is shut");
      assertThat(program.output("seen")).hasContent(Program.CONFINED);
      assertThat(program.output("plain")).hasContent(Program.CONFINED);
      assertThat(Files.getOwner(program.output("seen"))).isEqualTo(Files.getOwner(folder));
      assertThat(tasks(program).findValuesAsText("try_number")).containsExactly("1", "1", "1");
      assertThat(podman.ask("ps", "--all", "--quiet")).isEmpty();
    }
  }

  /** Runs the sweep; then again in shards, once the store has lost its parses. */
  private static Program sweepWholeAndSharded(Map<String, String> variables, String profile)
      throws Exception {
    Program program = new Program(folder, variables);
    assertThat(program.sweep(profile, "--on", "airflow").exits(0))
        .contains("7 ran, 0 reused", "[7/7]", "parsed[text=" + Program.LABEL + "]");
    assertThat(program.products()).isEqualTo(localSweep);

    assertThat(program.sweep(profile, "--on", "airflow").exits(0)).contains("0 ran, 7 reused");
    assertThat(airflow.dags().resolve(Dag.id(program.latestRun()) + ".py")).doesNotExist();

    program.store().discard(program.step("parsed[text=" + Program.LABEL + "]").key());
    assertThat(program.sweep(profile, "--on", "airflow", "--shards", "2").exits(0))
        .contains("shard 2 of 2");
    assertThat(program.products()).isEqualTo(localSweep);
    assertThat(tasks(program))
        .filteredOn(task -> task.path("task_id").asText().matches("trained_.*|.*-tales.*"))
        .hasSize(6)
        .allMatch(
            task ->
                task.path("operator_name").asText().equals("reused") && task.path("pid").isNull());
    return program;
  }

  @Test
  void aRunIsDetachedAttachedAndRetriedByTheDocumentedApi() throws Exception {
    Map<String, String> variables = new HashMap<>(environment);
    variables.putAll(
        Map.of("AIRFLOW_USERNAME", airflow.user(), "AIRFLOW_PASSWORD", airflow.password()));
    Program program = new Program(folder, variables);
    program.file("lines.txt", "one\ntwo\n");
    Path shut = Files.createFile(folder.resolve("shut"));
    String spec =
        "steps: {first: {task: gate, source: lines.txt}, second: {task: gate, source: $first.file, refuse: %s}, third: {task: gate, source: $second.file}}"
            .formatted(Program.quote(shut));
    try (Wiretap wiretap = new Wiretap(airflow.address())) {
      String profile =
          "airflow: {url: '%s', dags: %s}\nresources: {second: {pool: default_pool, queue: own}}"
              .formatted(wiretap.address(), Program.quote(airflow.dags()));
      assertThat(program.run(spec, profile.replace("default_", "no_"), "--on", "airflow").exits(2))
          .contains("Airflow has no pool 'no_pool'");
      String detached = program.run(spec, profile, "--on", "airflow", "--detach").exits(0);
      RunRecord run = program.latestRun();
      assertThat(detached).contains("espalier attach " + run.id()).doesNotContain("Steps:");

      assertThat(program.start("attach").exits(2))
          .contains("second  FAILED", "attach --retry " + run.id(), "1 failed, 1 unfinished")
          .containsPattern("(?m)^    error: .*The gate is shut");

      Files.delete(shut);
      assertThat(program.start("attach", "--retry", run.id()).exits(0)).contains("3 ran, 0 reused");
      assertThat(program.output("third")).hasContent("ONE\nTWO\n");
      assertThat(tasks(program).findValuesAsText("try_number")).containsExactly("1", "2", "1");
      assertThat(tasks(program).findValuesAsText("queue"))
          .containsExactly("default", "own", "default");

      AirflowClient client = new AirflowClient(connection(wiretap.address()));
      Path broken =
          Files.writeString(
              airflow.dags().resolve("broken-" + run.id() + ".py"),
              "from airflow.sdk import DAG, absent\n");
      Program.await(() -> client.importError(broken.getFileName().toString()).isPresent());
      assertThat(client.importError(broken.getFileName().toString()).orElseThrow())
          .contains("cannot import name 'absent'");
      Files.delete(broken);

      assertThat(wiretap.checkedOperations())
          .containsExactly(
              "create_token",
              "get_dag",
              "get_dag_run",
              "get_import_errors",
              "get_log",
              "get_pools",
              "get_task_instances",
              "patch_dag",
              "post_clear_task_instances",
              "trigger_dag_run");
    }
    for (Path kept : List.of(program.store().root().getParent(), airflow.dags())) {
      try (Stream<Path> files = Files.walk(kept)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(file).content(StandardCharsets.ISO_8859_1).doesNotContain(airflow.password());
        }
      }
    }
  }

  private static Connection connection(URI address) throws IOException {
    return new Connection(
        address, Login.withPassword(airflow.user(), airflow.password()), Duration.ofSeconds(1));
  }

  private static JsonNode get(String path) throws IOException {
    return connection(airflow.address()).send("GET", path, null).json();
  }

  /** The task instances of the program's latest run, in the order of their ids. */
  private static JsonNode tasks(Program program) throws IOException {
    RunRecord run = program.latestRun();
    List<JsonNode> tasks =
        get("/api/v2/dags/" + Dag.id(run) + "/dagRuns/" + run.id() + "/taskInstances")
            .path("task_instances")
            .valueStream()
            .sorted(Comparator.comparing(task -> task.path("task_id").asText()))
            .toList();
    return JsonNodeFactory.instance.arrayNode().addAll(tasks);
  }

  @Test
  void aCancelledRunCanBeResumed() throws Exception {
    Program program = new Program(folder, environment);
    program.file("lines.txt", "one\n");
    Path hold = Files.createFile(folder.resolve("hold until cancelled"));
    String spec =
        "steps: {first: {task: gate, source: lines.txt, hold: %s}, second: {task: gate, source: $first.file}}"
            .formatted(Program.quote(hold));
    program.run(spec, "", "--on", "airflow", "--detach").exits(0);
    Program.await(() -> program.store().isRunning(program.step("first").key()));
    program.start("cancel").exits(0);
    Program.await(() -> !program.store().isRunning(program.step("first").key()));
    Files.delete(hold);
    assertThat(program.start("attach", "--retry").exits(0)).contains("2 ran, 0 reused");
  }
}
