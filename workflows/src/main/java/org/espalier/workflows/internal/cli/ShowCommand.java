package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Names;
import org.espalier.workflows.internal.Destination;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.plan.Table;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code show}. */
@Command(
    description =
        "Prints where a step's output is, or its content, or the commands that made it or a table's"
            + " cell.")
final class ShowCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private StoreOption work = new StoreOption();

  @Parameters(arity = "0..1", paramLabel = "STEP", description = Wanted.HELP)
  private @Nullable String name;

  @Option(names = "--content", description = "Print the output itself; of a step, its first.")
  private boolean content;

  @Option(
      names = "--trace",
      description = "Print the data and the commands that made the step, as a shell script.")
  private boolean trace;

  @Option(
      names = "--cell",
      arity = "3",
      paramLabel = "TABLE ROW COLUMN",
      hideParamSyntax = true,
      description =
          "The same for a cell. A row is named as in results.json, as in 'targeted, 64, 10'.")
  private List<String> cell = new ArrayList<>();

  @Option(names = "--run", paramLabel = "RUN", description = StatusCommand.RUN_HELP)
  private @Nullable String run;

  ShowCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException {
    if ((name == null) == cell.isEmpty() || (content && (trace || name == null))) {
      throw new InputException(
          "'show' takes a step, with at most one of --content and --trace; or else --cell.",
          "See 'espalier show --help'.");
    }
    Store store = work.open(session);
    Plan plan = RunRecord.find(store, run).plan(store);
    PrintStream out = session.terminal().out();
    if (name == null || trace) {
      List<String> keys =
          name == null
              ? stepsOfCell(plan)
              : Wanted.steps(plan, name).stream().map(Step::key).toList();
      out.print(new Trace(plan, store, session.catalogue()).script(keys));
      return Espalier.DONE;
    }
    List<Wanted> outputs = Wanted.outputs(plan, new Survey(plan, store), name);
    if (!content) {
      outputs.forEach(
          one ->
              out.println(
                  (outputs.size() == 1 ? "" : one.step().label() + "." + one.output() + "\t")
                      + one.path(store)));
      return Espalier.DONE;
    }
    List<String> labels = outputs.stream().map(one -> one.step().label()).distinct().toList();
    if (labels.size() > 1) {
      throw new InputException(
          "'" + name + "' stands for " + labels.size() + " steps.",
          "Name one, as in '" + labels.get(0) + "'.");
    }
    Wanted first = outputs.get(0);
    Wanted origin = first.origin(plan.index(), store);
    if (origin.step().isModel(origin.output()) && Boolean.getBoolean("espalier.screen")) {
      throw new InputException("A model is not for the screen.", "Use 'espalier export'.");
    }
    try (InputStream bytes = InputFile.of(first.path(store)).open()) {
      Destination.of(Destination.STANDARD).write(bytes::transferTo, session.terminal());
    }
    return Espalier.DONE;
  }

  private List<String> stepsOfCell(Plan plan) {
    Table table = one("table", cell.get(0), plan.tables(), Table::name);
    Table.Row row = one("row", cell.get(1), table.rows(), Table.Row::label);
    List<String> steps =
        one("column", cell.get(2), List.copyOf(row.cells().entrySet()), Map.Entry::getKey)
            .getValue()
            .steps();
    if (steps.isEmpty()) {
      throw new InputException("This cell is text from the spec.", "Name a cell that has a score.");
    }
    return steps;
  }

  private static <T> T one(String kind, String wanted, List<T> all, Function<T, String> naming) {
    return all.stream()
        .filter(each -> naming.apply(each).equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no " + kind + " '" + wanted + "' here.",
                    Names.suggest(wanted, all.stream().map(naming).toList())));
  }
}
