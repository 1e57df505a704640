package org.espalier.workflows.internal.mlflow;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.store.RunRecord;

/** Logs and registers models. One with the same content is uploaded once to a server. */
final class Registry {
  private static final String SHA256 = "espalier.sha256";
  private static final String SCHEME = "models:/";
  private static final String READY = "LOGGED_MODEL_READY";

  private final Connection connection;
  private final String experiment;
  private final RunRecord run;

  /** The ids of logged models, by name and content. */
  private final Map<List<String>, String> known = new HashMap<>();

  Registry(Connection connection, String experiment, RunRecord run) {
    this.connection = connection;
    this.experiment = experiment;
    this.run = run;
  }

  /**
   * Makes a model a version of {@code SPEC.STEP} unless it is one; returns the logged model's id.
   */
  String register(Model model, String sourceRun) throws IOException {
    List<String> key = List.of(model.name(), model.sha256());
    String id = known.get(key);
    if (id == null) {
      id = findOrRegister(model, sourceRun);
      known.put(key, id);
    }
    return id;
  }

  private String findOrRegister(Model model, String sourceRun) throws IOException {
    String name = Keys.word(run.name()) + "." + model.name();
    String id = null;
    for (JsonNode version :
        connection.get("model-versions/search", "filter", filter(model)).path("model_versions")) {
      String source = version.path("source").asText();
      // The source of a version that was promoted is another version, and no logged model.
      if (source.startsWith(SCHEME) && source.indexOf('/', SCHEME.length()) < 0) {
        id = source.substring(SCHEME.length());
        if (version.path("name").asText().equals(name)) {
          return id;
        }
      }
    }
    if (id == null) {
      id = log(model, sourceRun);
    }
    createRegisteredModel(name);
    Map<String, String> tags = new LinkedHashMap<>(Map.of(SHA256, model.sha256()));
    model.step().axes().forEach((axis, value) -> Keys.put(tags, axis, value));
    connection.create(
        "model-versions/create",
        Map.of(
            "name",
            name,
            "source",
            SCHEME + id,
            "model_id",
            id,
            "run_id",
            sourceRun,
            "tags",
            Keys.pairs(tags)));
    return id;
  }

  private static String filter(Model model) {
    return "tags.`" + SHA256 + "` = '" + model.sha256() + "'";
  }

  private void createRegisteredModel(String name) throws MlflowException {
    try {
      connection.create("registered-models/create", Map.of("name", name));
    } catch (MlflowException e) {
      // It is refused if the name exists; then this succeeds.
      if (e.status() != 400) {
        throw e;
      }
      connection.get("registered-models/get", "name", name);
    }
  }

  /** Takes up a logged model that an earlier attempt began, or else makes one. */
  private String log(Model model, String sourceRun) throws IOException {
    JsonNode info =
        connection
            .post(
                "logged-models/search",
                Map.of("experiment_ids", List.of(experiment), "filter", filter(model)))
            .at("/models/0/info");
    if (info.isMissingNode()) {
      Map<String, String> parameters = new LinkedHashMap<>();
      model.step().axes().forEach((axis, value) -> Keys.put(parameters, axis, value));
      model
          .step()
          .work()
          .parameters()
          .forEach((name, value) -> Keys.put(parameters, model.step().name() + "/" + name, value));
      Map<String, ?> request =
          Map.of(
              "experiment_id", experiment,
              "name", model.name(),
              "source_run_id", sourceRun,
              "params", Keys.pairs(parameters),
              "tags",
                  Keys.pairs(Map.of(SHA256, model.sha256(), "espalier.key", model.step().key())));
      info = connection.create("logged-models", request).at("/model/info");
    }
    String id = info.path("model_id").asText();
    if (!info.path("status").asText().equals(READY)) {
      String folder = info.path("artifact_uri").asText();
      connection.upload(folder, Flavour.DATA, () -> Files.newInputStream(model.file()));
      connection.upload(folder, Flavour.FILE, Flavour.describe(model, id));
      String ready = Json.write(Map.of("model_id", id, "status", READY));
      connection.tell(client -> client.sendPatch("logged-models/" + id, ready));
    }
    return id;
  }
}
