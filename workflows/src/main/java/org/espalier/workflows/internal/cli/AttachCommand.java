package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.espalier.workflows.internal.mlflow.Tracking;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.run.Executor;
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
    description =
        "Follows a run on Airflow or Slurm to its end, prints its tables and writes its report.")
final class AttachCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private StoreOption work = new StoreOption();

  @Parameters(arity = "0..1", paramLabel = "RUN", description = StatusCommand.RUN_HELP)
  private @Nullable String wanted;

  @Option(
      names = "--retry",
      description = "First has the steps that failed or were stopped run again.")
  private boolean retry;

  @Option(names = "--out", paramLabel = "DIR", description = RunSummary.OUT_HELP)
  private @Nullable Path out;

  AttachCommand(Session session) {
    this.session = session;
  }

  /** How to take up a run that goes on elsewhere. */
  static String hint(RunRecord run) {
    return "The run goes on. To follow it: espalier attach " + run.id();
  }

  @Override
  @SuppressWarnings("try") // The lock is only held.
  public Integer call() throws IOException, InterruptedException {
    Store store = work.open(session);
    RunRecord run = RunRecord.find(store, wanted);
    Plan plan = run.plan(store);
    Path folder = RunSummary.outFolder(out, Path.of(run.spec()));
    try (StepLock going = run.hold(store);
        Tracking.Live live = session.tracking().follow(store, run)) {
      Executor.named(run.executor()).attach(session.execution(), plan, store, run, retry);
      return new RunSummary(session, store, plan).report(run.end(store), folder, live);
    }
  }
}
