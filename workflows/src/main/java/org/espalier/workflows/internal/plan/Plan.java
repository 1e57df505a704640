package org.espalier.workflows.internal.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * All that a run does.
 *
 * @param steps each after those that it needs
 * @param presets those that were applied to the spec
 */
public record Plan(
    int format,
    String name,
    String about,
    List<Step> steps,
    List<Table> tables,
    List<Claim> claims,
    List<String> presets) {
  public static final int FORMAT = 1;

  public Plan {
    requireNonNull(name);
    requireNonNull(steps);
    presets = requireNonNullElse(presets, List.of());
  }

  /** The steps by key, in order. */
  public Map<String, Step> index() {
    Map<String, Step> index = new LinkedHashMap<>();
    steps.forEach(step -> index.put(step.key(), step));
    return index;
  }

  /** The steps with the given keys and all that they need, in order. */
  public List<Step> closure(Collection<String> keys) {
    Set<String> needed = new HashSet<>(keys);
    for (int at = steps.size() - 1; at >= 0; at--) {
      if (needed.contains(steps.get(at).key())) {
        needed.addAll(steps.get(at).needs());
      }
    }
    return steps.stream().filter(step -> needed.contains(step.key())).toList();
  }

  /** The same plan with each step that can be sharded split into so many shards, if above 1. */
  public Plan sharded(ToIntFunction<Step> shards) {
    List<Step> split = new ArrayList<>();
    for (Step step : steps) {
      int count = step.shardable() ? shards.applyAsInt(step) : 1;
      split.addAll(count > 1 ? step.split(count) : List.of(step));
    }
    return withSteps(split);
  }

  public Plan withSteps(List<Step> others) {
    return new Plan(format, name, about, others, tables, claims, presets);
  }
}
