package org.espalier.workflows.internal.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.espalier.api.Score;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Step;

/** Choice by a development score, which compiles to steps of the task {@code choose}. */
final class Best {
  static final List<String> KEYS = List.of("best", "over", "by", "mean-over");

  private Best() {}

  /** A step {@code best}: one choice for each combination of the axes that are not swept. */
  static List<Case<Value>> ofSweep(String name, Node.Mapping step, Scope scope) {
    List<Axis> over = scope.axes(step.get("over").items());
    List<Axis> seeds = scope.axes(step.list("mean-over"));
    Evaluation evaluation = scope.compilation().evaluation();
    List<Case<Value>> files =
        evaluation.pinned(Map.of(), over, () -> scope.evaluate(step.get("best")));
    List<Case<Value>> scores =
        evaluation.pinned(
            Map.of(),
            Stream.concat(over.stream(), seeds.stream()).toList(),
            () -> scope.evaluate(step.get("by")));
    if (Stream.concat(files.stream(), scores.stream())
        .anyMatch(each -> each.value() instanceof Value.Broken)) {
      return Case.always(new Value.Broken());
    }
    for (Axis seed : seeds) {
      if (over.contains(seed)) {
        throw step.get("mean-over")
            .at()
            .fault(
                "'" + seed.key() + "' is also under 'over'.",
                "Choose along an axis, or average over it.");
      }
      requireAxes(scores, List.of(seed), step.get("mean-over"), scope);
      scores = Pins.gather(scores, seed, step.at());
    }
    List<Case<List<Value>>> candidates = Case.join(List.of(files, scores), step.at());
    requireAxes(candidates, over, step.get("over"), scope);

    Map<Map<String, String>, List<Case<List<Value>>>> sweeps = new LinkedHashMap<>();
    candidates.forEach(
        each ->
            sweeps
                .computeIfAbsent(each.axesWithout(names(over)), axes -> new ArrayList<>())
                .add(each));
    List<Case<Value>> chosen = new ArrayList<>();
    Map<Map<String, String>, Value> ofFirstSeed = new HashMap<>();
    sweeps.forEach(
        (axes, sweep) -> {
          Map<String, List<String>> labels = new LinkedHashMap<>();
          over.forEach(
              axis ->
                  labels.put(
                      axis.key(),
                      sweep.stream()
                          .map(each -> each.axes().getOrDefault(axis.name(), ""))
                          .map(id -> axis.label(id).orElse(id))
                          .toList()));
          Value own =
              among(sweep.stream().map(Case::value).toList(), labels, name, axes, step.at(), scope);
          // All seeds choose alike, so a table shows the choice once.
          Value first =
              ofFirstSeed.computeIfAbsent(
                  new Case<>(axes, own).axesWithout(names(seeds)), key -> own);
          if (first instanceof Value.Group group) {
            Map<String, Value> members = new LinkedHashMap<>(group.members());
            members.put("chosen", own.member(List.of("chosen"), step.at()));
            chosen.add(new Case<>(axes, new Value.Group(members)));
          } else {
            chosen.add(new Case<>(axes, own));
          }
        });
    return chosen;
  }

  private static List<String> names(List<Axis> axes) {
    return axes.stream().map(Axis::name).toList();
  }

  private static <T> void requireAxes(
      List<Case<T>> cases, List<Axis> axes, Node written, Scope scope) {
    Set<String> seen = new TreeSet<>();
    cases.forEach(each -> seen.addAll(each.axes().keySet()));
    if (axes.isEmpty() || (scope.compilation().seesAllCases() && !seen.containsAll(names(axes)))) {
      throw written
          .at()
          .fault(
              "The candidates do not differ on all these axes.",
              seen.isEmpty()
                  ? "They depend on none."
                  : "They depend on: " + String.join(", ", seen) + ".");
    }
  }

  /**
   * Gives the best file as the member {@code chosen}, and its labels by their names.
   *
   * @param candidates each a file and its score, or its scores for all seeds
   */
  static Value among(
      List<List<Value>> candidates,
      Map<String, List<String>> labels,
      String name,
      Map<String, String> axes,
      Position at,
      Scope scope) {
    List<Value.Measure> measures = new ArrayList<>();
    for (List<Value> candidate : candidates) {
      for (Value score :
          candidate.get(1) instanceof Value.Several several
              ? several.items()
              : List.of(candidate.get(1))) {
        if (!(score instanceof Value.Measure measure)) {
          throw score.unexpected("a development score under 'by'", at);
        }
        measures.add(measure);
      }
    }
    if (measures.isEmpty()
        || candidates.stream().map(each -> each.get(1).flat().size()).distinct().count() > 1) {
      throw at.fault(
          "The candidates do not have the same number of scores.",
          "Give each a development score for every seed.");
    }
    Score score = measures.get(0).score();
    Map<String, String> settings =
        Map.of(
            "task",
            "choose",
            "score",
            score.name(),
            "lowest",
            String.valueOf(!score.higherIsBetter()));
    List<Value> files = candidates.stream().map(candidate -> candidate.get(0)).toList();
    List<Value> metrics =
        measures.stream()
            .<Value>map(measure -> new Value.File(Ref.output(measure.step(), Step.METRICS)))
            .toList();
    Value made =
        scope
            .compilation()
            .steps()
            .make(name, axes, at, settings, Map.of("candidates", files, "metrics", metrics));
    if (!(made.member(List.of("index"), at) instanceof Value.Measure index)) {
      return made;
    }
    Map<String, Value> members =
        new LinkedHashMap<>(Map.of("chosen", made.member(List.of("chosen"), at)));
    labels.forEach(
        (label, texts) ->
            members.put(label, new Value.Measure(index.step(), index.score(), texts)));
    return new Value.Group(members);
  }
}
