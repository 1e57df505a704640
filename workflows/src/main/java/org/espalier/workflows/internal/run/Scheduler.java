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
import org.espalier.api.Monitor;
import org.espalier.api.Needs;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;

/**
 * Runs steps side by side on this machine while their needs fit its cores and heap, and keeps going
 * past a failure. Only the calling thread touches its state.
 */
public final class Scheduler {
  private static final long REFRESH_MILLIS = 250;

  private record Job(Step step, int cores, long megabytes, StepRunner.Outcome outcome) {}

  private final Execution how;
  private final Store store;
  private final StepRunner runner;
  private final ReadySteps ready;
  private final ProgressBoard board;
  private final TimeLeft timeLeft;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final CompletionService<Job> jobs = new ExecutorCompletionService<>(threads);
  private final Map<String, Needs> needs = new HashMap<>();
  private final int cores;

  /** The heap, less a tenth for the rest of the program. */
  private final long megabytes = (Runtime.getRuntime().maxMemory() >> 20) * 9 / 10;

  private int usedCores;
  private long usedMegabytes;

  public Scheduler(
      Execution how,
      Plan plan,
      Store store,
      RunRecord run,
      Survey before,
      Computation computation) {
    List<Step> steps = plan.steps().stream().filter(step -> !before.isDone(step.key())).toList();
    this.how = how;
    this.store = store;
    this.runner = new StepRunner(store, run.id(), how.catalogue(), computation);
    this.ready = new ReadySteps(steps);
    this.board = new ProgressBoard(how.terminal(), steps.size());
    this.cores = how.threads().orElse(Runtime.getRuntime().availableProcessors());
    this.timeLeft = new TimeLeft(plan, steps, store, how.catalogue(), cores);
  }

  public void runAll() throws InterruptedException {
    try {
      for (startWhatFits(); usedCores > 0; startWhatFits()) {
        Future<Job> ended = jobs.poll(REFRESH_MILLIS, TimeUnit.MILLISECONDS);
        if (ended == null) {
          board.refresh(() -> ", " + timeLeft.describe());
        } else {
          finish(ended.get());
        }
      }
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } finally {
      threads.shutdownNow();
    }
  }

  private void startWhatFits() {
    while (usedCores < cores) {
      Optional<Step> next = ready.take(step -> usedMegabytes + memory(step) <= megabytes);
      if (next.isEmpty()) {
        return;
      }
      Step step = next.get();
      long memory = memory(step);
      // The free cores are shared with the steps that could start beside it.
      int rivals = memory == megabytes ? 0 : ready.readyCount();
      int share = Math.max(1, Math.min(needs(step).threads(), (cores - usedCores) / (rivals + 1)));
      usedCores += share;
      usedMegabytes += memory;
      timeLeft.started(step, share);
      Monitor monitor = board.started(step);
      jobs.submit(() -> new Job(step, share, memory, run(step, share, monitor)));
    }
  }

  private StepRunner.Outcome run(Step step, int share, Monitor monitor)
      throws InterruptedException {
    try {
      return runner.run(step, share, monitor);
    } catch (IOException | UncheckedIOException | OutOfMemoryError e) {
      return new StepRunner.Outcome(
          Optional.empty(), Optional.of(Failure.of(e, "the store " + store.root())));
    }
  }

  private Needs needs(Step step) {
    return needs.computeIfAbsent(step.key(), key -> how.needs(step, store));
  }

  /** A step that asks for more than there is gets all of it, and so runs alone. */
  private long memory(Step step) {
    return Math.min(megabytes, needs(step).megabytes());
  }

  private void finish(Job job) {
    usedCores -= job.cores;
    usedMegabytes -= job.megabytes;
    Optional<Failure> failure = job.outcome.failure();
    if (failure.filter(Failure::outOfMemory).isPresent()
        && job.megabytes < megabytes
        && cores > 1) {
      board.postponed(job.step, "out of memory beside other steps; it will run again, alone");
      needs.put(job.step.key(), new Needs(Integer.MAX_VALUE, needs(job.step).threads()));
      ready.putBack(job.step);
      return;
    }
    timeLeft.ended(job.step, job.outcome);
    board.ended(job.step, job.outcome);
    if (failure.isEmpty()) {
      ready.finished(job.step);
    }
  }
}
