package org.espalier.workflows.internal.mlflow;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.mlflow.api.proto.Service.Experiment;

/**
 * Brings MLflow's record of one run up to date. Each thing is looked for before it is made, so an
 * upload that was cut off anywhere can be repeated.
 */
record Upload(Connection connection, Map<String, String> environment, Store store, RunRecord run) {
  /** The parent's tag that is set last, to the time at which the run ended. */
  private static final String COMPLETE = "espalier.complete";

  /** A second apart. The process that follows a detached run may be logging it. */
  private static final int LOCK_TRIES = 20;

  /**
   * Where the run is.
   *
   * @param page the parent's page, after the server's address
   * @param changed false if the server had it all
   */
  record Outcome(String page, boolean changed) {}

  /** Work on the run's record, which one process at a time may do. */
  private interface Turn<T> {
    T take(Runs runs, Optional<Runs.Remote> parent) throws IOException;
  }

  Outcome complete() throws IOException {
    return inTurn(this::complete, LOCK_TRIES);
  }

  /**
   * Logs what a run that is going has made so far.
   *
   * @param sent what earlier calls have logged, to which this one adds
   */
  void update(Layout layout, Set<List<Object>> sent, BooleanSupplier stopped) throws IOException {
    List<Entry> entries = new ArrayList<>(List.of(layout.parent()));
    entries.addAll(layout.children());
    if (sent.containsAll(entries.stream().flatMap(Upload::items).toList())) {
      return;
    }
    inTurn(
        (runs, found) -> {
          Runs.Remote parent =
              found.isPresent() ? found.get() : runs.create(entries.get(0), null, 0);
          Map<String, Runs.Remote> begun = new HashMap<>(runs.children(parent));
          begun.put(entries.get(0).id, parent);
          Registry registry = new Registry(connection, runs.experiment(), run);
          for (int rank = 0;
              rank < entries.size() && !parent.deleted() && !stopped.getAsBoolean();
              rank++) {
            Entry entry = entries.get(rank);
            Runs.Remote remote =
                begun.containsKey(entry.id)
                    ? begun.get(entry.id)
                    : runs.create(entry, parent, rank);
            if (!remote.deleted()) {
              send(entry, remote, runs, registry, sent);
            }
            items(entry).forEach(sent::add);
          }
          return parent;
        },
        1);
  }

  private static void send(
      Entry entry, Runs.Remote remote, Runs runs, Registry registry, Set<List<Object>> sent)
      throws IOException {
    Map<String, Map<Integer, Double>> fresh = new LinkedHashMap<>();
    entry.metrics.forEach(
        (key, points) ->
            points.forEach(
                (step, value) -> {
                  if (!sent.contains(List.of(entry.id, key, step))) {
                    fresh.computeIfAbsent(key, name -> new TreeMap<>()).put(step, value);
                  }
                }));
    runs.log(remote, fresh, List.of(), List.of());
    for (Model model : entry.models) {
      if (!sent.contains(List.of(model.name(), model.sha256()))) {
        registry.register(model, remote.id());
      }
    }
  }

  /** An entry itself, its points and its models. */
  private static Stream<List<Object>> items(Entry entry) {
    List<List<Object>> items = new ArrayList<>();
    items.add(List.of(entry.id));
    entry.metrics.forEach(
        (key, points) -> points.keySet().forEach(step -> items.add(List.of(entry.id, key, step))));
    entry.models.forEach(model -> items.add(List.of(model.name(), model.sha256())));
    return items.stream();
  }

  private <T> T inTurn(Turn<T> work, int tries) throws IOException {
    try (FileChannel turn =
        FileChannel.open(
            run.folder(store).resolve("mlflow.lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      for (int left = tries - 1; turn.tryLock() == null; left--) {
        if (left == 0) {
          throw new MlflowException("Another process is logging it.");
        }
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      }
      // The experiment of the first attempt counts, whatever the variables say now.
      Path note = run.folder(store).resolve("mlflow-experiment");
      if (Files.exists(note)) {
        Runs runs = new Runs(connection, Files.readString(note).strip(), run);
        Optional<Runs.Remote> parent = runs.parent();
        if (parent.isPresent()) {
          return work.take(runs, parent);
        }
      }
      Runs runs = new Runs(connection, experiment(), run);
      Store.replace(note, runs.experiment() + "\n");
      return work.take(runs, runs.parent());
    }
  }

  private Outcome complete(Runs runs, Optional<Runs.Remote> found) throws IOException {
    String ended = requireNonNull(run.ended());
    if (found.isPresent()
        && (found.get().deleted() || ended.equals(found.get().tags().get(COMPLETE)))) {
      return new Outcome(page(runs, found.get()), false);
    }
    Layout layout = new Layout(store, run);
    Entry whole = layout.parent();
    Runs.Remote parent = found.isPresent() ? found.get() : runs.create(whole, null, 0);
    Map<String, Runs.Remote> begun = found.isPresent() ? runs.children(parent) : Map.of();

    // Figures go first: they matter most, and files take longest.
    Map<Entry, Runs.Remote> remotes = new LinkedHashMap<>(Map.of(whole, parent));
    runs.fill(parent, whole);
    for (Entry row : layout.children()) {
      Runs.Remote child =
          begun.containsKey(row.id) ? begun.get(row.id) : runs.create(row, parent, remotes.size());
      if (!child.deleted()) {
        remotes.put(row, child);
        runs.fill(child, row);
      }
    }
    uploadFiles(parent, layout);
    Registry registry = new Registry(connection, runs.experiment(), run);
    for (Map.Entry<Entry, Runs.Remote> pair : remotes.entrySet()) {
      Set<String> models = new LinkedHashSet<>();
      for (Model model : pair.getKey().models) {
        models.add(registry.register(model, pair.getValue().id()));
      }
      runs.link(pair.getValue(), models);
    }
    connection.tell(client -> client.setTag(parent.id(), COMPLETE, ended));
    return new Outcome(page(runs, parent), true);
  }

  private void uploadFiles(Runs.Remote parent, Layout layout) throws IOException {
    List<Path> files = new ArrayList<>();
    Stream.of("spec.yaml", "plan.json").map(run.folder(store)::resolve).forEach(files::add);
    try (Stream<Path> report = Files.list(run.reportFolder(store))) {
      report.sorted().forEach(files::add);
    }
    for (Path file : files) {
      connection.upload(
          parent.artifacts(), String.valueOf(file.getFileName()), () -> Files.newInputStream(file));
    }
    connection.upload(parent.artifacts(), "steps.json", layout.steps());
  }

  private String experiment() throws MlflowException {
    Optional<String> id = Endpoint.variable(environment, "MLFLOW_EXPERIMENT_ID");
    Optional<String> named = Endpoint.variable(environment, "MLFLOW_EXPERIMENT_NAME");
    String name = named.orElse(Keys.cut(run.name(), Keys.LONGEST_NAME));
    Optional<Experiment> found =
        connection.ask(
            client ->
                id.isPresent() && named.isEmpty()
                    ? Optional.of(client.getExperiment(id.get()))
                    : client.getExperimentByName(name));
    if (found.isEmpty()) {
      // This kind of experiment opens on its runs, and not on the traces of language models.
      Map<String, String> kind = Map.of("mlflow.experimentKind", "custom_model_development");
      return connection
          .create("experiments/create", Map.of("name", name, "tags", Keys.pairs(kind)))
          .path("experiment_id")
          .asText();
    }
    if (found.get().getLifecycleStage().equals("deleted")) {
      throw new MlflowException(
          "Its experiment '"
              + found.get().getName()
              + "' is deleted. Restore it, or set MLFLOW_EXPERIMENT_NAME.");
    }
    return found.get().getExperimentId();
  }

  private static String page(Runs runs, Runs.Remote parent) {
    // Without the query, the menu is that for language models.
    return "/#/experiments/%s/runs/%s?workflowType=machine_learning"
        .formatted(runs.experiment(), parent.id());
  }
}
