package org.espalier.workflows.internal.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Step;

/** The state of each step of a plan in a store, at one moment. */
public final class Survey {
  /** How far a step has come. */
  public enum State {
    DONE,
    RUNNING,
    FAILED,
    /** Not started, or stopped. */
    WAITING
  }

  private final Map<String, State> states = new HashMap<>();
  private final Map<String, Optional<Manifest>> manifests = new HashMap<>();

  public Survey(Plan plan, Store store) {
    this(plan, store, store::isRunning);
  }

  /**
   * For the process that runs steps, which would lose a lock by looking at it. No step counts as
   * running.
   */
  public static Survey withoutLocks(Plan plan, Store store) {
    return new Survey(plan, store, key -> false);
  }

  private Survey(Plan plan, Store store, Predicate<String> isRunning) {
    Store.Manifests once = key -> manifests.computeIfAbsent(key, store::manifest);
    for (Step step : plan.steps()) {
      boolean ready =
          step.work().refs().stream()
              .allMatch(ref -> ref.kind() != Ref.Kind.STEP || isDone(ref.location()));
      State state = State.WAITING;
      once.of(step.key());
      if (ready && store.holds(step, once)) {
        state = State.DONE;
      } else if (ready && store.failure(step.key()).isPresent()) {
        state = State.FAILED;
      } else if (isRunning.test(step.key())) {
        state = State.RUNNING;
      }
      states.put(step.key(), state);
    }
  }

  public State state(String key) {
    return states.getOrDefault(key, State.WAITING);
  }

  public boolean isDone(String key) {
    return state(key) == State.DONE;
  }

  /** Of a step that is done, and is no shard. */
  public Manifest manifest(String key) {
    return manifests.getOrDefault(key, Optional.empty()).orElseThrow();
  }

  /** Whether a new run must compute a step though it may be stored. */
  public boolean isSingleUse(Step step) {
    return step.timed()
        || manifests
            .getOrDefault(step.key(), Optional.empty())
            .filter(Manifest::singleUse)
            .isPresent();
  }

  /** The steps that have neither ended nor failed, though all that they need is done. */
  public List<Step> open(Plan plan) {
    return plan.steps().stream()
        .filter(step -> !isDone(step.key()) && state(step.key()) != State.FAILED)
        .filter(step -> step.needs().stream().allMatch(this::isDone))
        .toList();
  }

  public boolean isComplete() {
    return states.values().stream().allMatch(State.DONE::equals);
  }
}
