package org.espalier.workflows.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.espalier.api.Catalogue;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.Estimate;
import org.espalier.workflows.internal.store.History;
import org.espalier.workflows.internal.store.Store;
import org.jspecify.annotations.Nullable;

/** Estimates how long a run will go on, and learns from each of its steps that ends. */
final class TimeLeft {
  private static final Duration STALE = Duration.ofSeconds(2);

  private record Running(long start, int cores) {}

  private final Plan plan;
  private final Store store;
  private final Catalogue catalogue;
  private final int cores;
  private final Map<String, Step> pending = new LinkedHashMap<>();
  private final Map<String, Running> running = new HashMap<>();
  private @Nullable History history;
  private @Nullable Estimate estimate;
  private long estimated;

  TimeLeft(Plan plan, List<Step> steps, Store store, Catalogue catalogue, int cores) {
    this.plan = plan;
    this.store = store;
    this.catalogue = catalogue;
    this.cores = cores;
    steps.forEach(step -> pending.put(step.key(), step));
  }

  void started(Step step, int share) {
    running.put(step.key(), new Running(System.nanoTime(), share));
  }

  /** A step that failed takes with it all that waits for it. */
  void ended(Step step, StepRunner.Outcome outcome) {
    running.remove(step.key());
    pending.remove(step.key());
    if (history != null) {
      outcome.made().ifPresent(history::add);
    }
    if (outcome.failure().isPresent()) {
      Set<String> lost = new HashSet<>(Set.of(step.key()));
      pending
          .values()
          .removeIf(next -> !Collections.disjoint(next.needs(), lost) && lost.add(next.key()));
    }
  }

  /** The store's history is read at the first call, which a short run never makes. */
  String describe() {
    long now = System.nanoTime();
    if (estimate == null || now - estimated > STALE.toNanos()) {
      try {
        history = history == null ? new History(store, catalogue) : history;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      estimate = new Estimate(plan, pending.values(), store, history, catalogue);
      estimated = System.nanoTime();
    }
    Map<String, Double> spent = new HashMap<>();
    running.forEach((key, job) -> spent.put(key, (now - job.start) / 1e9 * job.cores));
    return estimate.timeLeft(cores, spent);
  }
}
