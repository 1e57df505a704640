package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.espalier.api.InputException;
import org.espalier.api.Names;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.run.Execution;
import org.espalier.workflows.internal.run.Executor;
import org.espalier.workflows.internal.store.Attempt;
import org.espalier.workflows.internal.store.Redo;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.StepLock;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code run}. */
@Command(
    description =
        "Runs an experiment, prints its tables and writes its report. Run it again to resume.")
final class RunCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private SpecOptions spec = new SpecOptions();
  @Mixin private StoreOption work = new StoreOption();
  @Mixin private ExecutorOptions where = new ExecutorOptions();

  @Option(names = "--out", paramLabel = "DIR", description = RunSummary.OUT_HELP)
  private @Nullable Path out;

  @Option(
      names = "--offline",
      description = "Refuses to start if anything would have to be downloaded.")
  private boolean offline;

  @Option(
      names = "--redo",
      paramLabel = "STEP",
      description =
          "Runs a stored step again, by its label or its name; or every step of a task. What it changes is redone too. May be repeated.")
  private List<String> redo = new ArrayList<>();

  @Option(names = "--pin", description = "Pins the run, so that 'gc' never forgets it.")
  private boolean pin;

  RunCommand(Session session) {
    this.session = session;
  }

  @Override
  @SuppressWarnings("try") // The locks are only held.
  public Integer call() throws IOException, InterruptedException {
    Execution how = where.execution(session);
    Executor executor = where.executor();
    Store store = work.open(session);
    Plan plan = where.sharded(spec.compile(session, store, offline), how);
    executor.check(how);
    if (offline) {
      refuseDownloads(plan, store);
    }
    Path folder = RunSummary.outFolder(out, spec.spec());
    checkRedo(plan);
    Survey survey;
    RunRecord run;
    StepLock going;
    try (StepLock lock = store.lockRuns()) {
      survey = Redo.prepare(plan, store, step -> !Collections.disjoint(names(step), redo));
      run = RunRecord.start(store, plan, spec.spec(), spec.set(), executor.name());
      going = run.hold(store);
      run.pin(store, pin);
    }
    try (going) {
      Attempt.sweep(store);
      return execute(executor, how, plan, store, run, survey, folder);
    }
  }

  private int execute(
      Executor executor,
      Execution how,
      Plan plan,
      Store store,
      RunRecord run,
      Survey survey,
      Path folder)
      throws IOException, InterruptedException {
    if (survey.isComplete()) {
      return new RunSummary(session, store, plan, survey).report(run.end(store), folder);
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
      return Espalier.DONE;
    }
    return new RunSummary(session, store, plan).report(run.end(store), folder);
  }

  private void checkRedo(Plan plan) {
    Set<String> known = new TreeSet<>();
    plan.steps().forEach(step -> known.addAll(names(step)));
    for (String wanted : redo) {
      if (!known.contains(wanted)) {
        throw new InputException(
            "The plan has no step or task '" + wanted + "'.", Names.suggest(wanted, known));
      }
    }
  }

  private static List<String> names(Step step) {
    return List.of(step.label(), step.name(), step.work().task());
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

  private static void refuseDownloads(Plan plan, Store store) {
    List<String> missing =
        plan.steps().stream()
            .filter(step -> step.onHost() && !store.holds(step))
            .map(Step::label)
            .toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          "These steps would download: " + String.join(", ", missing) + ".",
          "Leave out --offline, or bring the data with --corpora.");
    }
  }
}
