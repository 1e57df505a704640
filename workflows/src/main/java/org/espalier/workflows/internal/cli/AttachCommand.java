package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.espalier.workflows.internal.airflow.Airflow;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.StepLock;
import org.espalier.workflows.internal.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code attach}. */
@Command(
    description = "Follows a run on Airflow to its end, prints its tables and writes its report.")
final class AttachCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private StoreOption work = new StoreOption();

  @Parameters(arity = "0..1", paramLabel = "RUN", description = StatusCommand.RUN_HELP)
  private @Nullable String wanted;

  @Option(
      names = "--retry",
      description = "First clears the failed steps, so that Airflow runs them again.")
  private boolean retry;

  @Option(names = "--out", paramLabel = "DIR", description = RunSummary.OUT_HELP)
  private @Nullable Path out;

  AttachCommand(Session session) {
    this.session = session;
  }

  /** How to take up a run that goes on in Airflow. */
  static String hint(RunRecord run) {
    return "Airflow goes on with the run. To follow it: espalier attach " + run.id();
  }

  @Override
  @SuppressWarnings("try") // The lock is only held.
  public Integer call() throws IOException, InterruptedException {
    Store store = work.open(session);
    RunRecord run = RunRecord.find(store, wanted);
    Plan plan = run.plan(store);
    Path folder = RunSummary.outFolder(out, Path.of(run.spec()));
    Airflow airflow = new Airflow(session.environment(), session.terminal());
    try (StepLock going = run.hold(store)) {
      if (retry) {
        airflow.retry(run, store);
      }
      airflow.follow(plan, store, run);
      return new RunSummary(session, store, plan).report(run.end(store), folder);
    }
  }
}
