package org.espalier.workflows.internal.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.espalier.api.Catalogue;
import org.espalier.api.Folders;
import org.espalier.api.InputFile;
import org.espalier.api.Measurements;
import org.espalier.api.Monitor;
import org.espalier.api.Output;
import org.espalier.api.Signature;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.plan.Work;
import org.espalier.workflows.internal.store.Attempt;
import org.espalier.workflows.internal.store.Manifest;
import org.espalier.workflows.internal.store.Readings;
import org.espalier.workflows.internal.store.StepLock;
import org.espalier.workflows.internal.store.Store;

/** The one entry point by which every executor runs a step: lock, reuse or compute, commit. */
public final class StepRunner {
  private final Store store;
  private final String run;
  private final Catalogue catalogue;
  private final Computation computation;

  /** What became of a step: with neither a manifest nor a failure, it was reused. */
  public record Outcome(Optional<Manifest> made, Optional<Failure> failure) {}

  /** Steps that it makes are marked with the id of the run. */
  public StepRunner(Store store, String run, Catalogue catalogue, Computation computation) {
    this.catalogue = catalogue;
    this.store = store;
    this.run = run;
    this.computation = computation;
  }

  /** Runs a step whose needs are in the store. A failure is recorded there, and returned. */
  @SuppressWarnings("try") // The lock is only held.
  public Outcome run(Step step, int threads, Monitor monitor)
      throws IOException, InterruptedException {
    Outcome reused = new Outcome(Optional.empty(), Optional.empty());
    if (store.holds(step)) {
      return reused;
    }
    try (StepLock lock =
        StepLock.acquire(store, step.key(), () -> monitor.begin("waiting for another run", 0))) {
      if (store.holds(step)) {
        return reused;
      }
      Attempt attempt = new Attempt(store, step);
      try {
        attempt.log(step.label() + ": " + step.work().task() + " " + step.work().parameters());
        Manifest made = make(step, attempt, threads, new Logged(attempt, monitor));
        for (String shard : step.shards()) {
          store.discard(shard);
        }
        return new Outcome(Optional.of(made), Optional.empty());
      } catch (CancellationException e) {
        throw new InterruptedException(step.label());
      } catch (IOException
          | RuntimeException
          | VirtualMachineError
          | LinkageError
          | AssertionError e) {
        Failure failure = Failure.of(e, "the store " + store.root());
        attempt.fail(failure);
        return new Outcome(Optional.empty(), Optional.of(failure));
      }
    }
  }

  private Manifest make(Step step, Attempt attempt, int threads, Monitor monitor)
      throws IOException, InterruptedException {
    Readings readings = new Readings(store);
    Map<String, List<InputFile>> inputs = inputs(step, attempt, readings);
    List<String> code = chosenCode(step.work(), inputs);
    Duration cpuTime;
    if (!step.shards().isEmpty()) {
      cpuTime = joinShards(step, attempt, readings);
    } else if (copyTwin(step, code, attempt)) {
      cpuTime = Duration.ZERO;
    } else {
      NamedFiles named = new NamedFiles(step.work().named(), monitor);
      try {
        cpuTime = computation.compute(step, inputs, attempt.outputs(), threads, monitor);
      } catch (IOException | RuntimeException e) {
        // An input that changed under the task is the likelier cause.
        readings.confirm();
        throw e;
      }
      if (named.haveChanged()) {
        attempt.forThisRunOnly();
      }
    }
    readings.confirm();
    return attempt.commit(run, cpuTime, code);
  }

  private static Map<String, List<InputFile>> inputs(Step step, Attempt attempt, Readings readings)
      throws IOException {
    Map<String, List<InputFile>> inputs = new TreeMap<>();
    for (Map.Entry<String, List<Ref>> input : step.work().inputs().entrySet()) {
      List<String> checksums = requireNonNull(attempt.inputs().get(input.getKey()));
      List<InputFile> files = new ArrayList<>();
      for (Ref ref : input.getValue()) {
        InputFile file = InputFile.of(readings.open(ref, checksums.get(files.size())));
        attempt.log("input " + input.getKey() + ": " + file.name());
        files.add(file);
      }
      inputs.put(input.getKey(), files);
    }
    return inputs;
  }

  private List<String> chosenCode(Work work, Map<String, List<InputFile>> inputs) {
    return Work.versions(
        new Signature(catalogue.get(work.task()), work.parameters()::get)
            .inputs().stream()
                .flatMap(
                    input ->
                        inputs.getOrDefault(input.name(), List.of()).stream()
                            .flatMap(file -> input.code().chosenBy(file).stream())));
  }

  /** Returns whether there was a twin, and it stayed whole while it was copied. */
  private boolean copyTwin(Step step, List<String> code, Attempt attempt) throws IOException {
    Optional<String> twin = store.twin(step, code);
    Optional<Manifest> made = twin.flatMap(store::manifest);
    if (made.isEmpty()) {
      return false;
    }
    Readings readings = new Readings(store);
    try {
      for (String file : step.files()) {
        Files.copy(
            readings.open(Ref.output(twin.orElseThrow(), file), made.get().checksum(file)),
            attempt.outputs().resolve(file));
      }
      readings.confirm();
    } catch (IOException e) {
      Folders.delete(attempt.outputs());
      Files.createDirectory(attempt.outputs());
      return false;
    }
    attempt.copiedFrom(twin.orElseThrow(), made.get());
    return true;
  }

  /** Joins the shards' outputs end to end, and returns the CPU time of them all. */
  private Duration joinShards(Step step, Attempt attempt, Readings readings) throws IOException {
    double cpuSeconds = 0;
    for (String shard : step.shards()) {
      Manifest made =
          store
              .manifest(shard)
              .filter(stored -> stored.inputs().equals(attempt.inputs()))
              .orElseThrow(() -> new IOException("A shard is missing from the store. Run again."));
      cpuSeconds += made.cpuSeconds();
      made.warnings().forEach(attempt::keepWarning);
      if (made.singleUse()) {
        attempt.forThisRunOnly();
      }
      Optional<Path> log = store.log(shard);
      attempt.log(log.isPresent() ? Files.readString(log.get()).strip() : "");
      for (Output output : step.outputs()) {
        try (OutputStream joined =
            Files.newOutputStream(
                attempt.outputs().resolve(output.name()),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND)) {
          Files.copy(
              readings.open(Ref.output(shard, output.name()), made.checksum(output.name())),
              joined);
        }
      }
    }
    Measurements all = Measurements.join(step.shards().stream().map(store::measurements).toList());
    Files.writeString(attempt.outputs().resolve(Step.METRICS), Json.write(all));
    return Duration.ofMillis(Math.round(1000 * cpuSeconds));
  }

  /** Writes a task's reports to its log, and passes them on. */
  private record Logged(Attempt attempt, Monitor shown) implements Monitor {
    @Override
    public void begin(String stage, long units) {
      attempt.log(stage);
      shown.begin(stage, units);
    }

    @Override
    public void advance(long units) {
      shown.advance(units);
    }

    @Override
    public void warn(String message) {
      attempt.log("warning: " + message);
      attempt.keepWarning(message);
      shown.warn(message);
    }

    @Override
    public void curve(String name, int step, double value) {
      attempt.log(String.format(Locale.ROOT, "%s %d: %.4f", name, step, value));
      attempt.curve(name, step, value);
    }
  }
}
