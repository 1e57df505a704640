package org.espalier.evaluate.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import org.espalier.api.Call;
import org.espalier.api.Cursor;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;

/** The task {@code histogram}. */
public final class HistogramTask implements Task {
  private static final double LARGEST = 1e12;
  private static final Input VALUES =
      Input.of("values", "A number to a line, such as select's scores. Empty lines are left out.");
  private static final Parameter<Double> FROM =
      Parameter.real("from", "Where the first bin starts.", -LARGEST, LARGEST).orElse(0.0);
  private static final Parameter<Double> TO =
      Parameter.real("to", "Where the last bin ends; it holds this value too.", -LARGEST, LARGEST)
          .orElse(100.0);
  private static final Parameter<Integer> BINS =
      Parameter.whole("bins", "Bins of equal width.", 1, 50).orElse(10);
  private static final Parameter<String> TITLE =
      Parameter.text("title", "The picture's heading.").orElse("Sentences by score");
  private static final Output FIGURE = Output.figure("figure", "An SVG picture.");
  private static final Output COUNTS =
      Output.of("counts", "A line for each bin: its start, a tab and its count.");
  private static final Parameter<Double> VALUE = Parameter.real("value", "", -LARGEST, LARGEST);
  private static final int DECIMALS = 4;
  private static final int WIDTH = 56;
  private static final int HEIGHT = 180;
  private static final int FLOOR = HEIGHT + 50;

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "histogram", 1, "Draws a histogram.", VALUES, FROM, TO, BINS, TITLE, FIGURE, COUNTS);
  }

  @Override
  public void run(Call call) {
    double from = call.get(FROM);
    double to = call.get(TO);
    if (from >= to) {
      throw new InputException("'from' is not below 'to'.", "Widen the range.");
    }
    long[] counts = count(call.get(VALUES), from, to, call.get(BINS));
    long tallest = Math.max(1, Arrays.stream(counts).max().orElseThrow());
    Drawing drawing = new Drawing(call.get(TITLE));
    try (TextWriter table = call.writer(COUNTS)) {
      for (int bin = 0; bin <= counts.length; bin++) {
        String start = Text.number(from + (to - from) * bin / counts.length, DECIMALS);
        double left = WIDTH * (bin + 0.25);
        drawing.centred(left, FLOOR + 18, Drawing.QUIET, start);
        if (bin < counts.length) {
          double height = (double) HEIGHT * counts[bin] / tallest;
          drawing.box(left + 1, FLOOR - height, WIDTH - 2, height, Drawing.BAR);
          drawing.line(left, FLOOR, left + WIDTH, FLOOR, Drawing.QUIET);
          drawing.centred(
              left + WIDTH / 2.0, FLOOR - height - 5, Drawing.INK, Long.toString(counts[bin]));
          table.line(start + "\t" + counts[bin]);
        }
      }
    }
    drawing.write(call, FIGURE);
  }

  private static long[] count(InputFile file, double from, double to, int bins) {
    long[] counts = new long[bins];
    // In decimals, so that 0.3 is in the bin that starts at 0.3.
    BigDecimal start = BigDecimal.valueOf(from);
    BigDecimal range = BigDecimal.valueOf(to).subtract(start);
    try (Cursor<String> lines = Text.lines(file).map(String::strip).open()) {
      for (Optional<String> line = lines.next(); line.isPresent(); line = lines.next()) {
        if (line.get().isEmpty()) {
          continue;
        }
        double value = VALUE.domain().parse(line.get()).orElse(Double.NaN);
        if (!(value >= from && value <= to)) {
          throw InputException.at(
              file.name(),
              lines.line(),
              "Expected a number in the range, but found " + Text.quote(line.get()) + ".",
              "Give a number to a line, and a 'from' and 'to' that hold them all.");
        }
        BigDecimal scaled =
            BigDecimal.valueOf(value).subtract(start).multiply(BigDecimal.valueOf(bins));
        counts[Math.min(bins - 1, scaled.divide(range, 0, RoundingMode.FLOOR).intValue())]++;
      }
    }
    return counts;
  }
}
