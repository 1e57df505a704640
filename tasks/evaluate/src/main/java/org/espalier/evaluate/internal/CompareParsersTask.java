package org.espalier.evaluate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.evaluate.PairedTest;
import org.espalier.evaluate.internal.BracketScorer.Column;
import org.espalier.evaluate.internal.Regression.Coefficient;
import org.espalier.evaluate.internal.Regression.Variable;

/** The task {@code compare-parsers}: McClosky et al. 2006, section 5.2. */
public final class CompareParsersTask implements Task {
  private static final Input SYSTEM = Input.of("system", "One parser's bracketed trees.");
  private static final Input BASELINE = Input.of("baseline", "The other parser's.");
  private static final Input REFERENCE = Input.of("reference", "The right trees.");
  private static final Input KNOWN =
      Input.of("known", "Texts or treebanks, usually the training trees. Other words are unknown.")
          .many();
  private static final Output COUNTS =
      Output.of(
          "counts", "Sentences better, equal and worse at each value of each factor, as TSV.");
  private static final Output REGRESSION =
      Output.of("regression", "The logistic regression of least AIC, as TSV.");
  private static final List<Score> CHANGES =
      List.of(
          Score.count("better", "Sentences whose F1 is above the baseline's."),
          Score.count("equal", "Sentences whose F1 is the same."),
          Score.count("worse", "Sentences whose F1 is below it.").lowerIsBetter());
  private static final Score MICRO = Score.of("micro", "Gain in the F1 of all brackets together.");
  private static final Score MACRO = Score.of("macro", "Gain in the mean F1 of a sentence.");
  private static final Score PRODUCTS =
      Score.count("products", "Terms of the regression that are products of two factors.");
  private static final int DECIMALS = 5;

  /** The bins of length after the first, which is up to 10 words. */
  private static final List<String> BINS =
      List.of("length-11-20", "length-21-30", "length-31-40", "length-41-50", "length-over-50");

  private static final int BIN_WIDTH = 10;

  /** A property of a sentence. Its figure counts larger values as {@code most}. */
  private enum Factor {
    LENGTH("Words", 70),
    UNKNOWN("Unknown words", 10),
    PREPOSITIONS("Prepositions", 10),
    CONJUNCTIONS("Conjunctions", 5);

    private final String axis;
    private final int most;

    Factor(String axis, int most) {
      this.axis = axis;
      this.most = most;
    }

    String label() {
      return Text.lowerCase(name());
    }

    Output figure() {
      return Output.figure("by-" + label(), "Those counts by " + Text.lowerCase(axis) + ".");
    }

    int of(Sentence gold, Set<String> known) {
      return (int)
          switch (this) {
            case LENGTH -> gold.size();
            case UNKNOWN -> gold.words().stream().filter(word -> !known.contains(word)).count();
            case PREPOSITIONS -> gold.xpos().stream().filter("IN"::equals).count();
            case CONJUNCTIONS -> gold.xpos().stream().filter("CC"::equals).count();
          };
    }
  }

  @Override
  public Declaration declaration() {
    List<Field> fields = new ArrayList<>(List.of(SYSTEM, BASELINE, REFERENCE, KNOWN));
    fields.addAll(List.of(Parameter.SEED, COUNTS, REGRESSION));
    Arrays.stream(Factor.values()).map(Factor::figure).forEach(fields::add);
    fields.addAll(CHANGES);
    fields.addAll(List.of(MICRO, pOf(MICRO), MACRO, pOf(MACRO)));
    List<String> terms = new ArrayList<>(List.of(Regression.INTERCEPT));
    terms.addAll(BINS);
    Arrays.stream(Factor.values()).skip(1).map(Factor::label).forEach(terms::add);
    terms.forEach(term -> fields.addAll(List.of(estimate(term), pOf(estimate(term)))));
    fields.add(PRODUCTS);
    return new Declaration(
        "compare-parsers", 2, "Finds on which sentences one parser beats another.", fields);
  }

  private static Score estimate(String term) {
    return Score.of(term, "Its term in the log odds of a gain, if the regression keeps it.")
        .withDecimals(3);
  }

  private static Score pOf(Score score) {
    return Score.of(score.name() + "-p", "Its two-sided p.").withDecimals(4).lowerIsBetter();
  }

  @Override
  public boolean printsScores() {
    return true;
  }

  @Override
  public void run(Call call) {
    List<Sentence> all = Brackets.read(call.get(REFERENCE)).map(PhraseTree::sentence).toList();
    int[] scored = IntStream.range(0, all.size()).filter(at -> all.get(at).size() > 0).toArray();
    if (scored.length == 0) {
      throw InputException.in(
          call.get(REFERENCE).name(), "There is no sentence to score.", "Check the file.");
    }
    double[][] system = measure(call.get(SYSTEM), call.get(REFERENCE), scored);
    double[][] baseline = measure(call.get(BASELINE), call.get(REFERENCE), scored);
    test(MICRO, system, baseline, sums -> Measures.percent(2 * sums[0], sums[1]), call);
    test(MACRO, system, baseline, sums -> Measures.percent(sums[2], scored.length), call);

    // Each is an index into CHANGES.
    int[] changes = new int[scored.length];
    Arrays.setAll(changes, at -> 1 + (int) Math.signum(baseline[at][2] - system[at][2]));
    IntStream.of(changes).forEach(change -> call.add(CHANGES.get(change), 1));
    Set<String> known = new HashSet<>();
    call.all(KNOWN).forEach(file -> Text.words(file).forEach(known::addAll));
    int[][] values =
        Arrays.stream(Factor.values())
            .map(factor -> IntStream.of(scored).map(at -> factor.of(all.get(at), known)).toArray())
            .toArray(int[][]::new);
    try (TextWriter out = call.writer(COUNTS)) {
      out.line("factor\tvalue\tbetter\tequal\tworse");
      for (Factor factor : Factor.values()) {
        count(factor, values[factor.ordinal()], changes, out, call);
      }
    }
    regress(values, changes, call);
  }

  /** For each sentence: the brackets that match, those of both trees, and F1 from 0 to 1. */
  private static double[][] measure(InputFile trees, InputFile reference, int[] scored) {
    List<double[]> rows =
        Measures.sideBySide(
                Brackets.read(trees).map(List::of),
                Brackets.read(reference),
                EvalbMetric::mismatch,
                EvalbMetric.DEFAULT::statistics)
            .map(
                row -> {
                  double matched = Column.MATCHED.in(row);
                  double both = Column.GOLD.in(row) + Column.PROPOSED.in(row);
                  return new double[] {matched, both, both == 0 ? 1 : 2 * matched / both};
                })
            .toList();
    return IntStream.of(scored).mapToObj(rows::get).toArray(double[][]::new);
  }

  private static void test(
      Score gain,
      double[][] system,
      double[][] baseline,
      ToDoubleFunction<double[]> f1,
      Call call) {
    PairedTest test =
        new PairedTest(List.<double[][]>of(system), List.<double[][]>of(baseline), f1);
    call.set(gain, test.difference());
    call.set(pOf(gain), test.randomisation(call.get(Parameter.SEED)));
  }

  private static void count(Factor factor, int[] values, int[] changes, TextWriter out, Call call) {
    int largest = IntStream.of(values).max().orElseThrow();
    int[][] counts = new int[CHANGES.size()][largest + 1];
    int[][] drawn = new int[CHANGES.size()][Math.min(largest, factor.most) + 1];
    for (int at = 0; at < values.length; at++) {
      counts[changes[at]][values[at]]++;
      drawn[changes[at]][Math.min(values[at], factor.most)]++;
    }
    for (int value : IntStream.of(values).distinct().sorted().toArray()) {
      out.line(
          "%s\t%s\t%s\t%s\t%s"
              .formatted(
                  factor.label(), value, counts[0][value], counts[1][value], counts[2][value]));
    }
    String axis = factor.axis + (largest > factor.most ? " (the last point: or more)" : "");
    try (TextWriter figure = call.writer(factor.figure())) {
      figure.write(CountChart.svg(axis, CHANGES.stream().map(Score::name).toList(), drawn));
    }
  }

  /** Models, among the sentences whose F1 differs, the chance that it rose. */
  private static void regress(int[][] values, int[] changes, Call call) {
    int[] changed = IntStream.range(0, changes.length).filter(at -> changes[at] != 1).toArray();
    boolean[] gains = new boolean[changed.length];
    for (int at = 0; at < changed.length; at++) {
      gains[at] = changes[changed[at]] == 0;
    }
    List<List<Variable>> factors = new ArrayList<>();
    for (Factor factor : Factor.values()) {
      int[] own = values[factor.ordinal()];
      double[] column = IntStream.of(changed).mapToDouble(at -> own[at]).toArray();
      factors.add(
          factor == Factor.LENGTH ? bins(column) : List.of(new Variable(factor.label(), column)));
    }
    List<Coefficient> coefficients =
        changed.length == 0 ? List.of() : Regression.search(factors, gains).coefficients();
    try (TextWriter out = call.writer(REGRESSION)) {
      out.line("term\testimate\tp");
      for (Coefficient term : coefficients) {
        out.line(
            String.join(
                "\t",
                term.name(),
                Text.number(term.estimate(), DECIMALS),
                Text.number(term.p(), DECIMALS)));
        if (term.name().contains(Regression.TIMES)) {
          call.add(PRODUCTS, 1);
        } else {
          call.set(estimate(term.name()), term.estimate());
          call.set(pOf(estimate(term.name())), term.p());
        }
      }
    }
  }

  private static List<Variable> bins(double[] lengths) {
    double[][] columns = new double[BINS.size() + 1][lengths.length];
    for (int at = 0; at < lengths.length; at++) {
      columns[Math.min(((int) lengths[at] - 1) / BIN_WIDTH, BINS.size())][at] = 1;
    }
    return IntStream.range(0, BINS.size())
        .mapToObj(bin -> new Variable(BINS.get(bin), columns[bin + 1]))
        .toList();
  }
}
