package org.espalier.workflows.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.Names;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * What the store keeps of a run, in {@code runs/ID}: {@code run.json} (this), {@code plan.json},
 * {@code spec.yaml}, and once it has ended {@code report/}. Its process holds the file {@code
 * lock}, and the files {@code pinned} and {@code detached} mark it as that.
 *
 * @param set the values given with {@code --set}
 * @param started an ISO 8601 instant
 * @param ended likewise; null while it runs, or if it was stopped
 */
public record RunRecord(
    String id,
    String name,
    String spec,
    Map<String, String> set,
    String executor,
    String build,
    String started,
    @Nullable String ended) {

  static final String FILE = "run.json";
  private static final String PLAN = "plan.json";
  private static final String LOCK = "lock";
  private static final String PINNED = "pinned";
  private static final String DETACHED = "detached";
  private static final String UNKNOWN = "unknown";
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** A record that lacks a part does not parse. */
  public RunRecord {
    Stream.of(id, name, spec, set, executor, build).forEach(Objects::requireNonNull);
    Instant.parse(started);
    Optional.ofNullable(ended).ifPresent(Instant::parse);
  }

  /** Records the start of a run. Ids sort by time. */
  public static RunRecord start(
      Store store, Plan plan, Path spec, Map<String, String> set, String executor)
      throws IOException {
    Instant now = Instant.now();
    String id = STAMP.format(now) + "-" + UUID.randomUUID().toString().substring(0, 4);
    RunRecord run =
        new RunRecord(
            id,
            plan.name(),
            spec.toAbsolutePath().normalize().toString(),
            set,
            executor,
            Build.id(),
            now.toString(),
            null);
    Path folder = Files.createDirectories(run.folder(store.create()));
    Files.write(folder.resolve("spec.yaml"), Files.readAllBytes(spec));
    Files.writeString(folder.resolve(PLAN), Json.write(plan));
    Store.replace(folder.resolve(FILE), Json.write(run));
    return run;
  }

  /** Records the end of this run. */
  public RunRecord end(Store store) throws IOException {
    RunRecord run =
        new RunRecord(id, name, spec, set, executor, build, started, Instant.now().toString());
    Store.replace(folder(store).resolve(FILE), Json.write(run));
    return run;
  }

  /** Every run in a store, the latest first. One that cannot be read is left out. */
  public static List<RunRecord> all(Store store) throws IOException {
    List<RunRecord> runs = new ArrayList<>();
    for (Path folder : Store.children(store.root().resolve("runs"))) {
      if (Files.exists(folder.resolve(FILE))) {
        read(folder, store).ifPresent(runs::add);
      }
    }
    Collections.reverse(runs);
    return runs;
  }

  /** Of a damaged record, the plan is enough to keep the run's steps and to report it. */
  private static Optional<RunRecord> read(Path folder, Store store) throws IOException {
    String id = String.valueOf(folder.getFileName());
    try {
      RunRecord run = Json.read(folder.resolve(FILE), RunRecord.class);
      return Optional.of(
          new RunRecord(
              id, run.name, run.spec, run.set, run.executor, run.build, run.started, run.ended));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (JsonProcessingException e) {
      Optional<Plan> plan = planIn(folder);
      store.warn(
          folder.resolve(FILE)
              + " is damaged, so "
              + (plan.isPresent()
                  ? "that run's options and times are unknown."
                  : "that run is left out. 'espalier gc --delete' removes it."));
      String started =
          Instant.ofEpochMilli(folder.resolve(PLAN).toFile().lastModified()).toString();
      String spec = folder.resolve("spec.yaml").toString();
      return plan.map(
          known ->
              new RunRecord(id, known.name(), spec, Map.of(), UNKNOWN, UNKNOWN, started, null));
    }
  }

  /** The latest run with a given id, name or spec file; or the latest of all. */
  public static RunRecord find(Store store, @Nullable String wanted) throws IOException {
    List<RunRecord> runs = all(store);
    if (runs.isEmpty()) {
      throw InputException.in(
          store.root().toString(),
          "This store has no runs.",
          "Run a spec, or name the store with --work.");
    }
    if (wanted == null) {
      return runs.get(0);
    }
    String file = Path.of(wanted).toAbsolutePath().normalize().toString();
    return runs.stream()
        .filter(run -> run.id.equals(wanted) || run.name.equals(wanted) || run.spec.equals(file))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no run '" + wanted + "'.",
                    Names.suggest(wanted, runs.stream().map(RunRecord::name).distinct().toList())));
  }

  public Path folder(Store store) {
    return store.root().resolve("runs").resolve(id);
  }

  /** Where its results, tables and report are kept. */
  public Path reportFolder(Store store) {
    return folder(store).resolve("report");
  }

  public Plan plan(Store store) {
    return readablePlan(store)
        .orElseThrow(
            () ->
                InputException.in(
                    folder(store).resolve(PLAN).toString(),
                    "The run's plan is damaged.",
                    "Run its spec again, which reuses the stored steps."));
  }

  Optional<Plan> readablePlan(Store store) {
    return planIn(folder(store));
  }

  static Optional<Plan> planIn(Path folder) {
    try {
      return Optional.of(Json.read(folder.resolve(PLAN), Plan.class));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Shows that the run is going, until the lock is closed. Null if another process shows that. */
  public @Nullable StepLock hold(Store store) throws IOException {
    return StepLock.ifFree(folder(store).resolve(LOCK));
  }

  /** Notes that the run goes on elsewhere when its process ends. */
  public void detach(Store store) throws IOException {
    Store.replace(folder(store).resolve(DETACHED), "");
  }

  public boolean isDetached(Store store) {
    return Files.exists(folder(store).resolve(DETACHED));
  }

  /** Whether a process of it is alive. Not for that process, which would lose its lock. */
  public boolean isHeld(Store store) {
    return StepLock.isHeld(folder(store).resolve(LOCK));
  }

  /** Whether it is held, or was left to go on elsewhere and has steps that could still run. */
  public boolean isGoing(Store store) {
    return isHeld(store)
        || (ended == null
            && isDetached(store)
            && readablePlan(store)
                .filter(plan -> !new Survey(plan, store).open(plan).isEmpty())
                .isPresent());
  }

  /** For a run that is going. */
  public String howToEnd(Store store) {
    return isHeld(store)
        ? "Wait for it to end, or stop it."
        : "Follow it to its end with 'espalier attach "
            + id
            + "'; if its cluster is gone, drop it with 'espalier gc --force --delete --forget "
            + id
            + "'.";
  }

  public boolean isPinned(Store store) {
    return Files.exists(folder(store).resolve(PINNED));
  }

  /** A pinned run cannot be forgotten. */
  public void pin(Store store, boolean pinned) throws IOException {
    if (pinned) {
      Store.replace(folder(store).resolve(PINNED), "");
    } else {
      Files.deleteIfExists(folder(store).resolve(PINNED));
    }
  }
}
