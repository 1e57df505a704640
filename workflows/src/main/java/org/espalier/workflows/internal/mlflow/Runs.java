package org.espalier.workflows.internal.mlflow;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.report.Results;
import org.espalier.workflows.internal.store.RunRecord;
import org.jspecify.annotations.Nullable;
import org.mlflow.api.proto.Service.Metric;
import org.mlflow.api.proto.Service.Param;
import org.mlflow.api.proto.Service.Run;
import org.mlflow.api.proto.Service.RunStatus;
import org.mlflow.api.proto.Service.RunTag;
import org.mlflow.api.proto.Service.ViewType;

/** Finds and writes the MLflow runs of one of our runs, in one experiment. */
record Runs(Connection connection, String experiment, RunRecord record) {
  private static final int MOST_RUNS = 50_000;
  private static final int PARAMETERS_IN_BATCH = 100;
  private static final int METRICS_IN_BATCH = 800;
  private static final int LONGEST_DIGEST = 32;
  private static final String PARENT = "mlflow.parentRunId";

  /**
   * What we need to know of a run on the server.
   *
   * @param ended in milliseconds; 0 if it has not
   */
  record Remote(
      String id, String artifacts, Map<String, String> tags, long ended, boolean deleted) {
    static Remote of(Run run) {
      Map<String, String> tags = new HashMap<>();
      run.getData().getTagsList().forEach(tag -> tags.put(tag.getKey(), tag.getValue()));
      return new Remote(
          run.getInfo().getRunId(),
          run.getInfo().getArtifactUri(),
          tags,
          run.getInfo().getEndTime(),
          run.getInfo().getLifecycleStage().equals("deleted"));
    }
  }

  Optional<Remote> parent() throws MlflowException {
    return tagged(Entry.ID, record.id()).stream().findFirst();
  }

  /** By the ids of their entries. */
  Map<String, Remote> children(Remote parent) throws MlflowException {
    Map<String, Remote> children = new HashMap<>();
    tagged(PARENT, parent.id()).forEach(child -> children.put(child.tags().get(Entry.ID), child));
    return children;
  }

  /** Deleted runs count, so that a sync does not bring back what the user removed. */
  private List<Remote> tagged(String tag, String value) throws MlflowException {
    String filter = "tags.`" + tag + "` = '" + value + "'";
    return connection
        .ask(client -> client.searchRuns(List.of(experiment), filter, ViewType.ALL, MOST_RUNS))
        .getItems()
        .stream()
        .map(Remote::of)
        .toList();
  }

  /** A run starts a millisecond earlier for each rank, since MLflow lists the newest first. */
  Remote create(Entry entry, @Nullable Remote parent, int rank) throws MlflowException {
    Map<String, String> tags = new LinkedHashMap<>(Map.of(Entry.ID, entry.id));
    String user = System.getProperty("user.name", "");
    tags.put("mlflow.user", user);
    if (parent != null) {
      tags.put(PARENT, parent.id());
    }
    Map<String, ?> request =
        Map.of(
            "experiment_id",
            experiment,
            "run_name",
            entry.name,
            "user_id",
            user,
            "start_time",
            started() - rank,
            "tags",
            Keys.pairs(tags));
    JsonNode info = connection.create("runs/create", request).at("/run/info");
    return new Remote(
        info.path("run_id").asText(), info.path("artifact_uri").asText(), tags, 0, false);
  }

  private long started() {
    return Instant.parse(record.started()).toEpochMilli();
  }

  /**
   * Logs an entry and ends its run, unless that is done. A run that is retried on Airflow ends a
   * second time; the server ignores the values that it has, as their time is fixed.
   */
  void fill(Remote run, Entry entry) throws MlflowException {
    long ended = Instant.parse(requireNonNull(record.ended())).toEpochMilli();
    if (run.ended() == ended) {
      return;
    }
    List<RunTag> tags = new ArrayList<>();
    entry.tags.forEach(
        (key, value) ->
            tags.add(
                RunTag.newBuilder()
                    .setKey(key)
                    .setValue(Keys.cut(value, Keys.LONGEST_VALUE))
                    .build()));
    List<Param> parameters = new ArrayList<>();
    entry.parameters.forEach(
        (key, value) ->
            parameters.add(
                Param.newBuilder()
                    .setKey(key)
                    .setValue(Keys.cut(value, Keys.LONGEST_VALUE))
                    .build()));
    log(run, entry.metrics, parameters, tags);
    // A corpus whose download failed has no checksum.
    List<?> data =
        entry.data.stream().filter(file -> !file.sha256().isEmpty()).map(Runs::dataset).toList();
    if (!data.isEmpty()) {
      connection.post("runs/log-inputs", Map.of("run_id", run.id(), "datasets", data));
    }
    RunStatus status = entry.failed ? RunStatus.FAILED : RunStatus.FINISHED;
    connection.tell(client -> client.setTerminated(run.id(), status, ended));
  }

  /** The server ignores a point that it has. */
  void log(
      Remote run,
      Map<String, Map<Integer, Double>> curves,
      List<Param> parameters,
      List<RunTag> tags)
      throws MlflowException {
    long time = started();
    List<Metric> metrics = new ArrayList<>();
    curves.forEach(
        (key, points) ->
            points.forEach(
                (step, value) ->
                    metrics.add(
                        Metric.newBuilder()
                            .setKey(key)
                            .setStep(step)
                            .setValue(value)
                            .setTimestamp(time)
                            .build())));
    for (int number = 0; ; number++) {
      List<Param> someParameters = batch(parameters, number, PARAMETERS_IN_BATCH);
      List<Metric> someMetrics = batch(metrics, number, METRICS_IN_BATCH);
      List<RunTag> someTags = number == 0 ? tags : List.of();
      if (someParameters.isEmpty() && someMetrics.isEmpty() && someTags.isEmpty()) {
        break;
      }
      connection.tell(client -> client.logBatch(run.id(), someMetrics, someParameters, someTags));
    }
  }

  private static <T> List<T> batch(List<T> all, int number, int size) {
    return all.subList(
        Math.min(all.size(), number * size), Math.min(all.size(), (number + 1) * size));
  }

  /** A digest is too short for a whole SHA-256, which goes into the profile. */
  private static Map<String, ?> dataset(Results.Data data) {
    return Map.of(
        "dataset",
        Map.of(
            "name", Keys.cut(data.name(), Keys.LONGEST_NAME),
            "digest", data.sha256().substring(0, LONGEST_DIGEST),
            "source_type", "local",
            "source", Json.write(Map.of("uri", data.name())),
            "profile", Json.write(Map.of("sha256", data.sha256()))));
  }

  /** Shows logged models as a run's outputs; the server refuses one that it has. */
  void link(Remote run, Set<String> models) throws MlflowException {
    if (models.isEmpty()) {
      return;
    }
    Set<String> missing = new LinkedHashSet<>(models);
    if (run.ended() != 0) {
      JsonNode linked = connection.get("runs/get", "run_id", run.id()).at("/run/outputs");
      linked.findValuesAsText("model_id").forEach(missing::remove);
    }
    if (!missing.isEmpty()) {
      List<?> outputs = missing.stream().map(id -> Map.of("model_id", id, "step", 0)).toList();
      connection.create("runs/outputs", Map.of("run_id", run.id(), "models", outputs));
    }
  }
}
