package org.espalier.evaluate.internal;

import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Names;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;
import org.espalier.evaluate.Metric;
import org.espalier.evaluate.internal.inference.Comparison;
import org.espalier.evaluate.internal.inference.ComparisonFile;
import org.espalier.evaluate.internal.inference.Seeds;

/** The task {@code compare}. */
public final class CompareTask implements Task {
  private static final Input SYSTEM =
      Input.of(
              "system",
              "Statistics from evaluate. Several files are seeds: the test covers their variation.")
          .many();
  private static final Input BASELINE =
      Input.of("baseline", "The baseline's statistics, by the same metric and reference.").many();
  private static final Parameter<String> SCORE =
      Parameter.text("score", "Which of the metric's scores to test, such as uas.")
          .orElse(Metric.SCORE);

  private static final Parameter<Boolean> PAIRED =
      Parameter.flag(
          "paired-seeds",
          "Both sides have the same seeds in the same order, and each pair shares something random, such as a first parser.");
  private static final Parameter<Integer> SYSTEM_REPEATS = repeats(SYSTEM);
  private static final Parameter<Integer> BASELINE_REPEATS = repeats(BASELINE);
  private static final Output COMPARISON =
      Output.of("comparison", "The difference and its noise, for the task assess.");
  private static final Score DETECTABLE =
      Score.of("detectable", "The least true difference that this test would find 80% of the time.")
          .withDecimals(4)
          .lowerIsBetter();
  private static final Score LEAST_P =
      Score.of("least-p", "The smallest p that this test can give.")
          .withDecimals(4)
          .lowerIsBetter();

  private static Parameter<Integer> repeats(Input side) {
    return Parameter.whole(
            side.name() + "-repeats",
            "So many files of '"
                + side.name()
                + "' in a row belong to one seed, as tuning runs of one parser do.",
            1,
            10_000)
        .orElse(1);
  }

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "compare",
        2,
        "Tests whether two evaluated systems differ.",
        SYSTEM,
        BASELINE,
        SCORE,
        PAIRED,
        SYSTEM_REPEATS,
        BASELINE_REPEATS,
        Significance.TEST,
        Parameter.SEED,
        COMPARISON,
        Significance.DIFFERENCE,
        Significance.LOW,
        Significance.HIGH,
        Significance.P,
        LEAST_P,
        DETECTABLE);
  }

  @Override
  public boolean printsScores() {
    return true;
  }

  @Override
  public void run(Call call) {
    List<InputFile> files = new ArrayList<>(call.all(SYSTEM));
    files.addAll(call.all(BASELINE));
    List<Statistics> runs = files.stream().map(Statistics::read).toList();
    Statistics first = runs.get(0);
    for (int run = 1; run < runs.size(); run++) {
      requireAlike(files.get(0).name(), first, files.get(run).name(), runs.get(run));
    }
    String score = call.get(SCORE);
    List<String> testable =
        Statistics.scores(first.metric()).stream().filter(Score::paired).map(Score::name).toList();
    if (!testable.contains(score)) {
      throw InputException.in(
          files.get(0).name(),
          "These statistics have no score " + Text.quote(score) + " to test.",
          Names.suggest(score, testable));
    }
    List<double[][]> rows = runs.stream().map(Statistics::rows).toList();
    int systems = call.all(SYSTEM).size();
    Seeds seeds = seeds(call);
    Comparison comparison =
        Significance.report(
            call,
            rows.subList(0, systems),
            rows.subList(systems, rows.size()),
            seeds,
            sums -> first.metric().aggregate(score, sums));
    call.set(
        LEAST_P,
        Significance.randomises(call, seeds)
            ? Significance.LEAST_P_OF_RANDOMISATION
            : comparison.leastP());
    call.set(DETECTABLE, comparison.detectable(Comparison.ALPHA));
    call.note("signature", first.signature());
    try (TextWriter out = call.writer(COMPARISON)) {
      ComparisonFile.write(comparison, out);
    }
  }

  private static Seeds seeds(Call call) {
    Seeds.Side system = side(call, SYSTEM, SYSTEM_REPEATS);
    Seeds.Side baseline = side(call, BASELINE, BASELINE_REPEATS);
    if (call.get(PAIRED) && system.seeds() != baseline.seeds()) {
      throw new InputException(
          "The system's "
              + system.seeds()
              + " seeds cannot be paired with the baseline's "
              + baseline.seeds()
              + ".",
          "Give both the same seeds, or leave out 'paired-seeds'.");
    }
    return new Seeds(system, baseline, call.get(PAIRED));
  }

  private static Seeds.Side side(Call call, Input files, Parameter<Integer> repeats) {
    int runs = call.all(files).size();
    if (runs % call.get(repeats) != 0) {
      throw new InputException(
          "'"
              + repeats.name()
              + "' is "
              + call.get(repeats)
              + ", but there are "
              + runs
              + " files.",
          "Give each seed the same number of files.");
    }
    return new Seeds.Side(runs / call.get(repeats), call.get(repeats));
  }

  private static void requireAlike(
      String name, Statistics one, String otherName, Statistics other) {
    if (!one.signature().equals(other.signature())) {
      throw new InputException(
          name
              + " measures "
              + one.signature()
              + ", but "
              + otherName
              + " "
              + other.signature()
              + ".",
          "Evaluate both with the same metric and options.");
    }
    if (!one.reference().equals(other.reference()) || one.rows().length != other.rows().length) {
      throw new InputException(
          name + " and " + otherName + " were scored against different references.",
          "A paired test needs the same test set on both sides.");
    }
  }
}
