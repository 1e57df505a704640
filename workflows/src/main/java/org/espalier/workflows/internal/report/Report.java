package org.espalier.workflows.internal.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.espalier.workflows.internal.Destination;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;

/** A run's results, and the files and text made from them. */
public final class Report {
  private final Results results;
  private final Plan plan;
  private final Map<String, String> files = new LinkedHashMap<>();

  public Report(RunRecord run, Plan plan, Store store, Survey survey, List<String> warnings)
      throws IOException {
    results = new Gatherer(plan, store, survey).results(run, warnings);
    files.put("results.json", Json.write(results));
    this.plan = plan;
    List<Sheet> sheets = Sheet.all(results, plan);
    for (int at = 0; at < sheets.size(); at++) {
      Results.Filled table = results.tables().get(at);
      Sheet sheet = sheets.get(at);
      files.put(table.name() + ".md", TableText.markdown(sheet));
      files.put(
          table.name() + ".tex", LatexText.table(sheet, plan.tables().get(at).style().latex()));
      files.put(table.name() + ".csv", TableText.csv(table));
    }
    files.put("report.html", Page.html(plan, store, survey, results, sheets));
  }

  /** A warning if a folder keeps tables that a plan's report will not replace. */
  public static List<String> leftOver(Path folder, Plan plan) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      String tables =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(name -> name.endsWith(".tex"))
              .map(name -> name.substring(0, name.lastIndexOf('.')))
              .filter(name -> Files.exists(folder.resolve(name + ".csv")))
              .filter(name -> plan.tables().stream().noneMatch(table -> table.name().equals(name)))
              .sorted()
              .collect(joining(", "));
      return tables.isEmpty()
          ? List.of()
          : List.of(
              folder
                  + " keeps tables of an earlier run: "
                  + tables
                  + ". Delete their files, or give --out another folder.");
    }
  }

  public Results results() {
    return results;
  }

  public void write(Path folder, Terminal terminal) throws IOException {
    Files.createDirectories(folder);
    for (Map.Entry<String, String> file : files.entrySet()) {
      Destination.of(folder.resolve(file.getKey()).toString()).write(file.getValue(), terminal);
    }
  }

  /** The tables and verdicts, for a terminal. */
  public String text() {
    return text(results, plan);
  }

  public static String text(Results results, Plan plan) {
    StringJoiner text = new StringJoiner("\n");
    Sheet.all(results, plan).forEach(sheet -> text.add(TableText.plain(sheet)));
    for (ForestPlot group : ForestPlot.all(results)) {
      text.add(
          group.heading() + "\n\n" + group.strips().stream().map(Report::text).collect(joining()));
    }
    return text.toString();
  }

  /** The verdict and the finding stand to the left of the claim and its evidence. */
  private static String text(ForestPlot.Strip strip) {
    StringBuilder text = new StringBuilder(beside(strip.claim().verdict(), strip.claim().text()));
    for (int line = 0; line < strip.evidence().size(); line++) {
      text.append(beside(line == 0 ? strip.finding() : "", strip.evidence().get(line)));
    }
    return text.toString();
  }

  private static String beside(String left, String right) {
    return String.format(Locale.ROOT, "%-16s %s", left, right) + "\n";
  }
}
