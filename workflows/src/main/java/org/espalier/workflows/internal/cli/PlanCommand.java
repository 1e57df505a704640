package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.espalier.workflows.internal.Destination;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.report.PlanPicture;
import org.espalier.workflows.internal.store.Estimate;
import org.espalier.workflows.internal.store.History;
import org.espalier.workflows.internal.store.RunReasons;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code plan}. */
@Command(
    description =
        "Checks a spec, and says what 'run' would do with the same options, and why. Runs nothing.")
final class PlanCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private SpecOptions spec = new SpecOptions();
  @Mixin private StoreOption work = new StoreOption();
  @Mixin private ExecutorOptions where = new ExecutorOptions();
  @Mixin private RunOptions options = new RunOptions();

  @Option(names = "--picture", paramLabel = "FILE", description = "Also draws the plan, as SVG.")
  private @Nullable Path picture;

  @Option(names = "--json", description = "Prints the whole plan as JSON instead.")
  private boolean json;

  PlanCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException {
    Store store = work.open(session);
    Plan plan =
        where.sharded(spec.compile(session, store, options.offline()), where.execution(session));
    where.executor();
    options.check(plan, store);
    Survey survey = new Survey(plan, store);
    if (picture != null) {
      Destination.of(picture.toString()).write(PlanPicture.svg(plan, survey), session.terminal());
    }
    session.terminal().out().print(json ? Json.write(plan) : describe(plan, store, survey));
    return Espalier.DONE;
  }

  private String describe(Plan plan, Store store, Survey survey) throws IOException {
    RunReasons reasons = new RunReasons(plan, store, survey);
    StringBuilder text = new StringBuilder();
    List<Step> pending = plan.steps().stream().filter(step -> !isReused(step, survey)).toList();
    Estimate estimate =
        new Estimate(
            plan, pending, store, new History(store, session.catalogue()), session.catalogue());
    for (Step step : plan.steps()) {
      boolean done = isReused(step, survey);
      text.append(done ? "reuse  " : "run    ")
          .append(step.label())
          .append(
              done ? "" : ": " + (options.redoes(step) ? "--redo names it" : reasons.reason(step)))
          .append(estimate.of(step).map(cost -> " (" + cost + ")").orElse(""))
          .append('\n');
    }
    return text
        + "Steps: "
        + pending.size()
        + " to run, "
        + (plan.steps().size() - pending.size())
        + " to reuse.\n"
        + estimate.describe();
  }

  private boolean isReused(Step step, Survey survey) {
    return survey.isDone(step.key()) && !survey.isSingleUse(step) && !options.redoes(step);
  }
}
