package org.espalier.workflows.internal.mlflow;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.espalier.api.Measurements;
import org.espalier.api.Output;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.plan.Table;
import org.espalier.workflows.internal.report.Gatherer;
import org.espalier.workflows.internal.report.Report;
import org.espalier.workflows.internal.report.Results;
import org.espalier.workflows.internal.store.Attempt;
import org.espalier.workflows.internal.store.Manifest;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.jspecify.annotations.Nullable;

/** Decides what of a run's record goes into the parent run, and what into each row's child. */
final class Layout {
  private final Store store;
  private final RunRecord run;
  private final Plan plan;
  private final Results results;
  private final Map<String, Stored> stored = new LinkedHashMap<>();

  /** A finished step, as {@code steps.json} lists it. */
  record Stored(String label, boolean reused, Manifest manifest, Measurements measurements) {}

  /** Of a run that has ended. */
  Layout(Store store, RunRecord run) throws IOException {
    this(
        store,
        run,
        run.plan(store),
        Json.read(run.reportFolder(store).resolve("results.json"), Results.class));
  }

  /** Without results, it takes those that the store holds so far. */
  Layout(Store store, RunRecord run, Plan plan, @Nullable Results given) {
    this.store = store;
    this.run = run;
    this.plan = plan;
    Survey survey = Survey.withoutLocks(plan, store);
    this.results = given != null ? given : new Gatherer(plan, store, survey).results(run);
    for (Step step : plan.steps()) {
      if (step.part() == null && survey.isDone(step.key())) {
        Manifest manifest = survey.manifest(step.key());
        boolean reused = !manifest.run().equals(run.id());
        stored.put(
            step.key(), new Stored(step.label(), reused, manifest, store.measurements(step.key())));
      }
    }
  }

  /** Every finished step by its key, as JSON. */
  String steps() {
    return Json.write(stored);
  }

  /** The run as a whole, with the steps that no row or test shows. */
  Entry parent() {
    Entry parent = entry(run.id(), run.name() + " " + run.id());
    parent.tags.put("mlflow.note.content", description());
    run.set().forEach(parent::parameter);
    Results.Steps steps = results.steps();
    // A tag, because a retry changes it.
    parent.tags.put(
        "espalier.steps",
        "%s ran, %s reused, %s failed, %s unfinished"
            .formatted(steps.ran(), steps.reused(), steps.failed(), steps.unfinished()));
    parent.failed = steps.failed() + steps.unfinished() > 0;
    parent.data.addAll(results.data());

    List<String> shown = new ArrayList<>();
    plan.tables().forEach(table -> shown.addAll(table.steps()));
    plan.claims().forEach(claim -> shown.add(claim.test()));
    Set<String> inRows = new HashSet<>();
    plan.tables().stream()
        .flatMap(table -> table.rows().stream())
        .forEach(row -> plan.closure(row.steps()).forEach(step -> inRows.add(step.key())));
    addSteps(
        parent,
        Map.of(),
        plan.steps().stream()
            .filter(step -> !inRows.contains(step.key()) && !shown.contains(step.key()))
            .toList());
    return parent;
  }

  List<Entry> children() {
    List<Entry> children = new ArrayList<>();
    for (int table = 0; table < plan.tables().size(); table++) {
      for (int row = 0; row < plan.tables().get(table).rows().size(); row++) {
        children.add(child(table, row));
      }
    }
    return children;
  }

  private Entry child(int tableIndex, int rowIndex) {
    Table table = plan.tables().get(tableIndex);
    Table.Row row = table.rows().get(rowIndex);
    boolean bare = plan.tables().size() == 1 || row.axes().isEmpty();
    Entry child =
        entry(
            run.id() + "/" + tableIndex + "/" + rowIndex,
            bare ? row.label() : table.name() + ": " + row.label());
    child.tags.put("espalier.table", table.name());
    child.tags.put("espalier.baseline", Boolean.toString(row.baseline()));
    row.axes().forEach(child::parameter);
    Results.Row filled = results.tables().get(tableIndex).rows().get(rowIndex);
    filled.cells().forEach((column, cell) -> addCell(child, column, cell));
    addSteps(child, row.axes(), plan.closure(row.steps()));
    return child;
  }

  private Entry entry(String id, String name) {
    Entry entry = new Entry(id, name);
    entry.tags.put("espalier.build", run.build());
    entry.tags.put("espalier.executor", run.executor());
    entry.tags.put("mlflow.source.name", run.spec());
    entry.tags.put("mlflow.source.type", "LOCAL");
    return entry;
  }

  private static void addCell(Entry entry, String column, Results.Cell cell) {
    entry.score(column, cell.value());
    entry.score("spread/" + column, cell.spread());
    entry.score("p/" + column, cell.p());
    entry.score("paper/" + column, cell.paper());
    if (cell.text() != null) {
      entry.parameter(column, cell.text());
    }
    entry.failed |= cell.value() == null && cell.text() == null;
  }

  private void addSteps(Entry entry, Map<String, String> row, List<Step> steps) {
    List<Step> whole = steps.stream().filter(step -> step.part() == null).toList();
    for (Step step : whole) {
      String prefix = prefix(step, row, whole);
      entry.parameter(prefix + "task", step.work().task());
      step.work().parameters().forEach((name, value) -> entry.parameter(prefix + name, value));
      step.work().refs().stream()
          .filter(ref -> !ref.name().isEmpty())
          .forEach(
              ref ->
                  results.data().stream()
                      .filter(data -> data.name().equals(ref.name()))
                      .forEach(entry.data::add));
      Stored done = stored.get(step.key());
      // MLflow makes a section of charts for what precedes a key's last slash, and sorts them.
      String words = prefix.replace('/', ' ');
      if (done == null) {
        Attempt.curvesSoFar(store, step.key())
            .forEach((name, points) -> entry.curve("curves/" + words + name, points));
        continue;
      }
      Measurements measured = done.measurements();
      measured.scores().forEach((name, value) -> entry.score("steps/" + words + name, value));
      measured.curves().forEach((name, points) -> entry.curve("curves/" + words + name, points));
      measured.notes().forEach((name, text) -> entry.parameter(prefix + name, text));
      List<Output> models =
          step.outputs().stream()
              .filter(
                  output ->
                      output.kind() == Output.Kind.MODEL
                          || output.kind() == Output.Kind.READABLE_MODEL)
              .toList();
      for (Output output : models) {
        entry.models.add(
            new Model(
                Keys.word(models.size() == 1 ? step.name() : step.name() + "-" + output.name()),
                step,
                store.output(step.key(), output.name()),
                done.manifest().checksum(output.name())));
      }
    }
  }

  /**
   * The step's name, and the axes that tell it from its namesakes: {@code train/seed 2/}. The row's
   * own values are left out, so that rows share their keys and can be compared.
   */
  private static String prefix(Step step, Map<String, String> row, List<Step> among) {
    List<Step> namesakes =
        among.stream().filter(other -> other.name().equals(step.name())).toList();
    StringBuilder prefix = new StringBuilder(step.name() + "/");
    step.axes()
        .forEach(
            (axis, value) -> {
              if (!value.equals(row.get(axis))
                  && namesakes.stream().anyMatch(other -> !value.equals(other.axes().get(axis)))) {
                prefix.append(axis).append(' ').append(value).append('/');
              }
            });
    return prefix.toString();
  }

  /** What the spec is about, and its tables and verdicts, in Markdown that leaves text alone. */
  private String description() {
    String about = plan.about().replace("&", "&amp;").replace("<", "&lt;");
    return "<p>" + about + "</p>\n\n" + Report.text(results, plan).indent(4);
  }
}
