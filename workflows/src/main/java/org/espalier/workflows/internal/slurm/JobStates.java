package org.espalier.workflows.internal.slurm;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.Times;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.run.ProgressBoard;
import org.espalier.workflows.internal.store.Store;

/** Polls Slurm, and shows what becomes of each step of a run. */
final class JobStates {
  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
  private static final int FAULTS_BORNE = 5;
  private static final String UNLISTED = "UNLISTED";

  /** The states in which a job has ended, each with what that means for a step that is not done. */
  private static final Map<String, String> ENDINGS =
      Map.of(
          "TIMEOUT",
          "ran out of time. Give the step more 'time' in the profile, or shard it",
          "DEADLINE",
          "passed its deadline",
          "OUT_OF_MEMORY",
          "ran out of memory. Give the step more 'memory' in the profile",
          "PREEMPTED",
          "was pre-empted by another job",
          "CANCELLED",
          "was cancelled",
          "NODE_FAIL",
          "lost its node",
          "BOOT_FAIL",
          "lost its node",
          "FAILED",
          "failed outside the step",
          "COMPLETED",
          "ended without the step's result. Check that every node sees the store",
          UNLISTED,
          "ended, and Slurm no longer says how");

  private final Slurm slurm;
  private final Map<String, String> ids;
  private final Map<String, Step> steps;
  private final Store store;
  private final ProgressBoard board;
  private final Map<String, String> shown = new HashMap<>();

  JobStates(Slurm slurm, Map<String, String> ids, Plan plan, Store store, Terminal terminal) {
    this.slurm = slurm;
    this.ids = ids;
    this.steps = plan.index();
    this.store = store;
    board = new ProgressBoard(terminal, ids.size());
  }

  static boolean isGoing(String state) {
    return !ENDINGS.containsKey(state);
  }

  void showUntilEnd(Path logs) throws IOException, InterruptedException {
    Instant start = Instant.now();
    int faults = 0;
    while (true) {
      try {
        if (!show(slurm.states(), logs)) {
          return;
        }
        faults = 0;
      } catch (IOException e) {
        // A busy controller lets a request time out now and then.
        if (++faults == FAULTS_BORNE) {
          throw e;
        }
      }
      board.refresh(() -> "");
      // The longer a run has taken, the less often the controller is asked.
      long pause = Duration.between(start, Instant.now()).toMillis() / 50;
      Thread.sleep(Math.max(SHORTEST_PAUSE.toMillis(), Math.min(pause, LONGEST_PAUSE.toMillis())));
    }
  }

  /** Returns whether a job is still going. */
  private boolean show(Map<String, String> states, Path logs)
      throws IOException, InterruptedException {
    store.refresh();
    boolean going = false;
    for (Step step : steps.values()) {
      String id = ids.get(step.key());
      String before = shown.getOrDefault(step.key(), "PENDING");
      if (id == null || !isGoing(before)) {
        continue;
      }
      String state = states.getOrDefault(id, UNLISTED);
      shown.put(step.key(), state);
      going |= isGoing(state);
      if (!isGoing(state)) {
        ended(step, id, state, logs);
      } else if (state.equals("RUNNING") && !before.equals(state)) {
        board.started(step);
      } else if (state.equals("PENDING") && !before.equals(state)) {
        board.postponed(step, "was pre-empted or lost its node; Slurm will run it again");
      }
    }
    return going;
  }

  private void ended(Step step, String id, String listed, Path logs) throws InterruptedException {
    if (store.holds(step)) {
      board.repeatWarnings(step, store);
      board.ended(
          step,
          store
              .manifest(step.key())
              .map(made -> Times.format(Duration.ofMillis(Math.round(1000 * made.wallSeconds()))))
              .orElse("done"));
      return;
    }
    // A task of an array that is cancelled while it waits leaves no record, and no log.
    Path log = logs.resolve(id + ".log");
    String state =
        listed.equals(UNLISTED)
            ? slurm
                .pastState(id)
                .filter(ENDINGS::containsKey)
                .orElse(Files.exists(log) ? UNLISTED : "CANCELLED")
            : listed;
    boolean byItself = state.equals("FAILED") || state.equals(UNLISTED);
    Optional<Failure> failure = store.failure(step.key());
    if (byItself
        && !step.needs().stream().allMatch(need -> store.holds(requireNonNull(steps.get(need))))) {
      board.ended(step, "not run, as a step that it needs has not finished");
    } else if (byItself && failure.isPresent()) {
      board.ended(step, "FAILED: " + failure.get().message());
    } else {
      board.ended(
          step,
          "STOPPED: job " + id + " " + ENDINGS.get(state) + "." + (byItself ? " See " + log : ""));
    }
  }
}
