package org.espalier.workflows.internal.run;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.espalier.api.Monitor;
import org.espalier.workflows.internal.Progress;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.Times;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.Store;

/** Shows a run: a line for each step that ends, and a status line of those that are running. */
public final class ProgressBoard {
  private final Terminal terminal;
  private final int total;
  private final Map<String, Progress> running = new LinkedHashMap<>();
  private int ended;

  public ProgressBoard(Terminal terminal, int total) {
    this.terminal = terminal;
    this.total = total;
  }

  /** Returns the step's monitor. */
  public synchronized Monitor started(Step step) {
    Progress progress =
        new Progress(message -> terminal.say(step.label() + ": " + message), changed -> {});
    running.put(step.label(), progress);
    return progress;
  }

  public synchronized void postponed(Step step, String why) {
    running.remove(step.label());
    terminal.say(step.label() + ": " + why);
  }

  public synchronized void ended(Step step, StepRunner.Outcome outcome) {
    String result =
        outcome
            .failure()
            .map(failure -> "FAILED: " + failure.message())
            .or(
                () ->
                    outcome
                        .made()
                        .map(
                            made ->
                                Times.format(
                                    Duration.ofMillis(Math.round(1000 * made.wallSeconds())))))
            .orElse("reused");
    ended(step, result);
  }

  public synchronized void ended(Step step, String result) {
    running.remove(step.label());
    terminal.say("[" + ++ended + "/" + total + "] " + step.label() + "  " + result);
  }

  /** For a step that ran elsewhere. A shard's warnings are its join's too. */
  public void repeatWarnings(Step step, Store store) {
    if (step.part() == null) {
      store.manifest(step.key()).stream()
          .flatMap(made -> made.warnings().stream())
          .forEach(warning -> terminal.say(step.label() + ": warning: " + warning));
    }
  }

  /** The remark follows the count of steps. */
  public synchronized void refresh(Supplier<String> remark) {
    terminal.status(
        () ->
            "["
                + ended
                + "/"
                + total
                + remark.get()
                + "] "
                + running.entrySet().stream()
                    .map(step -> (step.getKey() + " " + step.getValue().describe()).strip())
                    .collect(joining(" | ")));
  }
}
