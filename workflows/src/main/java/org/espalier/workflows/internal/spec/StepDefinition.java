package org.espalier.workflows.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The entries under {@code steps}: a task, a recipe, its rounds, the best of a sweep, or given
 * files.
 */
final class StepDefinition {
  private StepDefinition() {}

  static Definition of(Node.Pair pair, Scope scope) {
    Node.Mapping step = pair.value().mapping();
    String name = scope.prefix() + pair.key();
    if (step.find("task").isPresent()) {
      return new Once(scope, () -> task(name, step, scope));
    }
    if (step.find("use").isPresent()) {
      return new Recipe(name, step, List.of("use"), scope).outputs(name, Map.of());
    }
    if (step.find("repeat").isPresent()) {
      return new Repeat(name, step, scope);
    }
    if (step.find("best").isPresent()) {
      Node.Mapping best = step.allowOnly(scope.compilation().faults(), Best.KEYS);
      return new Once(scope, () -> Best.ofSweep(name, best, scope));
    }
    if (step.find("files").isPresent()) {
      step.allowOnly(scope.compilation().faults(), List.of("files"));
      return new Definition.Expression(step.get("files").mapping(), scope);
    }
    throw pair.at()
        .fault(
            "The step '" + pair.key() + "' does not say what it is.",
            "Give it one of: task, use, repeat, best, files.");
  }

  /** A definition whose cases are made once, whichever member is asked for. */
  static final class Once implements Definition {
    private final Supplier<List<Case<Value>>> maker;
    private final Evaluation.Memo memo;

    Once(Scope scope, Supplier<List<Case<Value>>> maker) {
      this.maker = maker;
      this.memo = scope.compilation().evaluation().memo();
    }

    @Override
    public List<Case<Value>> evaluate(List<String> path, Position usedAt) {
      return Case.map(memo.get(maker), value -> value.member(path, usedAt));
    }

    @Override
    public void check() {
      memo.get(maker);
    }
  }

  private static List<Case<Value>> task(String name, Node.Mapping step, Scope scope) {
    List<Node.Pair> pairs = List.copyOf(step.pairs().values());
    List<Case<Value>> instances = new ArrayList<>();
    for (Case<List<Value>> each :
        Case.join(pairs.stream().map(pair -> scope.evaluate(pair.value())).toList(), step.at())) {
      Map<String, StepFactory.Argument> arguments = new LinkedHashMap<>();
      for (int at = 0; at < pairs.size(); at++) {
        arguments.put(
            pairs.get(at).key(),
            new StepFactory.Argument(
                pairs.get(at).at(), pairs.get(at).value().at(), each.value().get(at)));
      }
      instances.add(
          new Case<>(
              each.axes(),
              scope.compilation().steps().make(name, each.axes(), arguments, step.at())));
    }
    return instances;
  }
}
