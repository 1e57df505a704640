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
@Command(description = "Checks a spec, and says what would run and why. Runs nothing.")
final class PlanCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private SpecOptions spec = new SpecOptions();
  @Mixin private StoreOption work = new StoreOption();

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
    Plan plan = spec.compile(session, store, false);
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
    List<Step> pending =
        plan.steps().stream()
            .filter(step -> !survey.isDone(step.key()) || survey.isSingleUse(step))
            .toList();
    Estimate estimate =
        new Estimate(
            plan, pending, store, new History(store, session.catalogue()), session.catalogue());
    for (Step step : plan.steps()) {
      boolean done = survey.isDone(step.key()) && !survey.isSingleUse(step);
      text.append(done ? "reuse  " : "run    ")
          .append(step.label())
          .append(done ? "" : ": " + reasons.reason(step))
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
}
