package org.espalier.workflows.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.espalier.api.InputException;
import org.espalier.api.Names;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of {@code run} that are about neither the spec nor the executor. {@code plan} takes
 * them too.
 */
final class RunOptions {
  @Option(names = "--out", paramLabel = "DIR", description = RunSummary.OUT_HELP)
  private @Nullable Path out;

  @Option(
      names = "--offline",
      description = "Refuses to start if anything would have to be downloaded.")
  private boolean offline;

  @Option(
      names = "--redo",
      paramLabel = "STEP",
      description =
          "Runs a stored step again, by its label or its name; or every step of a task. What it changes is redone too. May be repeated.")
  private List<String> redo = new ArrayList<>();

  @Option(names = "--pin", description = "Pins the run, so that 'gc' never forgets it.")
  private boolean pin;

  @Nullable Path out() {
    return out;
  }

  boolean offline() {
    return offline;
  }

  boolean pins() {
    return pin;
  }

  boolean redoes(Step step) {
    return !Collections.disjoint(names(step), redo);
  }

  /** Refuses a plan that these options cannot be used with. */
  void check(Plan plan, Store store) {
    if (offline) {
      refuseDownloads(plan, store);
    }
    checkRedo(plan);
  }

  private void checkRedo(Plan plan) {
    Set<String> known = new TreeSet<>();
    plan.steps().forEach(step -> known.addAll(names(step)));
    for (String wanted : redo) {
      if (!known.contains(wanted)) {
        throw new InputException(
            "The plan has no step or task '" + wanted + "'.", Names.suggest(wanted, known));
      }
    }
  }

  private static List<String> names(Step step) {
    return List.of(step.label(), step.name(), step.work().task());
  }

  private static void refuseDownloads(Plan plan, Store store) {
    List<String> missing =
        plan.steps().stream()
            .filter(step -> step.onHost() && !store.holds(step))
            .map(Step::label)
            .toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          "These steps would download: " + String.join(", ", missing) + ".",
          "Leave out --offline, or bring the data with --corpora.");
    }
  }
}
