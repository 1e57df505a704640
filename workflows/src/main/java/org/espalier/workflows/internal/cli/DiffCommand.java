package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.espalier.api.InputException;
import org.espalier.api.Invocation;
import org.espalier.api.Measurements;
import org.espalier.api.Score;
import org.espalier.workflows.internal.plan.Changes;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Table;
import org.espalier.workflows.internal.report.Gatherer;
import org.espalier.workflows.internal.report.Results;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command {@code diff}. */
@Command(
    description =
        "Says what changed between two runs, and what that did to each cell, with paired tests.")
final class DiffCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private StoreOption work = new StoreOption();

  @Parameters(
      arity = "0..2",
      paramLabel = "RUN",
      description =
          "The earlier and the later run, each by its id, its name or its spec. The later is the"
              + " latest by default, and the earlier the run of that name before it.")
  private List<String> wanted = new ArrayList<>();

  DiffCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException {
    Store store = work.open(session);
    RunRecord later = RunRecord.find(store, wanted.size() == 2 ? wanted.get(1) : null);
    RunRecord named = wanted.isEmpty() ? later : RunRecord.find(store, wanted.get(0));
    RunRecord earlier =
        named.equals(later) && !wanted.contains(later.id()) ? before(later, store) : named;
    Plan old = earlier.plan(store);
    Plan now = later.plan(store);
    PrintStream out = session.terminal().out();
    out.println("From " + earlier.id() + " to " + later.id() + "\n\nWhat changed");
    List<String> changes = Changes.between(old, now);
    (changes.isEmpty() ? List.of("Nothing in the steps.") : changes)
        .forEach(line -> out.println("  " + line));
    Survey oldSurvey = new Survey(old, store);
    Survey survey = new Survey(now, store);
    Map<List<String>, Results.Cell> oldCells =
        cells(new Gatherer(old, store, oldSurvey).results(earlier));
    Map<List<String>, Results.Cell> cells = cells(new Gatherer(now, store, survey).results(later));
    Set<List<String>> places = new LinkedHashSet<>(cells.keySet());
    places.addAll(oldCells.keySet());
    out.println("\nWhat that did");
    int same = 0;
    for (List<String> place : places) {
      Results.Cell before = oldCells.get(place);
      Results.Cell after = cells.get(place);
      if (before != null
          && after != null
          && Objects.equals(before.value(), after.value())
          && Objects.equals(before.text(), after.text())) {
        same++;
      } else {
        out.println(
            "  "
                + String.join(" / ", place)
                + ": "
                + shown(before)
                + " -> "
                + shown(after)
                + test(before, after, score(now, place), store));
      }
    }
    out.println("  Cells that are the same: " + same + ".");
    return Espalier.DONE;
  }

  private static RunRecord before(RunRecord run, Store store) throws IOException {
    return RunRecord.all(store).stream()
        .filter(other -> other.name().equals(run.name()) && other.id().compareTo(run.id()) < 0)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no earlier run of '" + run.name() + "'.", "Name two runs."));
  }

  /** By table, row and column. */
  private static Map<List<String>, Results.Cell> cells(Results results) {
    Map<List<String>, Results.Cell> cells = new LinkedHashMap<>();
    for (Results.Filled table : results.tables()) {
      table
          .rows()
          .forEach(
              row ->
                  row.cells()
                      .forEach(
                          (column, cell) ->
                              cells.put(List.of(table.name(), row.label(), column), cell)));
    }
    return cells;
  }

  private static Optional<Score> score(Plan plan, List<String> place) {
    return plan.tables().stream()
        .filter(table -> table.name().equals(place.get(0)))
        .flatMap(table -> table.rows().stream())
        .filter(row -> row.label().equals(place.get(1)))
        .findFirst()
        .map(row -> row.cells().get(place.get(2)))
        .map(Table.Cell::score);
  }

  private static String shown(Results.@Nullable Cell cell) {
    if (cell == null) {
      return "no such cell";
    }
    return cell.value() == null
        ? Objects.requireNonNullElse(cell.text(), "not in the store")
        : number("", cell.value(), cell.decimals());
  }

  private static String number(String sign, double value, int decimals) {
    return String.format(Locale.ROOT, "%" + sign + "." + decimals + "f", value);
  }

  private String test(
      Results.@Nullable Cell before,
      Results.@Nullable Cell after,
      Optional<Score> score,
      Store store)
      throws IOException {
    if (before == null || after == null || before.value() == null || after.value() == null) {
      return "";
    }
    String difference = ", " + number("+", after.value() - before.value(), after.decimals());
    if (score.isEmpty() || !score.get().paired()) {
      return difference;
    }
    Invocation test =
        new Invocation(session.catalogue().get("compare")).set("score", score.get().name());
    after.steps().forEach(key -> test.input("system", store.output(key, "statistics")));
    before.steps().forEach(key -> test.input("baseline", store.output(key, "statistics")));
    try (TaskFiles files = new TaskFiles(InputStream.nullInputStream(), session.terminal())) {
      Measurements measured = test.run(files.folder()).measurements();
      Function<String, String> bound =
          name -> number("+", measured.scores().getOrDefault(name, Double.NaN), after.decimals());
      return "%s (95%% interval %s to %s, p = %s)"
          .formatted(
              difference,
              bound.apply("low"),
              bound.apply("high"),
              number("", measured.scores().getOrDefault("p", Double.NaN), 3));
    } catch (InputException e) {
      return difference + " (no paired test: the reference or the metric differs)";
    }
  }
}
