package org.espalier.workflows.internal.run;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.espalier.api.InputException;
import org.espalier.api.Names;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;

/**
 * Brings a plan's steps into the store, as far as failures allow. What became of each step is read
 * from the store afterwards, so every executor ends with the same tables. An executor is registered
 * in {@code META-INF/services}, and each run gets a new one.
 */
public interface Executor {
  /** What {@code --on} calls it. */
  String name();

  /** Whether a run can go on when this process has ended. */
  default boolean detaches() {
    return false;
  }

  /** Throws if it is plain, before a run is recorded, that it could not be executed. */
  default void check(Execution how) throws IOException {}

  /** The survey is of the store as the run found it, and covers the plan. */
  void execute(Execution how, Plan plan, Store store, RunRecord run, Survey before)
      throws IOException, InterruptedException;

  /**
   * Shows a run that went on alone, until it ends. A retry first has its unfinished steps run
   * again.
   */
  default void attach(Execution how, Plan plan, Store store, RunRecord run, boolean retry)
      throws IOException, InterruptedException {
    throw notDetached(run);
  }

  /** Stops a run that went on alone. */
  default void cancel(Execution how, Store store, RunRecord run)
      throws IOException, InterruptedException {
    throw notDetached(run);
  }

  private InputException notDetached(RunRecord run) {
    return new InputException(
        "The run " + run.id() + " was not sent to Airflow or Slurm.",
        "'espalier status --runs' lists the runs.");
  }

  /** Ends what would outlive this process, which a signal is about to stop. */
  default void stop() throws IOException, InterruptedException {}

  static Executor named(String name) {
    Map<String, Executor> all = new TreeMap<>();
    ServiceLoader.load(Executor.class).forEach(executor -> all.put(executor.name(), executor));
    return Optional.ofNullable(all.get(name))
        .orElseThrow(
            () ->
                new InputException(
                    "There is no executor '" + name + "'.", Names.suggest(name, all.keySet())));
  }
}
