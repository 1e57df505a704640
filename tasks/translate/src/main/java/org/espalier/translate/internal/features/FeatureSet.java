package org.espalier.translate.internal.features;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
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
  private record Member(FeatureFunction function, int first, int count) {
    Values into(double[] values) {
      return (feature, value) -> {
        if (feature < 0 || feature >= count || Double.isNaN(value)) {
          throw new IllegalArgumentException(
              function.getClass().getName() + " gave " + value + " for its feature " + feature);
        }
        values[first + feature] += value;
      };
    }
  }

  private final Grammar grammar;
  private final List<Member> members = new ArrayList<>();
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
  }

  /** The class and version of each registered function, for the key of a step. */
  public static List<String> versions() {
    return ServiceLoader.load(FeatureFunction.class).stream()
        .map(found -> found.type().getSimpleName() + "=" + found.get().version())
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
    for (Member member : members) {
      member.function.addRule(grammar, rule, member.into(values));
    }
  }

  public void addStep(Rule phrase, Step step, double[] reaching, double[] leaving) {
    for (Member member : members) {
      member.function.addStep(grammar, phrase, step, member.into(reaching), member.into(leaving));
    }
  }

  public void addMeasure(Measure measure, double amount, double[] values) {
    for (Member member : members) {
      member.function.addMeasure(measure, amount, member.into(values));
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
