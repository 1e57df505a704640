package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code logs}. */
@Command(description = "Shows the logs of a run's steps, and where their outputs are.")
final class LogsCommand implements Callable<Integer> {

  private final Session session;

  @Mixin private StoreOption work = new StoreOption();

  @Parameters(
      arity = "0..1",
      paramLabel = "STEP",
      description =
          "A step's name, its label as in 'retrained[weight=10]', or the start of its key. Default:"
              + " the failed steps.")
  private @Nullable String wanted;

  @Option(names = "--run", paramLabel = "RUN", description = StatusCommand.RUN_HELP)
  private @Nullable String run;

  LogsCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException {
    Store store = work.open(session);
    Plan plan = RunRecord.find(store, run).plan(store);
    List<Step> steps =
        wanted == null
            ? plan.steps().stream().filter(step -> store.failure(step.key()).isPresent()).toList()
            : Wanted.steps(plan, wanted);
    PrintStream out = session.terminal().out();
    if (steps.isEmpty()) {
      out.println("No step has failed. Name a step to see its log.");
    }
    for (Step step : steps) {
      out.println("== " + step.label());
      Optional<Path> log = store.log(step.key());
      out.print(log.isPresent() ? Files.readString(log.get()) : "It has no log.\n");
      if (store.manifest(step.key()).isPresent()) {
        step.outputs()
            .forEach(
                output ->
                    out.println(
                        "output "
                            + output.name()
                            + ": "
                            + store.output(step.key(), output.name())));
      }
    }
    return Espalier.DONE;
  }
}
