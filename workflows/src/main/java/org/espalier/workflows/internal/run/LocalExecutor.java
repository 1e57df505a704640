package org.espalier.workflows.internal.run;

import java.io.IOException;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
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

  /** Runs the steps that need the network, and says whether others are then left and can run. */
  public boolean downloadFor(Execution how, Plan plan, Store store, RunRecord run, Survey before)
      throws IOException, InterruptedException {
    Plan downloads =
        plan.withSteps(
            plan.closure(plan.steps().stream().filter(Step::onHost).map(Step::key).toList()));
    execute(how, downloads, store, run, before);
    return new Survey(downloads, store).isComplete() && !new Survey(plan, store).isComplete();
  }
}
