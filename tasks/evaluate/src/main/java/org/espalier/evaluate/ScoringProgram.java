package org.espalier.evaluate;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.espalier.api.Call;
import org.espalier.api.Command;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Source;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;

/**
 * Asks a user's {@link Command} for a number for each line. It runs once, between two files, so it
 * may read and answer in batches of any size.
 */
public final class ScoringProgram {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");

  private ScoringProgram() {}

  /** The finite scores of all the groups' lines, in order. */
  public static Source<Double> scores(Source<List<String>> groups, Call call) throws IOException {
    Command command = new Command(call);
    long[] asked = {0};
    try (TextWriter out = new TextWriter(command.path("in"))) {
      groups.forEach(
          lines -> {
            lines.forEach(out::line);
            asked[0] += lines.size();
          });
    }
    command.run(
        command
            .program(Map.of())
            .redirectInput(command.path("in").toFile())
            .redirectOutput(command.path("out").toFile()),
        "Try it by hand on a few lines.");
    Source<String> answers =
        Text.lines(new InputFile(command.path("out"), "the command's output", Optional.empty()));
    if (answers.count() != asked[0]) {
      throw new InputException(
          "The command printed "
              + answers.count()
              + " lines for the "
              + asked[0]
              + " that it read.",
          "Print one number for each line of input, and anything else to standard error.");
    }
    return answers.mapIndexed((line, index) -> number(line.strip(), answers.name(), index + 1));
  }

  private static double number(String text, String file, long line) {
    double number = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (!Double.isFinite(number)) {
      throw InputException.at(
          file,
          line,
          "Expected a finite number, but found " + Text.quote(text) + ".",
          "Print one number for each line of input.");
    }
    return number;
  }
}
