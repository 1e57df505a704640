package org.espalier.workflows.internal.run;

import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;

/** Runs steps in this process. */
public final class LocalExecutor implements Executor {
  @Override
  public String name() {
    return "local";
  }

  @Override
  public void execute(Execution how, Plan plan, Store store, RunRecord run, Survey before)
      throws InterruptedException {
    new Scheduler(how, plan, store, run, before, new InProcess(how.catalogue())).runAll();
  }
}
