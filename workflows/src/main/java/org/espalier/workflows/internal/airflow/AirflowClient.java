package org.espalier.workflows.internal.airflow;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The calls of Airflow's REST API, version 2, that a run needs. */
final class AirflowClient {
  /** A server that allows fewer gives fewer, without saying so. */
  private static final int PAGE = 100;

  private final Connection connection;

  AirflowClient(Connection connection) {
    this.connection = connection;
  }

  /** One run of a DAG. */
  record DagRun(String dag, String id) {
    private String path() {
      return dagPath(dag) + "/dagRuns/" + encode(id);
    }
  }

  /** A task in a run. Its state is Airflow's word, or empty while it waits; tries count from 1. */
  record TaskInstance(String id, String state, int tries, Duration duration) {}

  /** Whether the scheduler can run the DAG: its file has been parsed, and is still there. */
  boolean knows(String dag) throws IOException {
    Connection.Answer answer = connection.send("GET", dagPath(dag), null);
    return answer.status() != 404 && !answer.json().path("is_stale").asBoolean();
  }

  /** Why Airflow could not load the file of this name, if it tried and failed. */
  Optional<String> importError(String fileName) throws IOException {
    return all("/api/v2/importErrors", "import_errors").stream()
        .filter(error -> error.path("filename").asText().endsWith(fileName))
        .map(error -> error.path("stack_trace").asText())
        .findFirst();
  }

  boolean hasPool(String name) throws IOException {
    return all("/api/v2/pools", "pools").stream()
        .anyMatch(pool -> pool.path("name").asText().equals(name));
  }

  void unpause(String dag) throws IOException {
    connection.send("PATCH", dagPath(dag), Map.of("is_paused", false)).json();
  }

  /** Starts the run, unless it exists. */
  void trigger(DagRun run) throws IOException {
    Map<String, @Nullable String> body = new TreeMap<>();
    body.put("dag_run_id", run.id());
    body.put("logical_date", null);
    Connection.Answer answer = connection.send("POST", dagPath(run.dag()) + "/dagRuns", body);
    if (answer.status() != 409) {
      answer.json();
    }
  }

  /** One of queued, running, success and failed; none if there is no such run. */
  Optional<String> state(DagRun run) throws IOException {
    Connection.Answer answer = connection.send("GET", run.path(), null);
    return answer.status() == 404
        ? Optional.empty()
        : Optional.of(answer.json().path("state").asText());
  }

  List<TaskInstance> tasks(DagRun run) throws IOException {
    return all(run.path() + "/taskInstances", "task_instances").stream()
        .map(
            task ->
                new TaskInstance(
                    task.path("task_id").asText(),
                    task.path("state").asText(""),
                    task.path("try_number").asInt(),
                    Duration.ofMillis(Math.round(1000 * task.path("duration").asDouble()))))
        .toList();
  }

  /** The lines that a task logged in its latest try, which must have ended. */
  List<String> log(DagRun run, TaskInstance task) throws IOException {
    String path =
        run.path()
            + "/taskInstances/"
            + encode(task.id())
            + "/logs/"
            + task.tries()
            + "?full_content=true";
    List<String> lines = new ArrayList<>();
    String continuation = "";
    while (true) {
      JsonNode part = get(continuation.isEmpty() ? path : path + "&token=" + encode(continuation));
      for (JsonNode event : part.path("content")) {
        lines.add(event.isTextual() ? event.asText() : event.path("event").asText());
        for (JsonNode error : event.path("error_detail")) {
          lines.add(error.path("exc_type").asText() + ": " + error.path("exc_value").asText());
        }
      }
      continuation = part.path("continuation_token").asText("");
      if (continuation.isEmpty() || part.path("content").isEmpty()) {
        return lines;
      }
    }
  }

  /**
   * Has every task that did not succeed run again. In a run that was stopped, those that waited are
   * skipped.
   */
  void clearFailed(DagRun run) throws IOException {
    List<String> ended =
        tasks(run).stream()
            .filter(task -> Set.of("failed", "upstream_failed", "skipped").contains(task.state()))
            .map(TaskInstance::id)
            .toList();
    if (!ended.isEmpty()) {
      Map<String, Object> body =
          Map.of(
              "dag_run_id",
              run.id(),
              "dry_run",
              false,
              "only_failed",
              false,
              "task_ids",
              ended,
              "reset_dag_runs",
              true);
      connection.send("POST", dagPath(run.dag()) + "/clearTaskInstances", body).json();
    }
  }

  /** Ends a run's tasks, and skips those that wait. */
  void markFailed(DagRun run) throws IOException {
    connection.send("PATCH", run.path(), Map.of("state", "failed")).json();
  }

  /** The run in Airflow's own pages. */
  String page(DagRun run) {
    return connection.address() + "/dags/" + encode(run.dag()) + "/runs/" + encode(run.id());
  }

  /** Reads every page, in the order of the entries' ids, which does not change between pages. */
  private List<JsonNode> all(String path, String field) throws IOException {
    List<JsonNode> entries = new ArrayList<>();
    while (true) {
      JsonNode page = get(path + "?order_by=id&limit=" + PAGE + "&offset=" + entries.size());
      page.path(field).forEach(entries::add);
      if (page.path(field).isEmpty()
          || entries.size() >= page.path("total_entries").asInt(Integer.MAX_VALUE)) {
        return entries;
      }
    }
  }

  private JsonNode get(String path) throws IOException {
    return connection.send("GET", path, null).json();
  }

  private static String dagPath(String dag) {
    return "/api/v2/dags/" + encode(dag);
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
