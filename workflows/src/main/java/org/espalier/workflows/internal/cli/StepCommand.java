package org.espalier.workflows.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.Progress;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.run.InProcess;
import org.espalier.workflows.internal.run.StepRunner;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code step}, by which another process runs one step of a recorded run. */
@Command(hidden = true, description = "Runs one step of a recorded run, unless the store holds it.")
final class StepCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private StoreOption work = new StoreOption();

  @Option(names = "--run", required = true, paramLabel = "ID", description = "The run.")
  private String id = "";

  @Option(
      names = "--key",
      required = true,
      paramLabel = "KEY",
      description = "The step. Several are run in turn.")
  private List<String> keys = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use. Default: all cores.")
  private @Nullable String threads;

  StepCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Store store = work.open(session);
    RunRecord run = RunRecord.find(store, id);
    Map<String, Step> steps = run.plan(store).index();
    int status = Espalier.DONE;
    for (String key : keys) {
      status = Math.max(status, run(key, steps, store, run));
    }
    return status;
  }

  private int run(String key, Map<String, Step> steps, Store store, RunRecord run)
      throws IOException, InterruptedException {
    Step step = steps.get(key);
    if (step == null) {
      throw new InputException(
          "The run has no step with the key " + key + ".", "'espalier status' lists its steps.");
    }
    Terminal terminal = session.terminal();
    store.refresh();
    if (!store.holds(step)
        && !step.needs().stream().allMatch(need -> store.holds(requireNonNull(steps.get(need))))) {
      terminal.say(step.label() + " cannot run, as a step that it needs is not in the store.");
      return Espalier.FAILED;
    }
    // Warnings are in the log, which is shown at the end.
    Progress progress = new Progress(warning -> {}, now -> terminal.status(now::describe));
    StepRunner.Outcome outcome =
        new StepRunner(store, run.id(), session.catalogue(), new InProcess(session.catalogue()))
            .run(step, Options.threads(threads), progress);
    Optional<Path> log = store.log(key);
    if (log.isPresent()) {
      terminal.say(Files.readString(log.get()).strip());
    } else {
      terminal.say(step.label() + " is in the store.");
    }
    return outcome
        .failure()
        .map(failure -> failure.userAtFault() ? Espalier.USER_AT_FAULT : Espalier.FAILED)
        .orElse(Espalier.DONE);
  }
}
