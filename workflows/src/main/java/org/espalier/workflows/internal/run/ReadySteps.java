package org.espalier.workflows.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.espalier.workflows.internal.plan.Step;

/**
 * Which steps may start. Of those, the one with the longest chain of steps behind it comes first.
 */
final class ReadySteps {
  private final Map<String, List<Step>> dependents = new HashMap<>();
  private final Map<String, Integer> unmet = new HashMap<>();
  private final SortedSet<Step> ready;

  /** The steps are in the plan's order; what they need and is not among them is done. */
  ReadySteps(List<Step> steps) {
    Map<String, Integer> positions = new HashMap<>();
    for (Step step : steps) {
      List<String> needs = step.needs().stream().filter(positions::containsKey).toList();
      needs.forEach(need -> dependents.computeIfAbsent(need, key -> new ArrayList<>()).add(step));
      unmet.put(step.key(), needs.size());
      positions.put(step.key(), positions.size());
    }
    Map<String, Integer> chains = new HashMap<>();
    for (int at = steps.size() - 1; at >= 0; at--) {
      chains.put(
          steps.get(at).key(),
          1
              + dependentsOf(steps.get(at)).stream()
                  .mapToInt(next -> chains.getOrDefault(next.key(), 0))
                  .max()
                  .orElse(0));
    }
    ready =
        new TreeSet<>(
            Comparator.<Step>comparingInt(step -> -chains.getOrDefault(step.key(), 0))
                .thenComparingInt(step -> positions.getOrDefault(step.key(), 0)));
    steps.stream().filter(step -> unmet.getOrDefault(step.key(), 0) == 0).forEach(ready::add);
  }

  private List<Step> dependentsOf(Step step) {
    return dependents.getOrDefault(step.key(), List.of());
  }

  /** Takes the first step that may start and that fits. */
  Optional<Step> take(Predicate<Step> fits) {
    Optional<Step> next = ready.stream().filter(fits).findFirst();
    next.ifPresent(ready::remove);
    return next;
  }

  int readyCount() {
    return ready.size();
  }

  void putBack(Step step) {
    ready.add(step);
  }

  void finished(Step step) {
    for (Step next : dependentsOf(step)) {
      if (unmet.merge(next.key(), -1, Integer::sum) == 0) {
        ready.add(next);
      }
    }
  }
}
