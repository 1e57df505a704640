package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.espalier.workflows.internal.Destination;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code export}. */
@Command(
    description = "Copies a run's outputs out of the store, under names that say what they are.")
final class ExportCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private StoreOption work = new StoreOption();

  @Parameters(
      arity = "0..1",
      paramLabel = "STEP",
      description = Wanted.HELP + " Default: every finished step of the spec.")
  private @Nullable String name;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "PATH",
      description = "A new folder; or for one output, its own name.")
  private String out = "";

  @Option(names = "--run", paramLabel = "RUN", description = StatusCommand.RUN_HELP)
  private @Nullable String run;

  ExportCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException {
    Store store = work.open(session);
    Plan plan = RunRecord.find(store, run).plan(store);
    Survey survey = new Survey(plan, store);
    List<Wanted> outputs =
        name == null ? everything(plan, survey) : Wanted.outputs(plan, survey, name);
    Map<String, Step> steps = plan.index();
    if (name != null && outputs.size() == 1) {
      Path file = outputs.get(0).path(store);
      if (isFolder(outputs.get(0).origin(steps, store)) && FolderTarget.isMeant(out)) {
        FolderTarget.of(out).unpack(file);
      } else {
        Destination.of(out).copy(file, session.terminal());
      }
      return Espalier.DONE;
    }
    FileNames names = new FileNames(plan);
    FolderTarget.of(out)
        .fill(
            folder -> {
              for (Wanted output : outputs) {
                Wanted origin = output.origin(steps, store);
                Path copy = folder.resolve(names.of(output.step().key(), origin.output()));
                if (isFolder(origin)) {
                  FolderTarget.of(copy.toString()).unpack(output.path(store));
                } else if (Files.size(output.path(store)) > 0) {
                  Destination.of(copy.toString()).copy(output.path(store), session.terminal());
                }
              }
            });
    session
        .terminal()
        .say(
            "Wrote "
                + out
                + "."
                + (name == null && !survey.isComplete()
                    ? " It lacks the steps that have not finished."
                    : ""));
    return Espalier.DONE;
  }

  private static List<Wanted> everything(Plan plan, Survey survey) {
    return plan.steps().stream()
        .filter(step -> step.comesFromSpec() && survey.isDone(step.key()))
        .flatMap(step -> step.files().stream().map(file -> new Wanted(step, file)))
        .toList();
  }

  private boolean isFolder(Wanted output) {
    return output.step().files().indexOf(output.output()) == 0
        && session.catalogue().tasks().stream()
            .anyMatch(
                task ->
                    task.declaration().name().equals(output.step().work().task())
                        && task.writesFolder());
  }
}
