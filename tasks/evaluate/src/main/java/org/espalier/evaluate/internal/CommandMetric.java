package org.espalier.evaluate.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.espalier.api.Call;
import org.espalier.api.Command;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputFile;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.corpus.References;
import org.espalier.corpus.Text;
import org.espalier.evaluate.Metric;
import org.espalier.evaluate.ScoringProgram;

/** The mean of the scores that a user's program gives the translations. */
public final class CommandMetric implements Metric {
  private static final Input SOURCE =
      Input.of("source", "The text that was translated, for a program that reads it.").optional();

  @Override
  public Declaration declaration() {
    return new Declaration(
        "command",
        1,
        "A program of your own. It reads a line for each sentence, with tabs between the source, the"
            + " translation and each reference, and prints a score for each; higher is better.",
        Command.fields(
            SOURCE, Measures.paired(SCORE, "The mean of the scores."), Measures.SENTENCES));
  }

  @Override
  public List<Path> namedFiles(Settings settings) {
    return Command.namedFiles(settings);
  }

  @Override
  public List<String> columns() {
    return List.of("sentences", SCORE);
  }

  @Override
  public boolean takesSeveralReferences() {
    return true;
  }

  /**
   * A hash of the command, so that the scores of two programs are not tested against each other.
   */
  @Override
  public List<String> options(Settings settings) {
    UUID hash = UUID.nameUUIDFromBytes(settings.get(Command.COMMAND).getBytes(UTF_8));
    return List.of("program:" + hash.toString().substring(0, 8));
  }

  @Override
  public Source<double[]> measure(InputFile system, List<InputFile> references, Call call) {
    Source<String> lines = lines(system, references);
    return ask(
        call.find(SOURCE)
            .map(source -> withSource(lines, source))
            .orElseGet(() -> lines.map(line -> "\t" + line)),
        call);
  }

  @Override
  public Source<double[]> measure(
      InputFile source, InputFile system, List<InputFile> references, Call call) {
    call.find(SOURCE).ifPresent(file -> file.warn("Not read: the candidates have the source."));
    return ask(withSource(lines(system, references), source), call);
  }

  private static Source<String> lines(InputFile system, List<InputFile> references) {
    return Text.words(system)
        .zip(
            References.read(references).sentences(),
            (words, right) ->
                Stream.concat(Stream.of(words), right.stream())
                    .map(Text::join)
                    .collect(joining("\t")));
  }

  private static Source<String> withSource(Source<String> lines, InputFile source) {
    return lines.zip(Text.words(source), (line, words) -> Text.join(words) + "\t" + line);
  }

  private static Source<double[]> ask(Source<String> lines, Call call) {
    try {
      return ScoringProgram.scores(lines.map(List::of), call).map(score -> new double[] {1, score});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public double aggregate(String score, double[] sums) {
    return score.equals(SCORE) ? Measures.ratio(sums[1], sums[0]) : sums[0];
  }
}
