package org.espalier.workflows.internal.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.Times;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.Manifest;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code status}. */
@Command(description = "Shows how far a run has come, step by step.")
final class StatusCommand implements Callable<Integer> {
  static final String RUN_HELP = "A run's id, name or spec file. Default: the latest run.";

  private final Session session;

  @Mixin private StoreOption work = new StoreOption();

  @Parameters(arity = "0..1", paramLabel = "RUN", description = RUN_HELP)
  private @Nullable String wanted;

  @Option(names = "--runs", description = "Lists the store's runs instead.")
  private boolean list;

  StatusCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException {
    Store store = work.open(session);
    PrintStream out = session.terminal().out();
    if (list) {
      RunRecord.all(store).forEach(run -> out.println(describe(run, store)));
      return Espalier.DONE;
    }
    RunRecord run = RunRecord.find(store, wanted);
    Plan plan = run.plan(store);
    Survey survey = new Survey(plan, store);
    out.println(describe(run, store));
    Map<String, Integer> counts = new TreeMap<>();
    for (Step step : plan.steps()) {
      String state = survey.state(step.key()).name().toLowerCase(Locale.ROOT);
      counts.merge(state, 1, Integer::sum);
      Optional<String> detail =
          switch (survey.state(step.key())) {
            case DONE -> store.manifest(step.key()).map(StatusCommand::describe);
            case FAILED -> store.failure(step.key()).map(Failure::message);
            default -> Optional.empty();
          };
      out.println(
          String.format(
                  Locale.ROOT,
                  "%-8s %s  %s  %s",
                  state,
                  step.key().substring(0, 8),
                  step.label(),
                  detail.orElse(""))
              .stripTrailing());
    }
    out.println(
        "Steps: "
            + counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(joining(", "))
            + ".");
    return Espalier.DONE;
  }

  private static String describe(RunRecord run, Store store) {
    String end =
        run.ended() == null
            ? run.isGoing(store) ? "running" : "stopped"
            : "ended after "
                + Times.format(
                    Duration.between(Instant.parse(run.started()), Instant.parse(run.ended())));
    return run.id()
        + "  "
        + run.name()
        + "  "
        + run.executor()
        + ", "
        + end
        + (run.isPinned(store) ? ", pinned" : "");
  }

  private static String describe(Manifest made) {
    return String.format(Locale.ROOT, "%.1f CPU s", made.cpuSeconds())
        + (made.build().equals(Build.id()) ? "" : ", made by build " + made.build());
  }
}
