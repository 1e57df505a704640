package org.espalier.translate.internal.features;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.espalier.translate.Feature;
import org.espalier.translate.FeatureFunction;
import org.espalier.translate.FeatureFunction.Grammar;
import org.espalier.translate.FeatureFunction.Measure;
import org.espalier.translate.FeatureFunction.Rule;
import org.espalier.translate.FeatureFunction.Step;
import org.espalier.translate.FeatureFunction.Values;
import org.espalier.translate.Weights;

/** The features of all registered functions for one kind of table. Any thread may use it. */
public final class FeatureSet {
  /** A function, and where its features lie among all. */
  private record Member(FeatureFunction function, int first, int count) {}

  /** Adds the values of one member after another into those of all features. */
  private final class Sums implements Values {
    private final double[] values;
    private Member member = members.get(0);

    Sums(double[] values) {
      this.values = values;
    }

    Values of(Member next) {
      member = next;
      return this;
    }

    @Override
    public void add(int feature, double value) {
      if (feature < 0 || feature >= member.count || Double.isNaN(value)) {
        throw new IllegalArgumentException(
            member.function.getClass().getName()
                + " gave "
                + value
                + " for its feature "
                + feature);
      }
      values[member.first + feature] += value;
    }
  }

  private final Grammar grammar;
  private final List<Member> members = new ArrayList<>();

  /** Those that define {@code addStep}, which is called too often to call the others. */
  private final List<Member> withSteps;

  private final List<Feature> features = new ArrayList<>();

  public FeatureSet(Grammar grammar) {
    this.grammar = grammar;
    for (FeatureFunction function : ServiceLoader.load(FeatureFunction.class)) {
      List<Feature> own = function.features(grammar);
      if (!own.isEmpty()) {
        members.add(new Member(function, features.size(), own.size()));
        features.addAll(own);
      }
    }
    withSteps =
        members.stream()
            .filter(
                member ->
                    Stream.of(member.function.getClass().getMethods())
                        .anyMatch(
                            method ->
                                method.getName().equals("addStep")
                                    && method.getDeclaringClass() != FeatureFunction.class))
            .toList();
  }

  public List<Feature> list() {
    return List.copyOf(features);
  }

  /** A value of 0 for each feature. */
  public double[] zeros() {
    return new double[features.size()];
  }

  public void addRule(Rule rule, double[] values) {
    Sums sums = new Sums(values);
    for (Member member : members) {
      member.function.addRule(grammar, rule, sums.of(member));
    }
  }

  public void addStep(Rule phrase, Step step, double[] reaching, double[] leaving) {
    Sums before = new Sums(reaching);
    Sums after = new Sums(leaving);
    for (Member member : withSteps) {
      member.function.addStep(grammar, phrase, step, before.of(member), after.of(member));
    }
  }

  public void addMeasure(Measure measure, double amount, double[] values) {
    Sums sums = new Sums(values);
    for (Member member : members) {
      member.function.addMeasure(measure, amount, sums.of(member));
    }
  }

  /** What one unit of a measure adds to a translation's score. */
  public double weight(Measure measure, Weights weights) {
    if (!weights.features().equals(features)) {
      throw new IllegalArgumentException("the weights are not of " + features);
    }
    double[] values = zeros();
    addMeasure(measure, 1, values);
    return weights.dot(values);
  }
}
