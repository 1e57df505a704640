package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.espalier.workflows.internal.run.Executor;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command {@code cancel}. */
@Command(description = "Stops a run on Airflow or Slurm. Its finished steps are kept.")
final class CancelCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private StoreOption work = new StoreOption();

  @Parameters(arity = "0..1", paramLabel = "RUN", description = StatusCommand.RUN_HELP)
  private @Nullable String wanted;

  CancelCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Store store = work.open(session);
    RunRecord run = RunRecord.find(store, wanted);
    Executor.named(run.executor()).cancel(session.execution(), store, run);
    run.end(store);
    session.terminal().say("Stopped. To resume: espalier attach --retry " + run.id());
    return Espalier.DONE;
  }
}
