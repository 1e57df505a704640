package org.espalier.workflows.internal.airflow;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.Times;
import org.espalier.workflows.internal.airflow.AirflowClient.DagRun;
import org.espalier.workflows.internal.airflow.AirflowClient.TaskInstance;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.run.ProgressBoard;
import org.espalier.workflows.internal.store.Store;

/** Polls a run on Airflow, and shows what becomes of its steps. */
final class Watch {
  private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
  private static final int LOG_LINES = 30;

  private final AirflowClient client;
  private final DagRun run;
  private final Store store;
  private final Terminal terminal;
  private final ProgressBoard board;
  private final Map<String, Step> stepsByTask = new LinkedHashMap<>();
  private final Map<String, String> shownStates = new HashMap<>();

  Watch(AirflowClient client, DagRun run, List<Step> steps, Store store, Terminal terminal) {
    this.client = client;
    this.run = run;
    this.store = store;
    this.terminal = terminal;
    this.board = new ProgressBoard(terminal, steps.size());
    steps.forEach(step -> stepsByTask.put(Dag.taskId(step), step));
  }

  void untilEnd() throws IOException, InterruptedException {
    while (true) {
      long start = System.nanoTime();
      // The run's state comes first, so that the tasks of a run that has ended are final.
      String state =
          client
              .state(run)
              .orElseThrow(
                  () ->
                      new InputException(
                          "Airflow has no run " + run.id() + ".",
                          "Run the spec again; finished steps are kept."));
      Map<String, TaskInstance> tasks =
          client.tasks(run).stream()
              .collect(toMap(TaskInstance::id, task -> task, (first, later) -> later));
      store.refresh();
      for (Map.Entry<String, Step> step : stepsByTask.entrySet()) {
        TaskInstance task = tasks.get(step.getKey());
        if (task != null && !task.state().equals(shownStates.put(task.id(), task.state()))) {
          show(step.getValue(), task);
        }
      }
      if (state.equals("failed")) {
        terminal.say("To clear what failed and run it again: espalier attach --retry " + run.id());
      }
      if (state.equals("success") || state.equals("failed")) {
        return;
      }
      board.refresh(() -> "");
      // A large run is polled less often, so that it keeps the server busy a fifth of the time.
      long pause = 4 * Duration.ofNanos(System.nanoTime() - start).toMillis();
      Thread.sleep(Math.max(SHORTEST_PAUSE.toMillis(), Math.min(pause, LONGEST_PAUSE.toMillis())));
    }
  }

  private void show(Step step, TaskInstance task) {
    switch (task.state()) {
      case "running" -> board.started(step);
      case "up_for_retry" ->
          board.postponed(step, "could not start, or lost its process; Airflow will try again");
      case "success" -> {
        board.repeatWarnings(step, store);
        board.ended(step, Times.format(task.duration()));
      }
      case "failed" -> {
        board.ended(step, "FAILED. Its log in Airflow ends:");
        List<String> log = logOf(task);
        log.subList(Math.max(0, log.size() - LOG_LINES), log.size())
            .forEach(line -> terminal.say("    " + line));
      }
      default -> {}
    }
  }

  /** A log that cannot be had is no reason to stop following the run. */
  private List<String> logOf(TaskInstance task) {
    try {
      return client.log(run, task).stream()
          .filter(line -> !line.matches("::(end)?group::.*"))
          .toList();
    } catch (IOException | InputException e) {
      return List.of("(Airflow did not give it. " + e.getMessage() + ")");
    }
  }
}
