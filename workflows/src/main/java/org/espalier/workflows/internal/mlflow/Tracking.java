package org.espalier.workflows.internal.mlflow;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;

/** Logs runs to the MLflow server that the environment names. With none, no client is loaded. */
public record Tracking(Map<String, String> environment, Terminal terminal) {
  /** How long a run that has ended waits in all. */
  private static final Duration RUN_TOTAL = Duration.ofSeconds(30);

  /** A run that ends sooner than this is logged only at its end. */
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(3);

  private static final Duration PAUSE_AFTER_FAULT = Duration.ofSeconds(10);

  /** A detached run that was lost on its cluster is not followed for ever. */
  private static final Duration LONGEST_FOLLOWED = Duration.ofDays(14);

  /** How long a sync waits for an answer, as MLflow's Python client does. */
  private static final Duration SYNC_SILENCE = Duration.ofMinutes(2);

  /** Logs a run while it goes, on a thread of its own, until it is closed. */
  public static final class Live implements AutoCloseable {
    private final CountDownLatch stop = new CountDownLatch(1);
    private final CountDownLatch stopped = new CountDownLatch(1);

    /**
     * Waits for a request that is on its way, or the final record might make the same thing again.
     */
    @Override
    public void close() {
      stop.countDown();
      try {
        stopped.await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * Starts to log a run that is going. Faults are passed over in silence: the final record mends or
   * reports them.
   */
  public Live follow(Store store, RunRecord run) {
    Live live = new Live();
    Thread thread =
        new Thread(
            () -> {
              try {
                keepUp(store, run, live.stop, plan -> true);
              } finally {
                live.stopped.countDown();
              }
            },
            "mlflow-live");
    thread.setDaemon(true);
    thread.start();
    return live;
  }

  /** The same on this thread, for a run that goes on elsewhere, until none of its steps can run. */
  public void followDetached(Store store, RunRecord run) {
    keepUp(
        store,
        run,
        new CountDownLatch(1),
        plan -> !new Survey(plan, store).open(plan).isEmpty() && isUnended(store, run));
  }

  private static boolean isUnended(Store store, RunRecord run) {
    try {
      return RunRecord.find(store, run.id()).ended() == null
          && Duration.between(Instant.parse(run.started()), Instant.now())
                  .compareTo(LONGEST_FOLLOWED)
              < 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether there is a server to log to. */
  public boolean hasServer() {
    try {
      return Endpoint.find(environment).isPresent();
    } catch (IOException | InputException e) {
      return false;
    }
  }

  private void keepUp(Store store, RunRecord run, CountDownLatch stop, Predicate<Plan> isGoing) {
    Set<List<Object>> sent = new HashSet<>();
    Duration pause = FIRST_PAUSE;
    try {
      boolean going = hasServer();
      while (going && !stop.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
        long start = System.nanoTime();
        Plan plan = run.plan(store);
        going = isGoing.test(plan);
        try {
          Layout layout = new Layout(store, run, plan, null);
          // Reading the store takes at most a twentieth of one core from the run.
          pause = FIRST_PAUSE.plusNanos(20 * (System.nanoTime() - start));
          try (Connection connection =
              new Connection(
                  Endpoint.find(environment).orElseThrow(),
                  Watchdog.of(environment, Watchdog.BRIEF, Watchdog.ENDLESS))) {
            new Upload(connection, environment, store, run)
                .update(layout, sent, () -> stop.getCount() == 0);
          }
        } catch (IOException | RuntimeException e) {
          pause = pause.plus(PAUSE_AFTER_FAULT);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Logs a run whose report is written. Whatever goes wrong is one warning. */
  public void log(Store store, RunRecord run) {
    String server = "MLflow";
    try {
      Optional<Endpoint> endpoint = Endpoint.find(environment);
      if (endpoint.isPresent()) {
        server += " at " + endpoint.get().address();
        Watchdog watchdog = Watchdog.of(environment, Watchdog.BRIEF, RUN_TOTAL);
        try (Connection connection = new Connection(endpoint.get(), watchdog)) {
          Upload.Outcome outcome = new Upload(connection, environment, store, run).complete();
          terminal.say("MLflow: " + endpoint.get().address() + outcome.page());
        }
      }
    } catch (IOException | RuntimeException e) {
      terminal.say("warning: " + incomplete(server, e) + " 'espalier sync' completes the record.");
    }
  }

  /** Completes the record of each run that has ended. Returns whether all went well. */
  public boolean sync(Store store, List<RunRecord> runs) throws IOException {
    Endpoint endpoint = Endpoint.find(environment).orElseThrow(Endpoint::missing);
    boolean allWell = true;
    try (Connection connection =
        new Connection(endpoint, Watchdog.of(environment, SYNC_SILENCE, Watchdog.ENDLESS))) {
      for (RunRecord run : runs) {
        String name = run.id() + "  " + run.name() + "  ";
        if (run.ended() == null || !Files.exists(run.reportFolder(store).resolve("results.json"))) {
          terminal.out().println(name + "skipped: it has not ended");
          continue;
        }
        try {
          Upload.Outcome outcome = new Upload(connection, environment, store, run).complete();
          String state = outcome.changed() ? "logged  " : "up to date  ";
          terminal.out().println(name + state + endpoint.address() + outcome.page());
        } catch (MlflowException e) {
          terminal.say(
              "error: " + run.id() + ": " + incomplete("MLflow at " + endpoint.address(), e));
          allWell = false;
          if (e.status() == MlflowException.NO_ANSWER || e.status() == 401) {
            break;
          }
        }
      }
    }
    return allWell;
  }

  private static String incomplete(String server, Exception cause) {
    String reason =
        cause instanceof MlflowException ? cause.getMessage() : Failure.of(cause).message();
    return server + " does not have all of this run. " + reason;
  }
}
