package org.espalier.workflows.internal.spec;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.espalier.api.Parameter;

/**
 * A recipe unrolled into rounds, each of which starts from the best round so far. After a round
 * that does not improve, the next has the same inputs, so the store copies its steps.
 */
final class Repeat implements Definition {
  private static final Parameter<Integer> TIMES = Parameter.whole("times", "Rounds.", 1, 50);
  private static final String ROUND = "round";

  private final String name;
  private final Scope scope;
  private final Position at;
  private final List<String> fed;
  private final Optional<String> score;
  private final Map<String, Definition> rounds = new LinkedHashMap<>();

  Repeat(String name, Node.Mapping step, Scope scope) {
    this.name = name;
    this.scope = scope;
    this.at = step.at();
    Recipe recipe = new Recipe(name, step, List.of("repeat", "times", "feed", "by"), scope);
    score = step.find("by").map(Node::text);
    fed = step.get("feed").items().stream().map(Node::text).toList();
    if (fed.isEmpty() || !recipe.parameters().containsAll(fed)) {
      throw step.get("feed")
          .at()
          .fault(
              "'feed' must list outputs that are also the recipe's parameters.",
              "Its parameters are: " + String.join(", ", recipe.parameters()) + ".");
    }
    int count = scope.parse(step.get("times"), TIMES);
    for (int done = 0; done < count; done++) {
      List<Definition> before = List.copyOf(rounds.values());
      Map<String, Definition> replaced = new LinkedHashMap<>();
      if (done > 0) {
        fed.forEach(
            output ->
                replaced.put(
                    output,
                    new StepDefinition.Once(scope, () -> best(before, output, "chosen", at))));
      }
      String round = ROUND + "-" + (done + 1);
      rounds.put(round, recipe.outputs(name + "/" + round, replaced));
    }
  }

  @Override
  public List<Case<Value>> evaluate(List<String> path, Position usedAt) {
    List<Definition> all = List.copyOf(rounds.values());
    if (path.isEmpty()) {
      return Case.always(
          new Value.Group(
              fed.stream()
                  .distinct()
                  .collect(Collectors.toMap(output -> output, output -> new Value.Absent()))));
    }
    List<String> rest = path.subList(1, path.size());
    Definition round = rounds.get(path.get(0));
    if (round != null) {
      return round.evaluate(rest, usedAt);
    }
    boolean number = path.get(0).equals(ROUND) && score.isPresent();
    return Case.map(
        number ? best(all, fed.get(0), ROUND, usedAt) : best(all, path.get(0), "chosen", usedAt),
        value -> value.member(rest, usedAt));
  }

  /** A member of the choice among some rounds' output; without a score, the last round's output. */
  private List<Case<Value>> best(
      List<Definition> among, String output, String member, Position usedAt) {
    if (score.isEmpty() || (among.size() == 1 && !member.equals(ROUND))) {
      return among.get(among.size() - 1).evaluate(List.of(output), usedAt);
    }
    List<List<Case<List<Value>>>> candidates =
        among.stream()
            .map(
                round ->
                    Case.join(
                        List.of(
                            round.evaluate(List.of(output), usedAt),
                            round.evaluate(List.of(score.get()), at)),
                        at))
            .toList();
    Map<String, List<String>> numbers =
        Map.of(ROUND, IntStream.rangeClosed(1, among.size()).mapToObj(Integer::toString).toList());
    String step = name + "/best-" + output + "-of-" + among.size();
    return Case.join(candidates, at).stream()
        .map(
            each ->
                new Case<>(
                    each.axes(),
                    Best.among(each.value(), numbers, step, each.axes(), usedAt, scope)
                        .member(List.of(member), usedAt)))
        .toList();
  }

  @Override
  public void check() {
    rounds.values().forEach(Definition::check);
  }
}
