package org.espalier.evaluate.internal;

import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.References;
import org.espalier.corpus.Text;
import org.espalier.evaluate.Metric;

/** The task {@code evaluate}. */
public final class EvaluateTask implements Task {
  private static final Input SYSTEM = Input.of("system", "The output to score.");
  private static final Input REFERENCE =
      Input.of("reference", "The right answers. Translation metrics take several files.").many();
  private static final Input BASELINE =
      Input.of("baseline", "Another system's output, for a paired test of the main score.")
          .optional();
  private static final Output BY_SENTENCE =
      Output.of("by-sentence", "The scores of each sentence, as tab-separated values.");
  private static final int SENTENCE_DECIMALS = 6;

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "evaluate",
        2,
        "Scores a system's output against a reference.",
        Metric.CHOICE,
        SYSTEM,
        REFERENCE,
        BASELINE,
        Significance.TEST,
        Parameter.SEED,
        Statistics.OUTPUT,
        BY_SENTENCE,
        Significance.DIFFERENCE,
        Significance.LOW,
        Significance.HIGH,
        Significance.P);
  }

  @Override
  public boolean printsScores() {
    return true;
  }

  @Override
  public void run(Call call) {
    Metric metric = call.get(Metric.CHOICE);
    int references = call.all(REFERENCE).size();
    if (references > 1 && !metric.takesSeveralReferences()) {
      throw new InputException(
          "The metric '" + metric.declaration().name() + "' got " + references + " references.",
          "Give one.");
    }
    Statistics system = measure(call, call.get(SYSTEM));
    system.report(call);
    metric.unscored(call.all(REFERENCE)).forEach(name -> call.set(Score.of(name, ""), Double.NaN));
    writeBySentence(call, system);
    if (call.find(BASELINE).isPresent()) {
      double[][] baseline = measure(call, call.get(BASELINE)).rows();
      Source.of(call.get(SYSTEM).name(), List.of(system.rows()))
          .requireSameLength(Source.of(call.get(BASELINE).name(), List.of(baseline)));
      Significance.report(
          call, system.rows(), baseline, sums -> metric.aggregate(Metric.SCORE, sums));
    }
  }

  private static Statistics measure(Call call, InputFile output) {
    Metric metric = call.get(Metric.CHOICE);
    List<InputFile> references = call.all(REFERENCE);
    List<double[]> rows = metric.measure(output, references, call).toList();
    if (rows.isEmpty()) {
      throw InputException.in(output.name(), "There is no sentence to score.", "Check the file.");
    }
    if (metric instanceof TranslationMetric translation) {
      translation.warnOfMismatch(output, references, call);
    }
    List<String> options = new ArrayList<>(metric.options(call.settings()));
    if (metric.takesSeveralReferences()) {
      int count =
          metric instanceof TranslationMetric || metric instanceof CommandMetric
              ? References.read(references).count()
              : references.size();
      options.add(0, "references:" + count);
    }
    return Statistics.of(metric, options, references, rows);
  }

  private static void writeBySentence(Call call, Statistics statistics) {
    List<String> names = Statistics.scores(statistics.metric()).stream().map(Score::name).toList();
    try (TextWriter out = call.writer(BY_SENTENCE)) {
      out.line("number\t" + String.join("\t", names));
      int number = 0;
      for (double[] row : statistics.rows()) {
        StringBuilder line = new StringBuilder().append(++number);
        for (String name : names) {
          double score = statistics.metric().aggregate(name, row);
          line.append('\t').append(Text.number(score, SENTENCE_DECIMALS));
        }
        out.line(line);
      }
    }
  }
}
