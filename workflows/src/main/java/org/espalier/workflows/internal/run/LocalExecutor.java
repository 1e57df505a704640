package org.espalier.workflows.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.espalier.api.Catalogue;
import org.espalier.api.Monitor;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;

/** Runs steps side by side on this machine within a budget, and keeps going past a failure. */
public record LocalExecutor(
    Catalogue catalogue, Computation computation, Budget budget, Terminal terminal)
    implements Executor {
  private static final long REFRESH_MILLIS = 250;

  @Override
  public void execute(Plan plan, Store store, RunRecord run, Survey before)
      throws InterruptedException {
    List<Step> steps = plan.steps().stream().filter(step -> !before.isDone(step.key())).toList();
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      new Schedule(
              this,
              steps,
              store,
              new StepRunner(store, run.id(), catalogue, computation),
              new ExecutorCompletionService<>(threads))
          .runAll();
    } finally {
      threads.shutdownNow();
    }
  }

  private record Job(Step step, int cores, long megabytes, StepRunner.Outcome outcome) {}

  /** The state of one execution. Only the executor's own thread touches it. */
  private static final class Schedule {
    private final LocalExecutor executor;
    private final Store store;
    private final StepRunner runner;
    private final CompletionService<Job> jobs;
    private final Agenda agenda;
    private final Board board;
    private final Map<String, Long> megabytes = new HashMap<>();
    private int usedCores;
    private long usedMegabytes;

    Schedule(
        LocalExecutor executor,
        List<Step> steps,
        Store store,
        StepRunner runner,
        CompletionService<Job> jobs) {
      this.executor = executor;
      this.store = store;
      this.runner = runner;
      this.jobs = jobs;
      this.agenda = new Agenda(steps);
      this.board = new Board(executor.terminal, steps.size());
    }

    void runAll() throws InterruptedException {
      for (startWhatFits(); usedCores > 0; startWhatFits()) {
        Future<Job> ended = jobs.poll(REFRESH_MILLIS, TimeUnit.MILLISECONDS);
        if (ended == null) {
          board.refresh();
          continue;
        }
        try {
          finish(ended.get());
        } catch (ExecutionException e) {
          throw new IllegalStateException(e.getCause());
        }
      }
    }

    private void startWhatFits() {
      Budget budget = executor.budget;
      while (usedCores < budget.cores()) {
        Optional<Step> next =
            agenda.take(step -> usedMegabytes + megabytes(step) <= budget.megabytes());
        if (next.isEmpty()) {
          return;
        }
        Step step = next.get();
        long memory = megabytes(step);
        // The free cores are shared with the steps that could start beside it.
        int rivals = memory == budget.megabytes() ? 0 : agenda.readyCount();
        int cores = step.parallel() ? Math.max(1, (budget.cores() - usedCores) / (rivals + 1)) : 1;
        usedCores += cores;
        usedMegabytes += memory;
        Monitor monitor = board.started(step);
        jobs.submit(() -> new Job(step, cores, memory, run(step, cores, monitor)));
      }
    }

    private StepRunner.Outcome run(Step step, int cores, Monitor monitor)
        throws InterruptedException {
      try {
        return runner.run(step, cores, monitor);
      } catch (IOException | UncheckedIOException | OutOfMemoryError e) {
        return new StepRunner.Outcome(
            Optional.empty(), Optional.of(Failure.of(e, "the store " + store.root())));
      }
    }

    /** A step that asks for more than the budget gets all of it, and so runs alone. */
    private long megabytes(Step step) {
      return megabytes.computeIfAbsent(
          step.key(),
          key -> {
            Task task = executor.catalogue.get(step.work().task());
            long inputBytes =
                step.work().refs().stream()
                    .mapToLong(ref -> store.path(ref).toFile().length())
                    .sum();
            return Math.min(
                executor.budget.megabytes(),
                task.memory(new Settings(task, step.work().parameters()), inputBytes));
          });
    }

    private void finish(Job job) {
      usedCores -= job.cores;
      usedMegabytes -= job.megabytes;
      Optional<Failure> failure = job.outcome.failure();
      if (failure.filter(Failure::outOfMemory).isPresent()
          && job.megabytes < executor.budget.megabytes()
          && executor.budget.cores() > 1) {
        board.postponed(job.step, "out of memory beside other steps; it will run again, alone");
        megabytes.put(job.step.key(), executor.budget.megabytes());
        agenda.putBack(job.step);
        return;
      }
      board.ended(job.step, job.outcome);
      if (failure.isEmpty()) {
        agenda.finished(job.step);
      }
    }
  }
}
