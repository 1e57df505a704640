package org.espalier.workflows.internal.spec;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.espalier.api.Names;

/** A piece of YAML. A scalar stays text until a declared type converts it. */
sealed interface Node {
  Position at();

  /** Text; if it is literal, a dollar sign in it means nothing. */
  record Scalar(String text, boolean literal, Position at) implements Node {}

  /** YAML's {@code null}. */
  record Nothing(Position at) implements Node {}

  record Sequence(List<Node> items, Position at) implements Node {}

  /** One key of a mapping, with its value. */
  record Pair(String key, Position at, Node value) {}

  record Mapping(Map<String, Pair> pairs, Position at) implements Node {
    Optional<Node> find(String key) {
      return Optional.ofNullable(pairs.get(key)).map(Pair::value);
    }

    Node get(String key) {
      return find(key).orElseThrow(() -> at.fault("'" + key + "' is missing here.", "Add it."));
    }

    /** The pairs of the mapping under a key, which may be absent. */
    Collection<Pair> section(String key) {
      return find(key).map(node -> node.mapping().pairs.values()).orElse(List.of());
    }

    /** The items under a key, which may be absent. */
    List<Node> list(String key) {
      return find(key).map(Node::items).orElse(List.of());
    }

    /** Reports other keys. Returns this with misspelt keys mended, so that each is one fault. */
    Mapping allowOnly(Faults faults, Collection<String> keys) {
      Map<String, Pair> mended = new LinkedHashMap<>(pairs);
      mended.keySet().retainAll(keys);
      for (Pair pair : pairs.values()) {
        if (!keys.contains(pair.key)) {
          String remedy = Names.suggest(pair.key, keys);
          faults.add(pair.at.fault("'" + pair.key + "' is no key here.", remedy));
          keys.stream()
              .filter(key -> remedy.endsWith("'" + key + "'?"))
              .forEach(key -> mended.putIfAbsent(key, new Pair(key, pair.at, pair.value)));
        }
      }
      return new Mapping(mended, at);
    }
  }

  /** This as a mapping; nothing is an empty one. */
  default Mapping mapping() {
    if (this instanceof Mapping mapping) {
      return mapping;
    }
    if (this instanceof Nothing) {
      return new Mapping(Map.of(), at());
    }
    throw at().fault(
            "Expected names with values here.",
            "Write them as {name: value}, with a space after each colon.");
  }

  /** This as a list; a single value is a list of one, and nothing a list of none. */
  default List<Node> items() {
    return this instanceof Nothing ? List.of() : List.of(this);
  }

  /** This as text, just as it was written. */
  default String text() {
    throw at().fault(
            "Expected one value here.",
            "Write a word or a number, in quotes if it has brackets or colons.");
  }
}
