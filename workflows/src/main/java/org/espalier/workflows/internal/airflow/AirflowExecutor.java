package org.espalier.workflows.internal.airflow;

import java.io.IOException;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.run.Execution;
import org.espalier.workflows.internal.run.Executor;
import org.espalier.workflows.internal.run.LocalExecutor;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;

/** Runs downloads on the host, and then the rest of a plan on Airflow. */
public final class AirflowExecutor implements Executor {
  @Override
  public String name() {
    return "airflow";
  }

  @Override
  public boolean detaches() {
    return true;
  }

  @Override
  public void check(Execution how) throws IOException {
    new Airflow(how.environment(), how.terminal()).check(how.profile());
  }

  @Override
  public void execute(Execution how, Plan plan, Store store, RunRecord run, Survey before)
      throws IOException, InterruptedException {
    if (!new LocalExecutor().downloadFor(how, plan, store, run, before)) {
      return;
    }
    Airflow airflow = new Airflow(how.environment(), how.terminal());
    airflow.submit(how, plan, store, run);
    if (!how.detach()) {
      airflow.follow(plan, store, run);
    }
  }

  @Override
  public void attach(Execution how, Plan plan, Store store, RunRecord run, boolean retry)
      throws IOException, InterruptedException {
    Airflow airflow = new Airflow(how.environment(), how.terminal());
    if (retry) {
      airflow.retry(run, store);
    }
    airflow.follow(plan, store, run);
  }

  @Override
  public void cancel(Execution how, Store store, RunRecord run) throws IOException {
    new Airflow(how.environment(), how.terminal()).cancel(run, store);
  }
}
