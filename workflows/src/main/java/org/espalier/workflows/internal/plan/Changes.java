package org.espalier.workflows.internal.plan;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The causes of the differences between two plans. A step that only follows from one is not named.
 */
public final class Changes {
  private Changes() {}

  /** A line for each change, with the names of the steps that have it. */
  public static List<String> between(Plan earlier, Plan later) {
    Map<String, Step> old = byLabel(earlier);
    Map<String, Step> now = byLabel(later);
    Map<String, Step> oldKeys = earlier.index();
    Map<String, Step> keys = later.index();
    Map<String, Set<String>> changes = new LinkedHashMap<>();
    BiConsumer<String, String> note =
        (change, step) -> changes.computeIfAbsent(change, fresh -> new LinkedHashSet<>()).add(step);
    now.forEach(
        (label, step) -> {
          Step before = old.get(label);
          if (before == null && !oldKeys.containsKey(step.key())) {
            note.accept("new", label);
          } else if (before != null && !before.key().equals(step.key())) {
            Map<String, String> was = ingredients(before.work(), oldKeys);
            Map<String, String> is = ingredients(step.work(), keys);
            Stream.concat(is.keySet().stream(), was.keySet().stream())
                .filter(name -> !Objects.equals(was.get(name), is.get(name)))
                .forEach(
                    name ->
                        note.accept(
                            name
                                + " "
                                + was.getOrDefault(name, "none")
                                + " -> "
                                + is.getOrDefault(name, "none"),
                            step.name()));
          }
        });
    old.forEach(
        (label, step) -> {
          if (!now.containsKey(label) && !keys.containsKey(step.key())) {
            note.accept("gone", label);
          }
        });
    return changes.entrySet().stream()
        .map(change -> change.getKey() + ": " + String.join(", ", change.getValue()))
        .toList();
  }

  private static Map<String, Step> byLabel(Plan plan) {
    Map<String, Step> steps = new LinkedHashMap<>();
    plan.steps().stream()
        .filter(Step::comesFromSpec)
        .forEach(step -> steps.put(step.label(), step));
    return steps;
  }

  private static Map<String, String> ingredients(Work work, Map<String, Step> steps) {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put("task", work.task());
    parts.put("version", work.version());
    parts.put("code", String.join(", ", work.code()));
    parts.putAll(work.parameters());
    work.inputs().forEach((name, refs) -> parts.put(name, describe(refs, steps)));
    parts.put("files of the command", describe(work.named(), steps));
    parts.values().removeIf(String::isEmpty);
    return parts;
  }

  private static String describe(List<Ref> refs, Map<String, Step> steps) {
    return refs.stream()
        .map(
            ref ->
                ref.kind() == Ref.Kind.STEP
                    ? requireNonNull(steps.get(ref.location())).label() + "." + ref.detail()
                    : (ref.name().isEmpty() ? ref.location() : ref.name())
                        + " ("
                        + ref.detail().substring(0, Math.min(8, ref.detail().length()))
                        + ")")
        .collect(Collectors.joining(" + "));
  }
}
