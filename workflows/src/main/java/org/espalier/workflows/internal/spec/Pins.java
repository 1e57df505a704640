package org.espalier.workflows.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What follows the @ signs of a reference: axes that are held to one value, or gathered. */
final class Pins {
  private static final String ALL = "*";

  private final Map<Axis, String> fixed = new LinkedHashMap<>();
  private final List<Axis> gathered = new ArrayList<>();
  private final Scope scope;
  private final Position at;

  Pins(Map<String, String> written, Scope scope, Position at) {
    this.scope = scope;
    this.at = at;
    written.forEach(
        (name, value) -> {
          Axis axis = scope.axis(name, at);
          String id = scope.text(new Node.Scalar(value, false, at));
          if (id.equals(ALL) && !axis.ids().contains(ALL)) {
            gathered.add(axis);
          } else {
            fixed.put(axis, axis.requireId(id, at));
          }
        });
  }

  /** Evaluates a reference, and applies the pins to its cases. */
  List<Case<Value>> apply(Supplier<List<Case<Value>>> reference) {
    List<Case<Value>> cases = scope.compilation().evaluation().pinned(fixed, gathered, reference);
    for (Map.Entry<Axis, String> pin : fixed.entrySet()) {
      requireDependence(cases, pin.getKey(), pin.getValue()::equals, pin.getValue());
      cases = Case.pin(cases, pin.getKey().name(), pin.getValue());
    }
    for (Axis axis : gathered) {
      requireDependence(cases, axis, Objects::nonNull, ALL);
      cases = gather(cases, axis, at);
    }
    return cases;
  }

  /** The cases for all values of an axis as one list, in the axis's order. */
  static List<Case<Value>> gather(List<Case<Value>> cases, Axis axis, Position at) {
    return Case.map(
        Case.join(axis.ids().stream().map(id -> Case.pin(cases, axis.name(), id)).toList(), at),
        items -> Value.list(items, at));
  }

  private void requireDependence(
      List<Case<Value>> cases, Axis axis, Predicate<@Nullable String> wanted, String written) {
    if (scope.compilation().seesAllCases()
        && cases.stream()
            .noneMatch(
                each ->
                    wanted.test(each.axes().get(axis.name()))
                        || each.value() instanceof Value.Broken)) {
      throw at.fault(
          "This does not depend on the axis '" + axis.key() + "'.",
          "Remove @" + axis.key() + "=" + written + ".");
    }
  }
}
