package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.mlflow.Tracking;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.report.Report;
import org.espalier.workflows.internal.report.Results;
import org.espalier.workflows.internal.store.RunReasons;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.jspecify.annotations.Nullable;

/** How a run ends, whatever executed it: its report, its tables, and what failed. */
record RunSummary(Session session, Store store, Plan plan, Survey survey) {
  static final String OUT_HELP =
      "Where the report goes. Default: results/NAME, after the spec's file.";
  private static final int MOST_EXPLAINED = 10;

  RunSummary(Session session, Store store, Plan plan) {
    this(session, store, plan, new Survey(plan, store));
  }

  /** Makes the report's folder, so that a bad one is found before the work. */
  static Path outFolder(@Nullable Path given, Path spec) throws IOException {
    Path folder =
        given != null
            ? given
            : Path.of("results", String.valueOf(spec.getFileName()).replaceFirst("\\.ya?ml$", ""));
    try {
      return Files.createDirectories(folder);
    } catch (FileSystemException e) {
      throw InputException.in(
          folder.toString(),
          "The report's folder cannot be made here.",
          "Give --out another folder.");
    }
  }

  /** Reports a run that has just ended, and logs it to MLflow. Returns the exit status. */
  int report(RunRecord run, Path folder, Tracking.Live live) throws IOException {
    int status = write(run, folder);
    live.close();
    session.tracking().log(store, run);
    return status;
  }

  /** Writes and prints the report. Returns the exit status. */
  int write(RunRecord run, Path folder) throws IOException {
    Terminal terminal = session.terminal();
    Report report = new Report(run, plan, store, survey, Report.leftOver(folder, plan));
    report.write(run.reportFolder(store), terminal);
    report.write(folder, terminal);
    terminal.say("");
    terminal.out().println(report.text());

    report.results().warnings().forEach(warning -> terminal.say("warning: " + warning.line()));
    boolean onlyUserFaults = true;
    for (Step step : plan.steps()) {
      Optional<Failure> failure =
          survey.state(step.key()) == Survey.State.FAILED
              ? store.failure(step.key())
              : Optional.empty();
      if (failure.isPresent()) {
        terminal.say("error: " + step.label() + ": " + failure.get().message());
        onlyUserFaults &= failure.get().userAtFault();
      }
    }
    if (!survey.isComplete()) {
      explainUnfinished();
    }
    Results.Steps steps = report.results().steps();
    terminal.say(
        "Steps: "
            + steps.ran()
            + " ran, "
            + steps.reused()
            + " reused"
            + (survey.isComplete()
                ? ""
                : ", " + steps.failed() + " failed, " + steps.unfinished() + " unfinished")
            + ". Report: "
            + folder.resolve("report.html"));
    if (survey.isComplete()) {
      return Espalier.DONE;
    }
    terminal.say("'espalier logs STEP' shows a step's log. Run again to resume.");
    return steps.failed() > 0 && onlyUserFaults ? Espalier.USER_AT_FAULT : Espalier.FAILED;
  }

  /** Names the steps that hold up the rest, though they have not failed. */
  private void explainUnfinished() throws IOException {
    RunReasons reasons = new RunReasons(plan, store, survey);
    for (Step step : survey.open(plan).stream().limit(MOST_EXPLAINED).toList()) {
      String reason =
          survey.state(step.key()) == Survey.State.RUNNING ? "it is running" : reasons.reason(step);
      session.terminal().say("unfinished: " + step.label() + ": " + reason);
    }
  }
}
