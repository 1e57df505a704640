package org.espalier.evaluate.internal.inference;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;
import org.espalier.evaluate.internal.bootstrap.Resamples;

/** The output {@code comparison}: a header, and then a line of numbers. */
public final class ComparisonFile {
  private static final String HEADER = "# espalier comparison 1";

  /** The numbers before the bootstrap's samples. */
  private static final int FIGURES = 8;

  private ComparisonFile() {}

  public static void write(Comparison comparison, TextWriter out) {
    Noise noise = comparison.noise;
    DoubleStream figures =
        DoubleStream.of(
            comparison.difference,
            comparison.sentences,
            comparison.seeds,
            comparison.p(0),
            noise.sentences(),
            noise.seeds(),
            noise.interaction(),
            noise.freedom());
    out.line(HEADER);
    // Hexadecimal is exact, and the same in every version of Java.
    out.line(
        DoubleStream.concat(figures, comparison.resamples.values())
            .mapToObj(Double::toHexString)
            .collect(joining(" ")));
    out.line("# end");
  }

  public static Comparison read(InputFile file) {
    List<String> lines = Text.lines(file).toList();
    if (lines.size() != 3 || !lines.get(0).equals(HEADER)) {
      throw damaged(file, 1);
    }
    double[] numbers;
    try {
      numbers = Text.split(lines.get(1)).stream().mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      throw damaged(file, 2);
    }
    if (numbers.length <= FIGURES
        || !DoubleStream.of(numbers).allMatch(Double::isFinite)
        || DoubleStream.of(numbers[1], numbers[2], numbers[7]).anyMatch(count -> count < 0.5)
        || Arrays.stream(numbers, 3, FIGURES).anyMatch(number -> number < 0)) {
      throw damaged(file, 2);
    }
    return new Comparison(
        numbers[0],
        (int) Math.round(numbers[1]),
        (int) Math.round(numbers[2]),
        new Resamples(Arrays.copyOfRange(numbers, FIGURES, numbers.length)),
        new Noise(numbers[4], numbers[5], numbers[6], numbers[7]),
        numbers[3]);
  }

  private static InputException damaged(InputFile file, int line) {
    return InputException.at(
        file.name(),
        line,
        "This is no whole comparison.",
        "Give the output of compare, unchanged.");
  }
}
