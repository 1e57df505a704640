package org.espalier.evaluate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Erf;
import org.hipparchus.util.MathArrays;

/** A logistic regression with an intercept, fitted by Newton's method. */
record Regression(List<Coefficient> coefficients, double aic) {
  static final String INTERCEPT = "intercept";

  /** Between the names of two variables, for their product. */
  static final String TIMES = ":";

  private static final int MOST_ITERATIONS = 25;
  private static final double CONVERGED = 1e-9;

  /** A variable with less than this share of its own is a sum of earlier ones. */
  private static final double ALIASED = 1e-9;

  /** A value for each case. */
  record Variable(String name, double[] values) {
    Variable times(Variable other) {
      return new Variable(name + TIMES + other.name, MathArrays.ebeMultiply(values, other.values));
    }
  }

  /** A change in log odds, with its standard error. */
  record Coefficient(String name, double estimate, double error) {
    /** The two-sided p of Wald's test. */
    double p() {
      return Erf.erfc(Math.abs(estimate / error) / Math.sqrt(2));
    }
  }

  /**
   * The model of least AIC among all sets of the factors, and of the products of pairs in the set.
   *
   * @param factors a few; each is one or more variables that come and go together
   */
  static Regression search(List<List<Variable>> factors, boolean[] outcomes) {
    List<Regression> models = new ArrayList<>();
    for (List<List<Variable>> single : subsets(factors)) {
      for (List<List<Variable>> paired : subsets(products(single))) {
        List<Variable> variables = new ArrayList<>();
        single.forEach(variables::addAll);
        paired.forEach(variables::addAll);
        models.add(fit(variables, outcomes));
      }
    }
    return models.stream().min(Comparator.comparingDouble(Regression::aic)).orElseThrow();
  }

  private static <T> List<List<T>> subsets(List<T> all) {
    return IntStream.range(0, 1 << all.size())
        .mapToObj(
            bits ->
                IntStream.range(0, all.size())
                    .filter(at -> (bits >> at & 1) == 1)
                    .mapToObj(all::get)
                    .toList())
        .toList();
  }

  private static List<List<Variable>> products(List<List<Variable>> factors) {
    List<List<Variable>> products = new ArrayList<>();
    for (int first = 0; first < factors.size(); first++) {
      for (List<Variable> second : factors.subList(first + 1, factors.size())) {
        products.add(
            factors.get(first).stream().flatMap(one -> second.stream().map(one::times)).toList());
      }
    }
    return products;
  }

  /** Variables that add nothing to the earlier ones are left out. There is at least one case. */
  static Regression fit(List<Variable> given, boolean[] outcomes) {
    double[] ones = new double[outcomes.length];
    Arrays.fill(ones, 1);
    List<Variable> all = new ArrayList<>(List.of(new Variable(INTERCEPT, ones)));
    all.addAll(given);
    double[][] probe = inverse(information(design(all), ones));
    List<Variable> variables =
        IntStream.range(0, all.size()).filter(at -> probe[at][at] > 0).mapToObj(all::get).toList();

    RealMatrix design = design(variables);
    double[] estimates = new double[variables.size()];
    double[] weights = new double[outcomes.length];
    double[] residuals = new double[outcomes.length];
    for (int iteration = 1; ; iteration++) {
      double[] odds = design.preMultiply(estimates);
      for (int at = 0; at < outcomes.length; at++) {
        double chance = 1 / (1 + StrictMath.exp(-odds[at]));
        weights[at] = chance * (1 - chance);
        residuals[at] = (outcomes[at] ? 1 : 0) - chance;
      }
      double[][] covariance = inverse(information(design, weights));
      double[] slopes = design.operate(residuals);
      double[] step = MatrixUtils.createRealMatrix(covariance).operate(slopes);
      if (MathArrays.linearCombination(step, slopes) < CONVERGED || iteration == MOST_ITERATIONS) {
        List<Coefficient> coefficients = new ArrayList<>();
        for (int at = 0; at < estimates.length; at++) {
          double error = covariance[at][at] > 0 ? Math.sqrt(covariance[at][at]) : Double.MAX_VALUE;
          coefficients.add(new Coefficient(variables.get(at).name, estimates[at], error));
        }
        return new Regression(coefficients, deviance(odds, outcomes) + 2 * estimates.length);
      }
      Arrays.setAll(estimates, at -> estimates[at] + step[at]);
    }
  }

  /** A row for each variable, and a column for each case. */
  private static RealMatrix design(List<Variable> variables) {
    return MatrixUtils.createRealMatrix(
        variables.stream().map(Variable::values).toArray(double[][]::new));
  }

  private static double deviance(double[] odds, boolean[] outcomes) {
    double sum = 0;
    for (int at = 0; at < odds.length; at++) {
      sum += 2 * StrictMath.log1p(StrictMath.exp(outcomes[at] ? -odds[at] : odds[at]));
    }
    return sum;
  }

  private static RealMatrix information(RealMatrix design, double[] weights) {
    return new DiagonalMatrix(weights).multiply(design.transpose()).preMultiply(design);
  }

  /** An aliased variable is left out, and gets a row and a column of zeros. */
  private static double[][] inverse(RealMatrix matrix) {
    int size = matrix.getRowDimension();
    double[][] inverse = new double[size][size];
    int[] kept = {};
    for (int at = 0; at < size; at++) {
      int[] more = IntStream.concat(IntStream.of(kept), IntStream.of(at)).toArray();
      DecompositionSolver solver =
          new LUDecomposition(matrix.getSubMatrix(more, more), Double.MIN_NORMAL).getSolver();
      double[][] part = solver.isNonSingular() ? solver.getInverse().getData() : null;
      if (part != null && 1 / part[kept.length][kept.length] > ALIASED * matrix.getEntry(at, at)) {
        kept = more;
        for (int row = 0; row < kept.length; row++) {
          for (int column = 0; column < kept.length; column++) {
            inverse[kept[row]][kept[column]] = part[row][column];
          }
        }
      }
    }
    return inverse;
  }
}
