package org.espalier.workflows.internal.spec;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.espalier.api.InputException;

/**
 * A value, with the values of just those axes that it depends on. An expression comes to a list of
 * cases, of which any full combination of axes agrees with at most one.
 */
record Case<T>(Map<String, String> axes, T value) {
  /** The limit on the steps of a plan, and so on the cases of anything. */
  static final int MOST = 100_000;

  static <T> List<Case<T>> always(T value) {
    return List.of(new Case<>(Map.of(), value));
  }

  static <T, R> List<Case<R>> map(List<Case<T>> cases, Function<T, R> function) {
    return cases.stream().map(each -> new Case<>(each.axes, function.apply(each.value))).toList();
  }

  /** The cases that agree with one value of an axis, without that axis. */
  static <T> List<Case<T>> pin(List<Case<T>> cases, String axis, String id) {
    return cases.stream()
        .filter(each -> id.equals(each.axes.getOrDefault(axis, id)))
        .map(each -> new Case<>(each.axesWithout(List.of(axis)), each.value))
        .toList();
  }

  /** Every way to take a case from each list such that they agree on their axes. */
  static <T> List<Case<List<T>>> join(List<List<Case<T>>> lists, Position at) {
    List<Case<List<T>>> joined = always(List.of());
    for (List<Case<T>> list : lists) {
      Index<T> index = new Index<>(list);
      List<Case<List<T>>> longer = new ArrayList<>();
      for (Case<List<T>> left : joined) {
        for (Case<T> right : index.agreeing(left.axes)) {
          List<T> values = new ArrayList<>(left.value);
          values.add(right.value);
          longer.add(new Case<>(left.axesWith(right.axes), values));
        }
        if (longer.size() > MOST) {
          throw tooMany(at);
        }
      }
      joined = longer;
    }
    return joined;
  }

  static InputException tooMany(Position at) {
    return at.fault(
        "This is past the plan-size limit of " + MOST + " steps.", "Use fewer axes or values.");
  }

  /** Whether it has no other value for any of these axes. */
  boolean agreesWith(Map<String, String> others) {
    return others.entrySet().stream()
        .allMatch(
            axis -> axis.getValue().equals(axes.getOrDefault(axis.getKey(), axis.getValue())));
  }

  Map<String, String> axesWith(Map<String, String> more) {
    if (more.isEmpty()) {
      return axes;
    }
    Map<String, String> all = new LinkedHashMap<>(axes);
    all.putAll(more);
    return all;
  }

  Map<String, String> axesWithout(Collection<String> dropped) {
    Map<String, String> rest = new LinkedHashMap<>(axes);
    rest.keySet().removeAll(dropped);
    return rest;
  }

  /** Makes a join linear: cases are hashed by their values on the axes that they share. */
  private static final class Index<T> {
    private final Map<Set<String>, List<Case<T>>> byShape = new LinkedHashMap<>();
    private final Map<List<Set<String>>, Map<List<String>, List<Case<T>>>> tables = new HashMap<>();

    Index(List<Case<T>> cases) {
      cases.forEach(
          each ->
              byShape.computeIfAbsent(each.axes.keySet(), shape -> new ArrayList<>()).add(each));
    }

    List<Case<T>> agreeing(Map<String, String> axes) {
      List<Case<T>> found = new ArrayList<>();
      byShape.forEach(
          (shape, cases) -> {
            Set<String> shared = new TreeSet<>(shape);
            shared.retainAll(axes.keySet());
            Map<List<String>, List<Case<T>>> table =
                tables.computeIfAbsent(
                    List.of(shape, shared),
                    key ->
                        cases.stream()
                            .collect(
                                Collectors.groupingBy(
                                    each -> shared.stream().map(each.axes::get).toList())));
            found.addAll(table.getOrDefault(shared.stream().map(axes::get).toList(), List.of()));
          });
      return found;
    }
  }
}
