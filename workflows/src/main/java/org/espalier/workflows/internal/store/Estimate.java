package org.espalier.workflows.internal.store;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.espalier.api.Catalogue;
import org.espalier.api.Settings;
import org.espalier.workflows.internal.Times;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Step;

/**
 * What the steps that a plan has still to run are likely to cost. The estimated size of each output
 * is the size of the next step's input, so an estimate reaches as far as it has a basis.
 */
public final class Estimate {
  /**
   * @param megabytes the heap that its task declares for inputs of the estimated size
   * @param bytes of its outputs, if those can be estimated
   */
  public record Item(double cpuSeconds, int megabytes, Optional<Long> bytes) {
    @Override
    public String toString() {
      return "about "
          + format(cpuSeconds)
          + bytes.map(size -> String.format(Locale.ROOT, ", %,.1f MB", size / 1e6)).orElse("");
    }
  }

  private final Map<String, Item> items = new HashMap<>();
  private int withoutBasis;

  /** The steps are those of the plan that are pending, in its order. */
  public Estimate(
      Plan plan, Collection<Step> pending, Store store, History history, Catalogue catalogue) {
    Map<String, Step> steps = plan.index();
    Map<String, Map<String, Long>> expected = new HashMap<>();
    ToLongFunction<Ref> size =
        ref ->
            expected.containsKey(ref.location())
                ? expected.get(ref.location()).getOrDefault(ref.detail(), 0L)
                : store.path(ref).toFile().length();
    for (Step step : pending) {
      // Work grows with the data, and hardly with the size of a model.
      Map<String, Long> data = new HashMap<>();
      boolean known = true;
      for (Map.Entry<String, List<Ref>> input : step.work().inputs().entrySet()) {
        for (Ref ref : input.getValue()) {
          Step maker = steps.get(ref.location());
          if (maker == null || !maker.isModel(ref.detail())) {
            data.merge(input.getKey(), size.applyAsLong(ref), Long::sum);
            known &= !Map.of().equals(expected.get(ref.location()));
          }
        }
      }
      Optional<History.Cost> cost = known ? history.cost(step.work(), data) : Optional.empty();
      expected.put(step.key(), cost.map(History.Cost::outputs).orElse(Map.of()));
      if (cost.isEmpty()) {
        withoutBasis++;
        continue;
      }
      Settings settings = new Settings(catalogue.get(step.work().task()), step.work().parameters());
      items.put(step.key(), item(step, cost.get(), step.work().needs(settings, size).megabytes()));
    }
  }

  /** Shards share the time, and their outputs count once they are joined. */
  private static Item item(Step step, History.Cost whole, int megabytes) {
    if (step.part() != null) {
      return new Item(whole.cpuSeconds() / step.part().shard().count(), megabytes, Optional.of(0L));
    }
    return new Item(
        step.shards().isEmpty() ? whole.cpuSeconds() : 0,
        megabytes,
        whole.outputs().values().stream().reduce(Long::sum));
  }

  public Optional<Item> of(Step step) {
    return Optional.ofNullable(items.get(step.key()));
  }

  /**
   * Such as {@code about 3 min 05 s left}.
   *
   * @param spent the CPU seconds that each running step has had so far, by its key
   */
  public String timeLeft(int cores, Map<String, Double> spent) {
    if (items.isEmpty()) {
      return "time left unknown";
    }
    double seconds =
        items.entrySet().stream()
            .mapToDouble(
                item ->
                    Math.max(
                        0, item.getValue().cpuSeconds - spent.getOrDefault(item.getKey(), 0.0)))
            .sum();
    return (withoutBasis == 0 ? "about " : "at least ") + format(seconds / cores) + " left";
  }

  private static String format(double seconds) {
    return Times.format(Duration.ofMillis(Math.round(1000 * seconds)));
  }

  /** Two sentences at most, for the end of a plan; empty if nothing is to run. */
  public String describe() {
    if (items.isEmpty()) {
      return withoutBasis == 0
          ? ""
          : "There is no estimate, as the store has no earlier run of these tasks.\n";
    }
    long bytes = items.values().stream().mapToLong(item -> item.bytes.orElse(0L)).sum();
    int heap =
        items.values().stream()
            .mapToInt(Item::megabytes)
            .filter(size -> size < Integer.MAX_VALUE)
            .max()
            .orElse(0);
    return String.format(
        Locale.ROOT,
        "Estimate: %s of CPU time, %,d MB of heap for the largest step, and %s%,.1f MB of disk.%s\n",
        format(items.values().stream().mapToDouble(Item::cpuSeconds).sum()),
        heap,
        items.values().stream().allMatch(item -> item.bytes.isPresent()) ? "" : "at least ",
        bytes / 1e6,
        withoutBasis == 0
            ? ""
            : " That leaves out "
                + withoutBasis
                + " of the steps, for which the store has no basis yet.");
  }
}
