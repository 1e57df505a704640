package org.espalier.workflows.internal.spec;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.espalier.api.Names;
import org.espalier.api.Parameter;
import org.jspecify.annotations.Nullable;

/** The names of one spec, recipe or corpus, and the evaluation of expressions among them. */
final class Scope {
  private final Compilation compilation;
  private final String prefix;
  private final @Nullable Scope user;
  private final Map<String, Axis> axes = new LinkedHashMap<>();
  private final Map<String, Definition> names = new LinkedHashMap<>();
  private final Map<String, Evaluation.Memo> evaluated = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Set<String> broken = new HashSet<>();

  /**
   * Makes an empty scope.
   *
   * @param prefix goes before the names of its steps
   * @param user the scope that uses this recipe, whose axes it can pin
   */
  Scope(Compilation compilation, String prefix, @Nullable Scope user) {
    this.compilation = compilation;
    this.prefix = prefix;
    this.user = user;
  }

  Compilation compilation() {
    return compilation;
  }

  String prefix() {
    return prefix;
  }

  /** Defines the variables, axes and steps of a file. A given variable replaces the file's. */
  void declare(Node.Mapping file, Map<String, Definition> given) {
    Faults faults = compilation.faults();
    names.putAll(given);
    for (Node.Pair variable : file.section("vars")) {
      if (!given.containsKey(variable.key())) {
        Node value =
            compilation
                .overrides()
                .value(prefix + variable.key(), variable.value())
                .orElse(variable.value());
        define(variable, () -> new Definition.Expression(value, this));
      }
    }
    for (Node.Pair pair : file.section("axes")) {
      define(
          pair,
          () -> {
            Axis axis =
                new Axis(
                    user == null ? pair.key() : prefix + pair.key(),
                    pair,
                    compilation.overrides().list(prefix + pair.key()),
                    this);
            axes.put(pair.key(), axis);
            // Outside its recipe, an axis is called STEP/AXIS.
            for (Scope outer = user; outer != null; outer = outer.user) {
              outer.axes.put(axis.name().substring(outer.prefix.length()), axis);
            }
            return axis;
          });
    }
    for (Node.Pair step : file.section("steps")) {
      define(step, () -> StepDefinition.of(step, this));
    }
    compilation.checkLater(
        () -> names.values().forEach(definition -> faults.passes(definition::check)));
  }

  private void define(Node.Pair pair, Supplier<Definition> definition) {
    if (!Reference.NAME.matcher(pair.key()).matches()) {
      compilation
          .faults()
          .add(
              pair.at()
                  .fault(
                      "'" + pair.key() + "' cannot be a name.",
                      "Start with a letter, and use letters, digits, - and _."));
    }
    Optional<Definition> made = compilation.faults().attempt(definition);
    if (names.containsKey(pair.key())) {
      compilation
          .faults()
          .add(
              pair.at()
                  .fault(
                      "'" + pair.key() + "' names two things.",
                      "Variables, axes and steps need different names."));
      made = Optional.empty();
    }
    if (made.isEmpty()) {
      broken.add(pair.key());
    }
    names.put(
        pair.key(),
        made.orElse(new StepDefinition.Once(this, () -> Case.always(new Value.Broken()))));
  }

  /** Whether any expression has referred to a name. */
  boolean uses(String name) {
    return used.contains(name);
  }

  /** The cases of an expression. A fault is recorded, and gives a broken value. */
  List<Case<Value>> evaluate(Node node) {
    return evaluate(node, List.of(), node.at());
  }

  /** The cases of a member of an expression. */
  List<Case<Value>> evaluate(Node node, List<String> path, Position usedAt) {
    return compilation
        .faults()
        .attempt(() -> cases(node, path, usedAt))
        .orElse(Case.always(new Value.Broken()));
  }

  /** The value of an expression that must not depend on an axis. */
  Value constant(Node node) {
    Case<Value> first = evaluate(node).get(0);
    if (!first.axes().isEmpty()) {
      throw node.at()
          .fault(
              "This cannot depend on the axis '" + first.axes().keySet().iterator().next() + "'.",
              "Give a plain value or a variable.");
    }
    return first.value();
  }

  String text(Node node) {
    return constant(node).asText(node.at()).text();
  }

  /** The value of an expression, converted by a parameter's type. */
  <T> T parse(Node node, Parameter<T> type) {
    String text = text(node);
    return node.at().check(() -> type.parse(text));
  }

  Axis axis(String name, Position at) {
    Set<String> known = new LinkedHashSet<>();
    for (Scope scope = this; scope != null; scope = scope.user) {
      if (scope.broken.contains(name)) {
        throw new Faults.AlreadyReported();
      }
      if (scope.axes.containsKey(name)) {
        return scope.axes.get(name);
      }
      known.addAll(scope.axes.keySet());
    }
    throw at.fault("There is no axis '" + name + "'.", Names.suggest(name, known));
  }

  /** The axes that a list names. */
  List<Axis> axes(List<Node> list) {
    return list.stream().map(item -> axis(item.text(), item.at())).distinct().toList();
  }

  private List<Case<Value>> cases(Node node, List<String> path, Position usedAt) {
    if (node instanceof Node.Mapping mapping) {
      if (path.isEmpty()) {
        Map<String, Value> members = new LinkedHashMap<>();
        mapping.pairs().keySet().forEach(key -> members.put(key, new Value.Absent()));
        return Case.always(new Value.Group(members));
      }
      Node member =
          mapping
              .find(path.get(0))
              .orElseThrow(
                  () ->
                      usedAt.fault(
                          "There is no '" + path.get(0) + "' at " + mapping.at().place() + ".",
                          Names.suggest(path.get(0), mapping.pairs().keySet())));
      return cases(member, path.subList(1, path.size()), usedAt);
    }
    if (node instanceof Node.Scalar scalar
        && !scalar.literal()
        && scalar.text().matches("(?s)\\$[\\p{L}_].*")) {
      return follow(Reference.parse(scalar.text().substring(1), node.at()), path, node.at());
    }
    return Case.map(plain(node), value -> value.member(path, usedAt));
  }

  private List<Case<Value>> plain(Node node) {
    if (node instanceof Node.Scalar scalar) {
      return scalar.literal()
          ? Case.always(new Value.Text(scalar.text(), node.at()))
          : Template.fill(scalar.text(), node.at(), this);
    }
    if (node instanceof Node.Sequence sequence) {
      return Case.map(
          Case.join(sequence.items().stream().map(this::evaluate).toList(), node.at()),
          items -> Value.list(items, node.at()));
    }
    return Case.always(new Value.Absent());
  }

  /** The cases of a reference, with more members after its own. */
  List<Case<Value>> follow(Reference reference, List<String> more, Position at) {
    Definition definition = names.get(reference.name());
    if (definition == null) {
      throw at.fault(
          "There is no variable, axis or step '" + reference.name() + "'.",
          Names.suggest(reference.name(), names.keySet()));
    }
    used.add(reference.name());
    List<String> path = Stream.concat(reference.members().stream(), more.stream()).toList();
    String id =
        prefix + reference.name() + path.stream().map(member -> "." + member).collect(joining());
    Evaluation evaluation = compilation.evaluation();
    Supplier<List<Case<Value>>> cases =
        () ->
            Optional.of(id)
                .filter(output -> !path.isEmpty())
                .flatMap(output -> compilation.overrides().value(output, new Node.Nothing(at)))
                .map(this::evaluate)
                .orElseGet(() -> evaluation.guarded(id, at, () -> definition.evaluate(path, at)));
    Evaluation.Memo memo = evaluated.computeIfAbsent(id, key -> evaluation.memo());
    return reference.pins().isEmpty()
        ? memo.get(cases)
        : new Pins(reference.pins(), this, at).apply(() -> memo.get(cases));
  }
}
