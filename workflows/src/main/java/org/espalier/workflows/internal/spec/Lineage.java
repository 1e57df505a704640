package org.espalier.workflows.internal.spec;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.espalier.api.Input;
import org.espalier.api.Parameter;
import org.espalier.workflows.internal.manual.Entry;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Step;

/** What the steps behind a score have in common with others, and what they were trained on. */
final class Lineage {
  private static final String ENCODING = Parameter.ENCODING.name();

  private final Compilation compilation;
  private final Map<String, List<Input>> inputsOfTasks = new HashMap<>();
  private final Map<String, List<List<String>>> overlapsOfScores = new HashMap<>();

  Lineage(Compilation compilation) {
    this.compilation = compilation;
  }

  /**
   * Whether each seed of one row shares a step with that of another row, and with no other seed.
   */
  boolean sharesSeeds(List<List<Value.Measure>> one, List<List<Value.Measure>> other) {
    return one.size() > 1
        && one.size() == other.size()
        && !shared(one.get(0), other.get(0)).equals(shared(one.get(1), other.get(1)));
  }

  private Set<String> shared(List<Value.Measure> one, List<Value.Measure> other) {
    Set<String> both = upstream(one.stream().map(Value.Measure::step), step -> step.work().refs());
    both.retainAll(upstream(other.stream().map(Value.Measure::step), step -> step.work().refs()));
    return both;
  }

  /** The keys of some steps, and of those that they reach through certain inputs. */
  private Set<String> upstream(Stream<String> keys, Function<Step, List<Ref>> through) {
    Set<String> found = new LinkedHashSet<>();
    Deque<String> waiting = new ArrayDeque<>(keys.toList());
    while (!waiting.isEmpty()) {
      String key = waiting.remove();
      if (found.add(key)) {
        makers(through.apply(compilation.steps().get(key))).forEach(waiting::add);
      }
    }
    return found;
  }

  private static Stream<String> makers(List<Ref> refs) {
    return refs.stream().filter(ref -> ref.kind() == Ref.Kind.STEP).map(Ref::location);
  }

  private List<Ref> inputs(Step step, Input.Role role) {
    return inputsOfTasks
        .computeIfAbsent(
            step.work().task(),
            task ->
                Entry.all(compilation.catalogue().get(task)).stream()
                    .map(Entry::field)
                    .filter(Input.class::isInstance)
                    .map(Input.class::cast)
                    .toList())
        .stream()
        .filter(input -> input.role() == role)
        .map(Input::name)
        .distinct()
        .flatMap(name -> step.work().inputs().getOrDefault(name, List.of()).stream())
        .toList();
  }

  /**
   * Makes the steps that look for a score's test sentences in training data. The test sentences are
   * what is parsed or translated on the way to the score, and each such step is held against what
   * its own models learnt from, so that the folds of a cross-validation do not count.
   *
   * @return for each task on the way, the keys of the steps whose counts add up
   */
  List<List<String>> overlaps(String score, String name, Map<String, String> axes, Position at) {
    return overlapsOfScores.computeIfAbsent(
        score,
        key -> {
          Map<String, Map<String, Check>> byTask = new LinkedHashMap<>();
          for (String each : upstream(Stream.of(score), this::towardsTestSentences)) {
            Step step = compilation.steps().get(each);
            for (Ref test : inputs(step, Input.Role.PROCESSED)) {
              byTask
                  .computeIfAbsent(step.work().task(), task -> new LinkedHashMap<>())
                  .computeIfAbsent(test.identity(), identity -> new Check(test))
                  .add(step);
            }
          }
          return byTask.values().stream()
              .map(
                  checks ->
                      checks.values().stream()
                          .flatMap(check -> check.make(name, axes, at).stream())
                          .toList())
              .filter(keys -> !keys.isEmpty())
              .toList();
        });
  }

  private List<Ref> towardsTestSentences(Step step) {
    if (!inputs(step, Input.Role.TRAINING).isEmpty()) {
      return List.of();
    }
    List<Ref> processed = inputs(step, Input.Role.PROCESSED);
    // The development scores by which a file was chosen are no part of that file.
    return processed.isEmpty()
        ? step.work().refs().stream().filter(ref -> !ref.detail().equals(Step.METRICS)).toList()
        : processed;
  }

  /** One file of test sentences, and the training data to look for them in. */
  private final class Check {
    private final Ref test;
    private final Map<String, Ref> training = new TreeMap<>();
    private final Map<String, String> settings = new HashMap<>(Map.of("task", "overlap"));

    Check(Ref test) {
      this.test = test;
    }

    void add(Step processing) {
      keepEncoding(processing);
      List<Ref> models =
          processing.work().refs().stream().filter(ref -> !ref.equals(test)).toList();
      for (String key : upstream(makers(models), step -> step.work().refs())) {
        Step step = compilation.steps().get(key);
        for (Ref data : inputs(step, Input.Role.TRAINING)) {
          training.put(data.identity(), data);
          keepEncoding(step);
        }
      }
    }

    private void keepEncoding(Step step) {
      Optional.ofNullable(step.work().parameters().get(ENCODING))
          .ifPresent(encoding -> settings.put(ENCODING, encoding));
    }

    Optional<String> make(String name, Map<String, String> axes, Position at) {
      if (training.isEmpty()) {
        return Optional.empty();
      }
      Map<String, List<Value>> files =
          Map.of(
              "test",
              List.of(new Value.File(test)),
              "training",
              training.values().stream().<Value>map(Value.File::new).toList());
      return Optional.of(
          compilation.steps().make(name, axes, at, settings, files).stepOf("shared", at));
    }
  }
}
