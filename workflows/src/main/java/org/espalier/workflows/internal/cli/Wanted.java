package org.espalier.workflows.internal.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.Names;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.Store;
import org.espalier.workflows.internal.store.Survey;
import org.espalier.workflows.internal.tasks.ChooseTask;

/** One output of one step, as a user names it: {@code STEP} or {@code STEP.OUTPUT}. */
record Wanted(Step step, String output) {
  static final String HELP =
      "A step's name or its label, as in 'retrained[weight=10]'; with .OUTPUT after it for one"
          + " output.";

  private static final int SHORTEST_KEY = 6;

  /** The steps with a name or a label, or whose key begins so. */
  static List<Step> steps(Plan plan, String name) {
    List<Step> steps = matching(plan, name);
    if (steps.isEmpty()) {
      Stream<String> known =
          plan.steps().stream().map(name.contains("[") ? Step::label : Step::name);
      throw new InputException(
          "The run has no step '" + name + "'.", Names.suggest(name, known.distinct().toList()));
    }
    return steps;
  }

  private static List<Step> matching(Plan plan, String name) {
    return plan.steps().stream()
        .filter(
            step ->
                step.name().equals(name)
                    || step.label().equals(name)
                    || (name.length() >= SHORTEST_KEY && step.key().startsWith(name)))
        .toList();
  }

  /** The outputs that a name stands for. Throws an {@link InputException} if one is not stored. */
  static List<Wanted> outputs(Plan plan, Survey survey, String name) {
    int dot = name.lastIndexOf('.');
    boolean whole = dot <= name.lastIndexOf(']') || !matching(plan, name).isEmpty();
    List<Wanted> wanted = new ArrayList<>();
    for (Step step : steps(plan, whole ? name : name.substring(0, dot))) {
      if (step.part() != null) {
        continue;
      }
      if (!survey.isDone(step.key())) {
        throw new InputException(
            "The step " + step.label() + " is not in the store, or is damaged.",
            "Run the spec again.");
      }
      String output = name.substring(dot + 1).replaceFirst("^metrics$", Step.METRICS);
      if (!whole && !step.files().contains(output)) {
        throw new InputException(
            "The step " + step.name() + " has no output '" + output + "'.",
            Names.suggest(output, step.files()));
      }
      (whole ? step.files() : List.of(output)).forEach(file -> wanted.add(new Wanted(step, file)));
    }
    return wanted;
  }

  Path path(Store store) {
    return store.output(step.key(), output);
  }

  /** The output that this is a copy of, if its step only chose among files; or else itself. */
  Wanted origin(Map<String, Step> steps, Store store) {
    String checksum = store.checksum(Ref.output(step.key(), output));
    return step.work().refs().stream()
        .filter(
            ref ->
                output.equals(ChooseTask.CHOSEN.name())
                    && ref.kind() == Ref.Kind.STEP
                    && store.checksum(ref).equals(checksum))
        .findFirst()
        .map(
            ref ->
                new Wanted(requireNonNull(steps.get(ref.location())), ref.detail())
                    .origin(steps, store))
        .orElse(this);
  }
}
