package org.espalier.workflows.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.Names;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.run.Execution;
import org.espalier.workflows.internal.run.Executor;
import org.espalier.workflows.internal.spec.Profile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where and how steps run. None of them changes a result. */
final class ExecutorOptions {
  @Option(
      names = "--on",
      paramLabel = "PLACE",
      description = "Where steps run: local, podman, docker, airflow or slurm. Default: local.")
  private String on = "local";

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description =
          "Settings for shards, threads, memory, the image and the cluster; see docs/scale.md."
              + " Default: ESPALIER_PROFILE.")
  private @Nullable Path profileFile;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Cores that all steps may use together. Default: all. On a cluster, the threads of each"
              + " step. Default: 1.")
  private @Nullable String threads;

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "Splits each step that works sentence by sentence into so many. Default: 1.")
  private @Nullable String shards;

  @Option(
      names = "--detach",
      description = "Ends once the cluster has the run; 'espalier attach' follows it.")
  private boolean detach;

  Executor executor() {
    Executor executor = Executor.named(on);
    if (detach && !executor.detaches()) {
      throw new InputException(
          "A run on '" + on + "' cannot be detached.",
          "Add --on airflow or --on slurm, or leave out --detach.");
    }
    return executor;
  }

  Execution execution(Session session) {
    Profile profile =
        session
            .path(profileFile, "ESPALIER_PROFILE")
            .map(Profile::read)
            .orElseGet(Profile::defaults);
    return new Execution(
        session.catalogue(),
        session.terminal(),
        session.environment(),
        profile,
        Optional.ofNullable(threads).map(Options.THREADS::parse).or(profile::threads),
        detach);
  }

  Plan sharded(Plan plan, Execution how) {
    Profile profile = how.profile();
    checkNames(
        profile.resources().keySet(),
        plan.steps().stream(),
        "gives resources to '%s', which is no step here. ",
        how);
    if (shards != null) {
      int count = Profile.SHARDS.parse(shards);
      return plan.sharded(step -> count);
    }
    checkNames(
        profile.shardsByStep().keySet(),
        plan.steps().stream().filter(Step::shardable),
        "splits '%s', which is no step here that can be split. ",
        how);
    return plan.sharded(step -> profile.shardsOf(step.name()));
  }

  /** Only a warning, as one profile may serve several specs and tables. */
  private static void checkNames(
      Set<String> names, Stream<Step> steps, String problem, Execution how) {
    List<String> known = steps.map(Step::name).distinct().toList();
    for (String name : names) {
      if (!known.contains(name)) {
        how.terminal()
            .say(
                "warning: The profile " + problem.replace("%s", name) + Names.suggest(name, known));
      }
    }
  }
}
