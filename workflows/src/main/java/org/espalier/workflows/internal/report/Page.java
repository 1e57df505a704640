package org.espalier.workflows.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.espalier.api.Measurements;
import org.espalier.api.Output;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.Manifest;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;

/** The model of {@code report.html}, which needs no other file. */
record Page(
    Results results,
    String about,
    List<String> options,
    List<ForestPlot> claims,
    List<Section> sections,
    List<Figure> figures,
    String picture,
    List<Detail> steps,
    boolean abridged,
    boolean incomplete) {
  private static final Pattern LAST_ZEROS = Pattern.compile("\\.?0+$");

  /** Beyond so many steps, a page that described them all would be too large to open. */
  private static final int MOST_STEPS = 2000;

  record Heading(String text, boolean label) {}

  record Section(
      Sheet sheet,
      List<Heading> headings,
      List<String> overlaps,
      List<Plot> plots,
      List<Plot> scatters) {}

  /** As an image, an SVG file from a task can run no script. */
  record Figure(String caption, String base64) {}

  record Line(String name, String text, String step) {}

  record Detail(
      String key, String label, String task, String state, String failure, List<Line> lines) {}

  static String html(Plan plan, Store store, Survey survey, Results results, List<Sheet> sheets)
      throws IOException {
    List<Section> sections = new ArrayList<>();
    for (Results.Filled table : results.tables()) {
      Sheet sheet = sheets.get(sections.size());
      List<Heading> headings = new ArrayList<>();
      sheet
          .header()
          .forEach(text -> headings.add(new Heading(text, headings.size() < sheet.labelColumns())));
      sections.add(
          new Section(
              sheet,
              headings,
              Caption.overlaps(table),
              Plot.all(table),
              table.correlations().stream().map(pair -> Scatter.of(table, pair)).toList()));
    }
    Map<String, Step> index = plan.index();
    List<Figure> figures = new ArrayList<>();
    List<Detail> details = new ArrayList<>();
    boolean abridged =
        plan.steps().stream().filter(step -> step.part() == null).count() > MOST_STEPS;
    Set<String> described = abridged ? inCells(results) : index.keySet();
    for (Step step : plan.steps()) {
      if ((step.part() == null && described.contains(step.key()))
          || survey.state(step.key()) == Survey.State.FAILED) {
        details.add(detail(step, index, described, store, survey));
      }
      for (Output output : step.outputs()) {
        if (output.kind() == Output.Kind.FIGURE
            && step.part() == null
            && survey.isDone(step.key())) {
          figures.add(
              new Figure(
                  step.label(),
                  Base64.getEncoder()
                      .encodeToString(
                          Files.readAllBytes(store.output(step.key(), output.name())))));
        }
      }
    }
    List<String> options = new ArrayList<>();
    results.presets().forEach(preset -> options.add("--preset " + preset));
    results.set().forEach((name, value) -> options.add("--set " + name + "=" + value));
    return Templates.render(
        "report.html",
        new Page(
            results,
            plan.about(),
            options,
            ForestPlot.all(results),
            sections,
            figures,
            PlanPicture.svg(plan, survey),
            details,
            abridged,
            !survey.isComplete()));
  }

  private static Set<String> inCells(Results results) {
    return results.tables().stream()
        .flatMap(table -> table.rows().stream())
        .flatMap(row -> row.cells().values().stream())
        .flatMap(cell -> cell.steps().stream())
        .collect(toSet());
  }

  private static Detail detail(
      Step step, Map<String, Step> index, Set<String> described, Store store, Survey survey) {
    List<Line> lines = new ArrayList<>();
    step.work()
        .inputs()
        .forEach(
            (name, refs) ->
                refs.forEach(
                    ref ->
                        lines.add(
                            ref.kind() == Ref.Kind.STEP
                                ? new Line(
                                    name,
                                    ref.detail()
                                        + " of "
                                        + requireNonNull(index.get(ref.location())).label(),
                                    described.contains(ref.location()) ? ref.location() : "")
                                : new Line(
                                    name,
                                    ref.name().isEmpty() ? ref.location() : ref.name(),
                                    ""))));
    step.work().parameters().forEach((name, value) -> lines.add(new Line(name, value, "")));
    String state = survey.state(step.key()).name().toLowerCase(Locale.ROOT);
    if (survey.isDone(step.key())) {
      Manifest manifest = survey.manifest(step.key());
      Measurements measured = store.measurements(step.key());
      measured
          .scores()
          .forEach(
              (name, value) ->
                  lines.add(
                      new Line(
                          "score: " + name,
                          LAST_ZEROS.matcher(Sheet.number(value, 4)).replaceFirst(""),
                          "")));
      measured.notes().forEach((name, text) -> lines.add(new Line(name, text, "")));
      lines.add(
          new Line("made by", "Espalier " + manifest.build() + ", in run " + manifest.run(), ""));
      state = Sheet.number(manifest.cpuSeconds(), 1) + " CPU s";
    }
    lines.add(new Line("key", step.key(), ""));
    String failure =
        survey.state(step.key()) == Survey.State.FAILED
            ? store.failure(step.key()).map(Failure::message).orElse("")
            : "";
    return new Detail(step.key(), step.label(), step.work().task(), state, failure, lines);
  }
}
