package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.mlflow.Tracking;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.run.Execution;
import org.espalier.workflows.internal.run.Executor;
import org.espalier.workflows.internal.store.Attempt;
import org.espalier.workflows.internal.store.Redo;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.StepLock;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command {@code run}. */
@Command(
    description =
        "Runs an experiment, prints its tables and writes its report. Run it again to resume.")
final class RunCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private SpecOptions spec = new SpecOptions();
  @Mixin private StoreOption work = new StoreOption();
  @Mixin private ExecutorOptions where = new ExecutorOptions();
  @Mixin private RunOptions options = new RunOptions();

  RunCommand(Session session) {
    this.session = session;
  }

  @Override
  @SuppressWarnings("try") // The locks are only held.
  public Integer call() throws IOException, InterruptedException {
    Execution how = where.execution(session);
    Executor executor = where.executor();
    Store store = work.open(session);
    Plan plan = where.sharded(spec.compile(session, store, options.offline()), how);
    executor.check(how);
    options.check(plan, store);
    Path folder = RunSummary.outFolder(options.out(), spec.spec());

    Survey survey;
    RunRecord run;
    StepLock going;
    try (StepLock lock = store.lockRuns()) {
      survey = Redo.prepare(plan, store, options::redoes);
      run = RunRecord.start(store, plan, spec.spec(), spec.set(), executor.name());
      going = run.hold(store);
      run.pin(store, options.pins());
    }
    try (going;
        Tracking.Live live = session.tracking().follow(store, run)) {
      Attempt.sweep(store);
      return execute(executor, how, plan, store, run, survey, folder, live);
    }
  }

  private int execute(
      Executor executor,
      Execution how,
      Plan plan,
      Store store,
      RunRecord run,
      Survey survey,
      Path folder,
      Tracking.Live live)
      throws IOException, InterruptedException {
    if (survey.isComplete()) {
      return new RunSummary(session, store, plan, survey).report(run.end(store), folder, live);
    }
    Thread onSignal = new Thread(() -> stopped(executor, run, store));
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      executor.execute(how, plan, store, run, survey);
    } finally {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    }
    if (how.detach() && run.isDetached(store)) {
      session.terminal().say(AttachCommand.hint(run));
      keepLogging(store, run);
      return Espalier.DONE;
    }
    return new RunSummary(session, store, plan).report(run.end(store), folder, live);
  }

  /** Leaves a process behind that logs a detached run to MLflow, and ends with it. */
  private void keepLogging(Store store, RunRecord run) throws IOException {
    if (session.tracking().hasServer()) {
      List<String> command = new ArrayList<>(List.of("nohup"));
      command.addAll(
          Build.javaCommand(List.of("-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1")));
      command.addAll(List.of("sync", "--follow", "--work=" + store.root(), run.id()));
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(run.folder(store).resolve("mlflow.log").toFile());
      builder.environment().putAll(session.environment());
      session
          .terminal()
          .say("Process " + builder.start().pid() + " logs it to MLflow while it goes.");
    }
  }

  private void stopped(Executor executor, RunRecord run, Store store) {
    try {
      executor.stop();
    } catch (IOException | InterruptedException e) {
      session.terminal().say("warning: Steps may still be running. " + Failure.of(e).message());
    }
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroy);
    session
        .terminal()
        .say(
            run.isDetached(store)
                ? AttachCommand.hint(run)
                : "Stopped. Finished steps are kept: give the same command again to resume.");
  }
}
