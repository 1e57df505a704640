package org.espalier.workflows.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.plan.Work;

/** Says why each step of a plan that is not done would run. */
public final class RunReasons {
  private final Store store;
  private final Survey survey;
  private final Map<String, Step> steps;
  private final Map<String, Step> earlier = new HashMap<>();

  /** Changes are named against the latest run of the same name. */
  public RunReasons(Plan plan, Store store, Survey survey) throws IOException {
    this.store = store;
    this.survey = survey;
    this.steps = plan.index();
    Optional<RunRecord> last =
        RunRecord.all(store).stream().filter(run -> run.name().equals(plan.name())).findFirst();
    last.flatMap(run -> run.readablePlan(store))
        .ifPresent(before -> before.steps().forEach(step -> earlier.put(step.label(), step)));
  }

  public String reason(Step step) {
    if (step.timed()) {
      return "it measures time";
    }
    if (survey.isSingleUse(step)) {
      return "a file that its command names changed while it ran";
    }
    Optional<Manifest> stored = store.manifest(step.key());
    if (stored.isPresent()) {
      return store
          .damagedOutput(step.key(), stored.get())
          .map(output -> "its stored '" + output + "' is damaged")
          .or(
              () ->
                  step.needs().stream()
                      .filter(key -> !survey.isDone(key))
                      .findFirst()
                      .map(
                          key ->
                              "only if redoing "
                                  + requireNonNull(steps.get(key)).label()
                                  + " changes its input"))
          .orElse("an input was redone and changed");
    }
    if (survey.state(step.key()) == Survey.State.FAILED) {
      return "it failed last time";
    }
    Step before = earlier.get(step.label());
    if (before == null) {
      return "new";
    }
    return before.key().equals(step.key())
        ? "not in the store"
        : String.join("; ", changes(before.work(), step.work()));
  }

  private static List<String> changes(Work before, Work now) {
    if (!before.task().equals(now.task())) {
      return List.of("its task was " + before.task());
    }
    List<String> changes = new ArrayList<>();
    for (String name : union(before.parameters().keySet(), now.parameters().keySet())) {
      String old = before.parameters().getOrDefault(name, "unset");
      String value = now.parameters().getOrDefault(name, "unset");
      if (!old.equals(value)) {
        changes.add(name + " was " + old + ", now " + value);
      }
    }
    for (String name : union(before.inputs().keySet(), now.inputs().keySet())) {
      if (!identities(before, name).equals(identities(now, name))) {
        changes.add("its input '" + name + "' changed");
      }
    }
    for (Ref file : now.named()) {
      if (before.named().stream().noneMatch(old -> old.identity().equals(file.identity()))) {
        changes.add("the file '" + file.name() + "' changed");
      }
    }
    if (!before.code().equals(now.code())) {
      changes.add("the code that its model runs was " + before.code() + ", now " + now.code());
    }
    if (!before.version().equals(now.version())) {
      changes.add("its task's version was " + before.version() + ", now " + now.version());
    }
    return changes;
  }

  private static Set<String> union(Set<String> left, Set<String> right) {
    Set<String> all = new TreeSet<>(left);
    all.addAll(right);
    return all;
  }

  private static List<String> identities(Work work, String input) {
    return work.inputs().getOrDefault(input, List.of()).stream().map(Ref::identity).toList();
  }
}
