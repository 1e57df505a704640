package org.espalier.workflows.internal.report;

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
import org.espalier.workflows.internal.plan.Claim;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.plan.Table;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.hipparchus.stat.correlation.SpearmansCorrelation;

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
        steps(run),
        plan.tables().stream().map(this::table).toList(),
        plan.claims().stream().map(this::verdict).toList(),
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
      row.cells().forEach((column, cell) -> cells.put(column, cell(cell)));
      rows.add(new Results.Row(row.label(), row.axes(), row.baseline(), cells));
    }
    return new Results.Filled(
        table.name(),
        table.title(),
        table.axes(),
        table.columns(),
        rows,
        table.correlated().stream().flatMap(pair -> correlation(pair, rows).stream()).toList());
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

  private Results.Cell cell(Table.Cell cell) {
    Score score = cell.score();
    if (score == null) {
      return new Results.Cell(
          null, null, null, cell.paper(), String.join(", ", cell.texts()), 0, List.of());
    }
    List<Double> values =
        cell.steps().stream().flatMap(step -> score(step, score.name()).stream()).toList();
    if (values.size() < cell.steps().size()) {
      // A step may finish without a score, such as a term that a regression dropped.
      String text = cell.steps().stream().allMatch(survey::isDone) ? "none" : null;
      return new Results.Cell(null, null, null, cell.paper(), text, score.decimals(), cell.steps());
    }
    if (!cell.texts().isEmpty()) {
      String chosen =
          values.stream().map(index -> cell.texts().get(index.intValue())).collect(joining(", "));
      return new Results.Cell(null, null, null, cell.paper(), chosen, 0, cell.steps());
    }
    double mean = values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    double squares = values.stream().mapToDouble(value -> (value - mean) * (value - mean)).sum();
    Double spread = values.size() > 1 ? Math.sqrt(squares / (values.size() - 1)) : null;
    Double p = Optional.ofNullable(cell.test()).flatMap(test -> score(test, "p")).orElse(null);
    return new Results.Cell(mean, spread, p, cell.paper(), null, score.decimals(), cell.steps());
  }

  private Optional<Double> score(String step, String name) {
    return survey.isDone(step)
        ? Optional.ofNullable(store.measurements(step).scores().get(name))
        : Optional.empty();
  }

  private Results.Verdict verdict(Claim claim) {
    int decimals = claim.score().decimals();
    if (!survey.isDone(claim.test())) {
      return new Results.Verdict(
          claim.text(), "not-run", claim.table(), null, null, null, null, decimals);
    }
    Measurements test = store.measurements(claim.test());
    return new Results.Verdict(
        claim.text(),
        judge(claim, test),
        claim.table(),
        test.score("p"),
        test.score("difference"),
        test.score("low"),
        test.score("high"),
        decimals);
  }

  /** A claim of no gain holds when the whole interval of the gain is under its margin. */
  static String judge(Claim claim, Measurements test) {
    double sign = claim.score().higherIsBetter() ? 1 : -1;
    Double margin = claim.margin();
    if (margin == null) {
      if (test.score("p") >= Results.ALPHA) {
        return "not-significant";
      }
      return sign * test.score("difference") > 0 ? "supported" : "contradicted";
    }
    double one = sign * test.score("low");
    double other = sign * test.score("high");
    if (Math.max(one, other) < margin) {
      return "supported";
    }
    return Math.min(one, other) > margin ? "contradicted" : "not-significant";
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
