package org.espalier.workflows.internal.store;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;

/** Makes room for steps to be computed again, in a store that other runs may be using. */
public final class Redo {
  private Redo() {}

  /**
   * Deletes the stored steps that a run must compute again: those that the user named, and those
   * that are never reused. The caller holds {@link Store#lockRuns}.
   *
   * @return the state of the plan's steps afterwards
   */
  public static Survey prepare(Plan plan, Store store, Predicate<Step> named)
      throws IOException, InterruptedException {
    Survey survey = new Survey(plan, store);
    List<Step> steps = plan.steps().stream().filter(named.or(survey::isSingleUse)).toList();
    if (steps.isEmpty()) {
      return survey;
    }
    refuseIfUsed(steps, store);
    for (Step step : steps) {
      store.forget(step);
    }
    return new Survey(plan, store);
  }

  private static void refuseIfUsed(List<Step> steps, Store store) throws IOException {
    for (RunRecord other : RunRecord.all(store)) {
      if (other.isGoing(store)) {
        Set<String> used = other.plan(store).index().keySet();
        for (Step step : steps) {
          if (used.contains(step.key())
              || (step.part() != null && used.contains(step.part().whole()))) {
            throw new InputException(
                "'"
                    + step.label()
                    + "' would be computed again, but the run "
                    + other.id()
                    + " is using it.",
                other.howToEnd(store));
          }
        }
      }
    }
  }
}
