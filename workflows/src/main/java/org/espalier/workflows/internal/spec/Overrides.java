package org.espalier.workflows.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.espalier.api.Names;

/**
 * What replaces the spec's own values: presets, and over them {@code --set}, whose values are
 * literal and relative to the working folder.
 */
final class Overrides {
  private final Map<String, String> given;
  private final Map<String, Node.Pair> preset = new LinkedHashMap<>();
  private final List<Node.Pair> inAnyPreset = new ArrayList<>();
  private final Set<String> settable = new LinkedHashSet<>();

  Overrides(Map<String, String> given) {
    this.given = given;
  }

  /** Applies some of a spec's presets; a later one wins. */
  void usePresets(Node.Mapping spec, List<String> chosen) {
    Map<String, Node.Mapping> presets = new LinkedHashMap<>();
    spec.section("presets").forEach(pair -> presets.put(pair.key(), pair.value().mapping()));
    presets.values().forEach(values -> inAnyPreset.addAll(values.pairs().values()));
    for (String name : chosen) {
      if (!presets.containsKey(name)) {
        throw Position.ofFlag("--preset")
            .fault("The spec has no preset '" + name + "'.", Names.suggest(name, presets.keySet()));
      }
      preset.putAll(presets.get(name).pairs());
    }
  }

  /** The value for a name; a list if the value that it replaces is one. */
  Optional<Node> value(String name, Node replaced) {
    return replaced instanceof Node.Sequence ? list(name) : find(name, text -> literal(text, name));
  }

  /** The values for a name, which commas separate; brackets round them are allowed. */
  Optional<Node> list(String name) {
    return find(
        name,
        text ->
            text.matches("[0-9]+\\.\\.[0-9]+")
                ? literal(text, name)
                : new Node.Sequence(
                    Stream.of(text.replaceAll("^\\[(.*)]$", "$1").split(",", -1))
                        .map(String::strip)
                        .filter(item -> !item.isEmpty())
                        .map(item -> literal(item, name))
                        .toList(),
                    position(name)));
  }

  private Optional<Node> find(String name, Function<String, Node> parse) {
    settable.add(name);
    return Optional.ofNullable(given.get(name))
        .map(parse)
        .or(() -> Optional.ofNullable(preset.get(name)).map(Node.Pair::value));
  }

  /**
   * Reports the names that nothing asked for. Outputs and recipes' variables are only asked for
   * when they are reached, which another fault or another preset may prevent.
   */
  void checkAllUsed(Faults faults) {
    boolean allReached = !faults.any();
    given.keySet().forEach(name -> check(name, position(name), allReached, faults));
    inAnyPreset.forEach(
        pair ->
            check(
                pair.key(), pair.at(), allReached && pair.equals(preset.get(pair.key())), faults));
  }

  private void check(String name, Position at, boolean allReached, Faults faults) {
    if (!settable.contains(name) && (allReached || !name.matches(".*[./].*"))) {
      faults.add(
          at.fault(
              "The spec has no such variable, axis or output in use.",
              Names.suggest(name, settable)));
    }
  }

  private static Node literal(String text, String name) {
    return new Node.Scalar(text, true, position(name));
  }

  private static Position position(String name) {
    return Position.ofFlag("--set " + name);
  }
}
