package org.espalier.selftrain.internal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Score;
import org.espalier.api.Source;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Format;
import org.espalier.corpus.References;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.evaluate.Metric;
import org.espalier.selftrain.Judge;

/** The judge {@code metric}. It has a metric score all candidates as one long test set. */
public final class MetricJudge implements Judge {
  private static final Input TRANSLATIONS = BleuJudge.TRANSLATIONS.optional();
  private static final Input REFERENCES =
      Input.of(
          "references", "Each sentence's reference translation; without translations, its tree.");

  /** A sentence's candidates, each with its output and its reference as a file holds them. */
  private record Case(
      List<Scored<Tree>> candidates, List<String> outputs, String reference, int referenceLength) {}

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "metric",
        1,
        "Scores each candidate's translation, or else the tree itself, by any metric. Where the"
            + " metric's lower scores are better, their sign is turned.",
        Metric.CHOICE,
        TRANSLATIONS,
        REFERENCES);
  }

  @Override
  public boolean shardable() {
    return false;
  }

  @Override
  public Source<Contest> contests(Source<List<Scored<Tree>>> lists, Call call) throws IOException {
    Metric metric = call.get(Metric.CHOICE);
    Source<Case> cases =
        call.find(TRANSLATIONS).isPresent() ? translations(lists, call) : trees(lists, call);
    Path folder = call.scratch();
    Source<double[]> statistics =
        metric.measure(
            write(cases, folder, "sources", each -> source(each).repeat(each.outputs.size())),
            write(cases, folder, "candidates", each -> String.join("", each.outputs)),
            List.of(write(cases, folder, "references", MetricJudge::references)),
            call);
    int sign = higherIsBetter(metric) ? 1 : -1;
    return Scores.dealt(
        cases,
        statistics.map(row -> sign * metric.aggregate(Metric.SCORE, row)),
        each -> each.outputs.size(),
        (each, scores) -> new Contest(each.candidates, () -> scores, each.referenceLength));
  }

  private static Source<Case> translations(Source<List<Scored<Tree>>> lists, Call call) {
    return BleuJudge.translated(lists, call)
        .zip(
            References.read(call.all(REFERENCES)).sentences(),
            (sentence, references) ->
                new Case(
                    sentence.trees(),
                    sentence.translations().stream()
                        .filter(entry -> !references.get(0).isEmpty())
                        .map(entry -> Text.join(entry.words()) + "\n")
                        .toList(),
                    Text.join(references.get(0)) + "\n",
                    references.get(0).size()));
  }

  private static Source<Case> trees(Source<List<Scored<Tree>>> lists, Call call) {
    InputFile file = call.get(REFERENCES);
    if (Format.of(file) == Format.TEXT) {
      throw InputException.in(
          file.name(), "These references are no trees.", "Give the candidates' 'translations'.");
    }
    return lists.zip(
        Trees.read(file),
        (list, gold) ->
            new Case(
                list,
                list.stream()
                    .filter(candidate -> !gold.words().isEmpty())
                    .map(candidate -> Trees.format(candidate.value()))
                    .toList(),
                Trees.format(gold),
                0));
  }

  private static String source(Case sentence) {
    return Text.join(sentence.candidates.get(0).value().words()) + "\n";
  }

  private static String references(Case sentence) {
    return sentence.outputs.stream().map(output -> sentence.reference).collect(joining());
  }

  private static InputFile write(
      Source<Case> cases, Path folder, String name, Function<Case, String> records) {
    try (TextWriter out = new TextWriter(folder.resolve(name))) {
      cases.map(records).forEach(out::write);
    }
    return new InputFile(folder.resolve(name), "the " + name + " of all lists", Optional.empty());
  }

  private static boolean higherIsBetter(Metric metric) {
    return metric.declaration().fields().stream()
        .anyMatch(
            field ->
                field instanceof Score score
                    && score.name().equals(Metric.SCORE)
                    && score.higherIsBetter());
  }
}
