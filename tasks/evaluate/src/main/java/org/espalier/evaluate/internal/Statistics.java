package org.espalier.evaluate.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.zip.CRC32C;
import org.espalier.api.Call;
import org.espalier.api.Field;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.Score;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;
import org.espalier.evaluate.Metric;

/**
 * The output {@code statistics}: a header that says what was measured, and a row of numbers for
 * each sentence.
 *
 * @param signature the metric's name, options and version
 * @param reference a checksum of the reference's lines
 */
record Statistics(Metric metric, String signature, String reference, double[][] rows) {
  static final Output OUTPUT =
      Output.of("statistics", "The statistics of each sentence, for the task compare.");

  private static final String MAGIC = "# espalier statistics ";
  private static final String FORMAT = "1";
  private static final String SIGNATURE = "# signature = ";
  private static final String REFERENCE = "# reference = ";
  private static final String SENTENCES = "# sentences = ";
  private static final int HEADER_LINES = 5;
  private static final int DECIMALS = 9;
  private static final String REMEDY = "Give a file that evaluate wrote, unchanged.";

  /** Rounds the rows as the file will, so that a test gives the same result from either. */
  static Statistics of(
      Metric metric, List<String> options, List<InputFile> references, List<double[]> rows) {
    for (double[] row : rows) {
      for (int column = 0; column < row.length; column++) {
        if (row[column] != Math.rint(row[column])) {
          row[column] = Double.parseDouble(format(row[column]));
        }
      }
    }
    StringJoiner signature = new StringJoiner("|").add(metric.declaration().name());
    options.forEach(signature::add);
    signature.add(version(metric));
    return new Statistics(
        metric, signature.toString(), checksum(references), rows.toArray(new double[0][]));
  }

  private static String version(Metric metric) {
    return "version:" + metric.declaration().version();
  }

  /** The same for any encoding, line end, compression and order of the files. */
  private static String checksum(List<InputFile> references) {
    List<String> checksums = new ArrayList<>();
    for (InputFile file : references) {
      CRC32C checksum = new CRC32C();
      Text.lines(file)
          .forEach(
              line -> {
                checksum.update(line.getBytes(UTF_8));
                checksum.update('\n');
              });
      checksums.add(HexFormat.of().toHexDigits((int) checksum.getValue()));
    }
    Collections.sort(checksums);
    return String.join(" ", checksums);
  }

  /** The scores that a metric declares. */
  static List<Score> scores(Metric metric) {
    List<Score> scores = new ArrayList<>();
    for (Field field : metric.declaration().fields()) {
      if (field instanceof Score score) {
        scores.add(score);
      }
    }
    return scores;
  }

  /** Reports the metric's scores and signature, and writes the file. */
  void report(Call call) {
    double[] sums = new double[metric.columns().size()];
    try (TextWriter out = call.writer(OUTPUT)) {
      out.line(MAGIC + FORMAT);
      out.line(SIGNATURE + signature);
      out.line(REFERENCE + reference);
      out.line(SENTENCES + rows.length);
      out.line(String.join("\t", metric.columns()));
      for (double[] row : rows) {
        StringJoiner line = new StringJoiner("\t");
        for (int column = 0; column < row.length; column++) {
          line.add(format(row[column]));
          sums[column] += row[column];
        }
        out.line(line.toString());
      }
    }
    for (Score score : scores(metric)) {
      call.set(score, metric.aggregate(score.name(), sums));
    }
    call.note("signature", signature);
  }

  private static String format(double value) {
    return value == Math.rint(value) ? Long.toString((long) value) : Text.number(value, DECIMALS);
  }

  static Statistics read(InputFile file) {
    List<String> lines = Text.lines(file).toList();
    String format = header(file, lines, 0, MAGIC);
    if (!format.equals(FORMAT)) {
      throw InputException.in(
          file.name(),
          "Expected statistics of format " + FORMAT + ", but found " + Text.quote(format) + ".",
          "Run evaluate again.");
    }
    String signature = header(file, lines, 1, SIGNATURE);
    Metric metric = Metric.CHOICE.variants().get(signature.replaceFirst("\\|.*", ""));
    if (metric == null || !signature.endsWith("|" + version(metric))) {
      throw InputException.at(
          file.name(),
          2,
          "This Espalier has no such metric or version: " + Text.quote(signature) + ".",
          "Run evaluate again.");
    }
    String reference = header(file, lines, 2, REFERENCE);
    String promised = header(file, lines, 3, SENTENCES);
    header(file, lines, 4, String.join("\t", metric.columns()));
    double[][] rows = new double[lines.size() - HEADER_LINES][];
    if (rows.length == 0 || !promised.equals(Integer.toString(rows.length))) {
      throw InputException.in(
          file.name(),
          "Expected " + Text.quote(promised) + " sentences, but found " + rows.length + ".",
          REMEDY);
    }
    int columns = metric.columns().size();
    Arrays.setAll(rows, row -> row(file, lines, HEADER_LINES + row, columns));
    return new Statistics(metric, signature, reference, rows);
  }

  private static String header(InputFile file, List<String> lines, int index, String start) {
    String line = index < lines.size() ? lines.get(index) : "";
    if (!line.startsWith(start)) {
      throw InputException.at(
          file.name(),
          index + 1,
          "Expected the header of a statistics file, but found " + Text.quote(line) + ".",
          REMEDY);
    }
    return line.substring(start.length()).strip();
  }

  private static double[] row(InputFile file, List<String> lines, int index, int columns) {
    double[] row = Text.split(lines.get(index)).stream().mapToDouble(Statistics::parse).toArray();
    if (row.length != columns || !Arrays.stream(row).allMatch(Double::isFinite)) {
      throw InputException.at(file.name(), index + 1, "Expected " + columns + " numbers.", REMEDY);
    }
    return row;
  }

  private static double parse(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
