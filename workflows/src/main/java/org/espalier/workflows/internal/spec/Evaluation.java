package org.espalier.workflows.internal.spec;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.espalier.api.InputException;

/**
 * The references that are being evaluated, and the axes that are held to one choice meanwhile.
 *
 * <p>A reference is normally evaluated for all values of its axes, and pinned afterwards. That can
 * run in a circle through a choice which the pin excludes. The pinned reference is then evaluated
 * again with its axes held, so that the other choices are never looked at.
 */
final class Evaluation {
  private static final int MOST_NESTED = 200;

  private final List<Open> open = new ArrayList<>();
  private final Set<String> reported = new HashSet<>();

  /** For each pin that could still be held, the references that were open when it was met. */
  private final Deque<Integer> pinDepths = new ArrayDeque<>();

  private Map<Axis, String> held = Map.of();

  private record Open(String id, Map<Axis, String> held) {}

  /** Unwinds to the nearest pin. */
  private static final class Retry extends RuntimeException {}

  /** The cases of one thing, made once; or once for each set of held axes, until all are known. */
  final class Memo {
    private final Map<Map<Axis, String>, List<Case<Value>>> known = new HashMap<>();

    List<Case<Value>> get(Supplier<List<Case<Value>>> maker) {
      List<Case<Value>> cases = known.getOrDefault(Map.<Axis, String>of(), known.get(held));
      if (cases == null) {
        cases = maker.get();
        known.put(held, cases);
      }
      return cases;
    }
  }

  Memo memo() {
    return new Memo();
  }

  /** Whether cases may be missing because an axis is held. */
  boolean isPartial() {
    return !held.isEmpty();
  }

  /** Whether a choice of an axis is wanted. */
  boolean wants(Axis axis, String id) {
    return id.equals(held.getOrDefault(axis, id));
  }

  /**
   * Evaluates something whose cases will then be pinned, gathered or chosen from.
   *
   * @param whole the axes of which all values are needed
   */
  <T> T pinned(Map<Axis, String> pins, Collection<Axis> whole, Supplier<T> evaluation) {
    Map<Axis, String> next = new HashMap<>(held);
    next.keySet().removeAll(whole);
    next.putAll(pins);
    next.keySet().removeIf(axis -> !axis.isNamed());
    if (held.isEmpty() && !next.isEmpty()) {
      pinDepths.push(open.size());
      try {
        return evaluation.get();
      } catch (Retry e) {
        // Falls through, to hold the pins.
      } finally {
        pinDepths.pop();
      }
    }
    Map<Axis, String> before = held;
    held = next;
    try {
      return evaluation.get();
    } finally {
      held = before;
    }
  }

  /** Evaluates a reference, unless it needs itself. */
  <T> T guarded(String id, Position at, Supplier<T> evaluation) {
    Open reference = new Open(id, held);
    int start = open.indexOf(reference);
    if (start >= 0) {
      if (held.isEmpty() && !pinDepths.isEmpty() && pinDepths.element() > start) {
        throw new Retry();
      }
      List<String> cycle = open.subList(start, open.size()).stream().map(Open::id).toList();
      throw once(
          cycle,
          at.fault(
              "This is a cycle: " + String.join(" needs ", cycle) + " needs " + id + ".",
              "Break it."));
    }
    if (open.size() > MOST_NESTED) {
      throw once(
          open.stream().map(Open::id).toList(),
          at.fault(
              "This is past the limit of " + MOST_NESTED + " nested references.",
              "Write each step after those that it needs."));
    }
    open.add(reference);
    try {
      return evaluation.get();
    } finally {
      open.remove(open.size() - 1);
    }
  }

  /** One tangle can be entered at many of its references, but is one fault. */
  private RuntimeException once(List<String> ids, InputException fault) {
    boolean fresh = Collections.disjoint(reported, ids);
    reported.addAll(ids);
    return fresh ? fault : new Faults.AlreadyReported();
  }
}
