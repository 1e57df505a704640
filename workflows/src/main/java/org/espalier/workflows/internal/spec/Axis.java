package org.espalier.workflows.internal.spec;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.espalier.api.InputException;
import org.espalier.api.Names;

/** An axis: a list of values, or choices by name. Either is known by its id. */
final class Axis implements Definition {
  private static final Pattern RANGE = Pattern.compile("([0-9]{1,9})\\.\\.([0-9]{1,9})");

  private final String name;
  private final String key;
  private final Scope scope;
  private final Map<String, Node> choices = new LinkedHashMap<>();
  private final Set<String> leftOut = new HashSet<>();
  private final boolean named;

  /**
   * Reads an axis.
   *
   * @param name what cases call it: within a recipe, {@code STEP/AXIS}
   * @param set values that replace a list, or pick some of the named choices
   */
  Axis(String name, Node.Pair pair, Optional<Node> set, Scope scope) {
    this.name = name;
    this.key = pair.key();
    this.scope = scope;
    this.named = pair.value() instanceof Node.Mapping;
    if (named) {
      Node.Mapping all = pair.value().mapping();
      leftOut.addAll(all.pairs().keySet());
      List<String> ids =
          set.map(node -> node.items().stream().map(Node::text).toList())
              .orElse(List.copyOf(all.pairs().keySet()));
      for (String id : ids) {
        choices.put(
            id,
            all.find(id)
                .orElseThrow(() -> noValue(id, all.pairs().keySet(), set.orElseThrow().at())));
      }
    } else {
      set.ifPresent(
          replacement -> values(pair.value()).forEach(value -> leftOut.add(value.text())));
      for (Value.Text text : values(set.orElse(pair.value()))) {
        if (choices.put(text.text(), new Node.Scalar(text.text(), true, text.at())) != null) {
          throw text.at()
              .fault("The axis '" + key + "' has '" + text.text() + "' twice.", "Remove one.");
        }
      }
    }
    if (choices.isEmpty()) {
      throw pair.at()
          .fault("The axis '" + key + "' has no values.", "List some, as in [1, 8, 64].");
    }
    leftOut.removeAll(choices.keySet());
    if (named && !leftOut.isEmpty()) {
      scope.compilation().narrow();
    }
  }

  /** The values of a list, or of a range such as {@code 1..10}. */
  private List<Value.Text> values(Node node) {
    Value value = scope.constant(node);
    if (value instanceof Value.Text text) {
      Matcher range = RANGE.matcher(text.text());
      if (range.matches()) {
        int first = Integer.parseInt(range.group(1));
        int last = Integer.parseInt(range.group(2));
        Value.requireShort(last - first, node.at());
        return IntStream.rangeClosed(first, last)
            .mapToObj(number -> new Value.Text(Integer.toString(number), text.at()))
            .toList();
      }
    }
    return value.flat().stream().map(item -> item.asText(node.at())).toList();
  }

  String name() {
    return name;
  }

  /** Its name in the file that declares it. */
  String key() {
    return key;
  }

  boolean isNamed() {
    return named;
  }

  /** Its values' ids, in order. */
  List<String> ids() {
    return List.copyOf(choices.keySet());
  }

  /** Whether the spec has this value, but {@code --set} or a preset does not. */
  boolean leavesOut(String id) {
    return leftOut.contains(id);
  }

  /** What a table shows for a value in place of its id. */
  Optional<String> label(String id) {
    if (!(choices.get(id) instanceof Node.Mapping choice)) {
      return Optional.empty();
    }
    return choice
        .find("label")
        .map(node -> scope.evaluate(node).get(0))
        .filter(only -> only.axes().isEmpty() && only.value() instanceof Value.Text)
        .map(only -> only.value().asText(choice.at()).text());
  }

  /** A value as part of a row's label. */
  String describe(String id) {
    return label(id)
        .orElse(named || !id.matches("[-+.0-9eE]+|true|false|yes|no") ? id : key + " " + id);
  }

  String requireId(String id, Position at) {
    if (leavesOut(id)) {
      throw at.fault(
          "This needs the value '" + id + "' of the axis '" + key + "', which was left out.",
          "Keep it in --set or the preset.");
    }
    if (!choices.containsKey(id)) {
      throw noValue(id, choices.keySet(), at);
    }
    return id;
  }

  private InputException noValue(String id, Set<String> ids, Position at) {
    return at.fault("The axis '" + key + "' has no value '" + id + "'.", Names.suggest(id, ids));
  }

  @Override
  public List<Case<Value>> evaluate(List<String> path, Position usedAt) {
    List<Case<Value>> cases = new ArrayList<>();
    choices.forEach(
        (id, node) -> {
          if (!scope.compilation().evaluation().wants(this, id)) {
            return;
          }
          Case<Value> chosen = new Case<>(Map.of(name, id), new Value.Text(id, node.at()));
          if (path.equals(List.of("id"))
              && node instanceof Node.Mapping choice
              && choice.find("id").isEmpty()) {
            cases.add(chosen);
            return;
          }
          for (Case<Value> each : scope.evaluate(node, path, usedAt)) {
            if (each.agreesWith(chosen.axes())) {
              cases.add(new Case<>(chosen.axesWith(each.axes()), each.value()));
            }
          }
        });
    return cases;
  }

  @Override
  public void check() {
    choices.values().forEach(node -> new Expression(node, scope).check());
  }
}
