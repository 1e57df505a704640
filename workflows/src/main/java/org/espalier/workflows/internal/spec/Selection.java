package org.espalier.workflows.internal.spec;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Rows of a table, picked by the values of their axes, such as {@code {nbest: [8, 64]}}.
 *
 * @param narrowed whether it names a value that {@code --set} or a preset left out
 */
record Selection(Map<String, Set<String>> values, boolean narrowed, Position at) {
  /** What was asked for is in the spec, but not in this run. It is no fault. */
  static final class LeftOut extends RuntimeException {}

  static Selection of(Node node, Scope scope) {
    Map<String, Set<String>> values = new LinkedHashMap<>();
    boolean narrowed = false;
    for (Node.Pair pair : node.mapping().pairs().values()) {
      Axis axis = scope.axis(pair.key(), pair.at());
      Position at = pair.value().at();
      Set<String> ids = new HashSet<>();
      for (Value value : scope.constant(pair.value()).flat()) {
        String id = value.asText(at).text();
        if (axis.leavesOut(id)) {
          narrowed = true;
        } else {
          ids.add(axis.requireId(id, at));
        }
      }
      values.put(axis.name(), ids);
    }
    return new Selection(values, narrowed, node.at());
  }

  /** Whether a row has one of the values on each axis. */
  boolean matches(Map<String, String> row) {
    return row.keySet().containsAll(values.keySet()) && admits(row);
  }

  /** Likewise, but an axis that the row does not depend on rules nothing out. */
  boolean admits(Map<String, String> row) {
    return values.entrySet().stream()
        .allMatch(
            axis ->
                !row.containsKey(axis.getKey())
                    || axis.getValue().contains(row.get(axis.getKey())));
  }

  /** The rows that match; at least one, unless they were left out. */
  List<Map<String, String>> among(Collection<Map<String, String>> rows) {
    List<Map<String, String>> matching = rows.stream().filter(this::matches).toList();
    if (matching.isEmpty() && !narrowed) {
      throw at.fault(
          "This matches no row of the table.",
          "Name only the axes that the row depends on, with values that the table has.");
    }
    return matching;
  }

  /** The one row that matches. */
  Map<String, String> one(Collection<Map<String, String>> rows) {
    List<Map<String, String>> matching = among(rows);
    if (matching.isEmpty()) {
      throw new LeftOut();
    }
    if (matching.size() > 1) {
      throw at.fault(
          "This matches "
              + matching.size()
              + " rows, such as "
              + matching.get(0)
              + " and "
              + matching.get(1)
              + ".",
          "Name more axes, so that it matches one.");
    }
    return matching.get(0);
  }
}
