package org.espalier.workflows.internal.slurm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.espalier.api.Needs;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.run.Execution;
import org.espalier.workflows.internal.spec.Profile;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;

/**
 * Arranges steps as jobs. A step's shards are an array, and short steps that need nothing of each
 * other share a job.
 */
record Jobs(Execution how, Store store, RunRecord run) {
  /** Slurm's default limit is 1,001. */
  private static final int LONGEST_ARRAY = 1000;

  private static final int MOST_SHARING = 50;

  /** The steps are in the plan's order, and so each job comes after those that it needs. */
  List<Job> of(List<Step> steps) {
    Map<String, Integer> depths = new HashMap<>();
    SortedMap<Integer, Map<String, List<Step>>> levels = new TreeMap<>();
    for (Step step : steps) {
      int depth =
          1 + step.needs().stream().mapToInt(need -> depths.getOrDefault(need, 0)).max().orElse(0);
      depths.put(step.key(), depth);
      String group =
          step.part() != null
              ? "shards " + step.part().whole()
              : isShort(step) ? "short" : step.key();
      levels
          .computeIfAbsent(depth, fresh -> new LinkedHashMap<>())
          .computeIfAbsent(group, fresh -> new ArrayList<>())
          .add(step);
    }
    List<Job> jobs = new ArrayList<>();
    for (Map<String, List<Step>> level : levels.values()) {
      for (List<Step> group : level.values()) {
        int most = group.get(0).part() == null ? MOST_SHARING : LONGEST_ARRAY;
        for (int start = 0; start < group.size(); start += most) {
          jobs.add(job(group.subList(start, Math.min(group.size(), start + most))));
        }
      }
    }
    return jobs;
  }

  /**
   * A step that streams on one thread, and for which the profile asks nothing. A user's program may
   * do anything.
   */
  private boolean isShort(Step step) {
    Needs needs = how.needs(step, store);
    return needs.threads() == 1
        && needs.megabytes() <= Needs.LITTLE.megabytes()
        && (!step.shards().isEmpty()
            || (!step.work().parameters().containsKey(Step.COMMAND)
                && !how.profile().resources().containsKey(step.name())));
  }

  private Job job(List<Step> steps) {
    Step first = steps.get(0);
    Profile.Slurm slurm = how.profile().slurm();
    Profile.Resources given =
        how.profile().resourcesOf(first.shards().isEmpty() ? first.name() : "");
    List<String> options = new ArrayList<>();
    given
        .queue()
        .or(slurm::partition)
        .ifPresent(partition -> options.add("--partition=" + partition));
    slurm.account().ifPresent(account -> options.add("--account=" + account));
    given.time().or(slurm::time).ifPresent(time -> options.add("--time=" + time));
    if (first.timed()) {
      options.add("--exclusive");
    }
    options.addAll(slurm.options());
    int threads = first.shards().isEmpty() ? how.threadsOnCluster(first, store) : 1;
    List<String> command =
        new ArrayList<>(slurm.command().isEmpty() ? Build.workerCommand() : slurm.command());
    command.addAll(
        List.of("step", "--work=" + store.root(), "--run=" + run.id(), "--threads=" + threads));
    return new Job(
        first.name().replaceAll("[^\\w.-]+", "-")
            + (first.part() == null && steps.size() > 1 ? "+" + (steps.size() - 1) : ""),
        steps.stream().map(Step::key).toList(),
        first.part() != null,
        first.shards().isEmpty() ? how.heap(first, store, slurm.heap()) : slurm.heap(),
        threads,
        options,
        command);
  }
}
