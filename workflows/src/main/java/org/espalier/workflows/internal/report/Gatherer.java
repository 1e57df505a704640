package org.espalier.workflows.internal.report;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.espalier.api.Measurements;
import org.espalier.api.Score;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.plan.Table;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.jspecify.annotations.Nullable;

/** Reads the results of a run from the store. */
public record Gatherer(Plan plan, Store store, Survey survey) {
  public Results results(RunRecord run) {
    return results(run, List.of());
  }

  /** With warnings about the whole run, besides those of its steps. */
  Results results(RunRecord run, List<String> warnings) {
    return new Results(
        Results.FORMAT,
        plan.name(),
        run.id(),
        run.build(),
        plan.presets(),
        run.set(),
        steps(run),
        plan.tables().stream().map(this::table).toList(),
        new Verdicts(plan.claims(), this::measured).all(),
        data(),
        warnings(warnings));
  }

  private List<Results.Warning> warnings(List<String> general) {
    Map<String, List<String>> steps = new LinkedHashMap<>();
    general.forEach(text -> steps.put(text, new ArrayList<>()));
    for (Step step : plan.steps()) {
      if (step.part() == null && survey.isDone(step.key())) {
        for (String text : survey.manifest(step.key()).warnings()) {
          steps.computeIfAbsent(text, key -> new ArrayList<>()).add(step.label());
        }
      }
    }
    return steps.entrySet().stream()
        .map(warning -> new Results.Warning(warning.getKey(), warning.getValue()))
        .toList();
  }

  private Results.Steps steps(RunRecord run) {
    int ran = 0;
    int reused = 0;
    int failed = 0;
    int unfinished = 0;
    for (Step step : plan.steps()) {
      if (step.part() != null) {
        continue;
      }
      if (survey.isDone(step.key())) {
        boolean own = survey.manifest(step.key()).run().equals(run.id());
        ran += own ? 1 : 0;
        reused += own ? 0 : 1;
      } else if (Stream.concat(Stream.of(step.key()), step.shards().stream())
          .anyMatch(key -> survey.state(key) == Survey.State.FAILED)) {
        failed++;
      } else {
        unfinished++;
      }
    }
    return new Results.Steps(ran, reused, failed, unfinished);
  }

  private Results.Filled table(Table table) {
    List<Results.Row> rows = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      Map<String, Results.Cell> cells = new LinkedHashMap<>();
      row.cells()
          .forEach(
              (column, cell) ->
                  cells.put(column, cell(cell, table.style().decimals().get(column))));
      rows.add(new Results.Row(row.label(), row.axes(), row.baseline(), cells, row.labels()));
    }
    return new Results.Filled(
        table.name(),
        table.title(),
        table.axes(),
        table.columns(),
        rows,
        table.correlated().stream().flatMap(pair -> correlation(pair, rows).stream()).toList(),
        table.rows().stream()
            .flatMap(row -> row.cells().values().stream())
            .flatMap(cell -> Stream.ofNullable(cell.test()))
            .flatMap(test -> measured(test).map(done -> done.notes().get("test")).stream())
            .distinct()
            .toList());
  }

  private static Optional<Results.Correlation> correlation(Table.Pair pair, List<Results.Row> all) {
    List<Results.Row> rows = Results.rowsWith(all, pair.column(), pair.against());
    double[] left = rows.stream().mapToDouble(row -> row.value(pair.column())).toArray();
    double[] right = rows.stream().mapToDouble(row -> row.value(pair.against())).toArray();
    return Optional.of(
            rows.size() < 2 ? Double.NaN : new SpearmansCorrelation().correlation(left, right))
        .filter(Double::isFinite)
        .map(rho -> new Results.Correlation(pair.column(), pair.against(), rho, rows.size()));
  }

  private Results.Cell cell(Table.Cell cell, @Nullable Integer shownDecimals) {
    Score score = cell.score();
    if (score == null) {
      return Results.Cell.ofText(String.join(", ", cell.texts()), cell.paper(), 0, List.of());
    }
    int decimals = requireNonNullElse(shownDecimals, score.decimals());
    List<Double> values =
        cell.steps().stream().flatMap(step -> score(step, score.name()).stream()).toList();
    if (values.size() < cell.steps().size()) {
      // A step may finish without a score, such as a term that a regression dropped.
      String text = cell.steps().stream().allMatch(survey::isDone) ? "none" : null;
      return Results.Cell.ofText(text, cell.paper(), decimals, cell.steps());
    }
    if (!cell.texts().isEmpty()) {
      String chosen =
          values.stream().map(index -> cell.texts().get(index.intValue())).collect(joining(", "));
      return Results.Cell.ofText(chosen, cell.paper(), 0, cell.steps());
    }
    double mean = values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    double squares = values.stream().mapToDouble(value -> (value - mean) * (value - mean)).sum();
    Double spread = values.size() > 1 ? Math.sqrt(squares / (values.size() - 1)) : null;
    Double p = Optional.ofNullable(cell.test()).flatMap(test -> score(test, "p")).orElse(null);
    return new Results.Cell(
        mean, spread, p, cell.paper(), null, decimals, cell.steps(), overlap(cell));
  }

  /** The largest overlap that any task on the way to a cell has, with any seed. */
  private Results.@Nullable Overlap overlap(Table.Cell cell) {
    return cell.overlaps().stream()
        .filter(steps -> steps.stream().allMatch(survey::isDone))
        .map(steps -> new Results.Overlap(sum(steps, "shared"), sum(steps, "sentences")))
        .max(Comparator.comparingInt(Results.Overlap::shared))
        .orElse(null);
  }

  private int sum(List<String> steps, String count) {
    return steps.stream()
        .flatMap(step -> score(step, count).stream())
        .mapToInt(Double::intValue)
        .sum();
  }

  private Optional<Double> score(String step, String name) {
    return measured(step).map(done -> done.scores().get(name));
  }

  private Optional<Measurements> measured(String step) {
    return survey.isDone(step) ? Optional.of(store.measurements(step)) : Optional.empty();
  }

  private List<Results.Data> data() {
    return plan.steps().stream()
        .flatMap(step -> Stream.concat(step.work().refs().stream(), step.work().named().stream()))
        .filter(ref -> !ref.name().isEmpty())
        .distinct()
        .map(ref -> new Results.Data(ref.name(), store.checksum(ref)))
        .distinct()
        .sorted(Comparator.comparing(Results.Data::name))
        .toList();
  }
}
