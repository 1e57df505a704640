package org.espalier.corpus.internal.bitext;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Source;
import org.espalier.corpus.Text;

/** A bitext with a pair on each row, whose cells are parted by tabs, commas or semicolons. */
final class Table {
  /** A heading may stand below a title, within so many lines. */
  private static final int LINES_SEEN = 20;

  /** Of one row. */
  private static final int MOST_LINES = 100;

  private static final List<Character> DELIMITERS = List.of('\t', ',', ';');
  private static final List<String> DOCUMENT = List.of("doc", "docid", "doc_id", "document");

  private final InputFile file;
  private final Pairs pairs;

  /** Where the cells are. {@code document} is -1 if there is no such column. */
  private record Layout(
      char delimiter, int linesAbove, int width, int source, int target, int document) {}

  Table(InputFile file, Pairs pairs) {
    this.file = file;
    this.pairs = pairs;
  }

  void read() {
    List<String> start = new ArrayList<>();
    Text.lines(file).first(line -> start.add(line) && start.size() == LINES_SEEN);
    Layout layout = headed(start).orElseGet(() -> unheaded(start));
    boolean quoted = layout.delimiter != '\t' || isQuoted(layout);
    rows(layout, quoted, (cells, line) -> add(layout, cells, line));
  }

  private Optional<Layout> headed(List<String> start) {
    if (pairs.source.column().isPresent() && pairs.target.column().isPresent()) {
      return Optional.empty();
    }
    for (int line = 0; line < start.size(); line++) {
      for (char delimiter : DELIMITERS) {
        List<String> headings = cells(start.get(line), delimiter);
        int source = pairs.source.column().orElse(pairs.source.among(headings));
        int target = pairs.target.column().orElse(pairs.target.among(headings));
        if (source >= 0
            && target >= 0
            && source != target
            && Math.max(source, target) < headings.size()) {
          int document =
              IntStream.range(0, headings.size())
                  .filter(at -> DOCUMENT.contains(Text.lowerCase(headings.get(at).strip())))
                  .findFirst()
                  .orElse(-1);
          return Optional.of(
              new Layout(delimiter, line + 1, headings.size(), source, target, document));
        }
      }
    }
    return Optional.empty();
  }

  /** Takes the first delimiter that parts most lines into as many cells as the first. */
  private Layout unheaded(List<String> start) {
    List<String> lines = start.stream().filter(line -> !line.isBlank()).toList();
    for (char delimiter : lines.isEmpty() ? List.<Character>of() : DELIMITERS) {
      List<String> first = cells(lines.get(0), delimiter);
      long alike =
          lines.stream().filter(line -> cells(line, delimiter).size() == first.size()).count();
      if (first.size() < 2 || 2 * alike <= lines.size()) {
        continue;
      }
      boolean numbered = pairs.source.column().isPresent() && pairs.target.column().isPresent();
      int source = pairs.source.column().orElse(0);
      int target = pairs.target.column().orElse(1);
      // Without numbers, any first row might be a heading that names other things.
      if (!numbered || Math.max(source, target) >= first.size()) {
        throw pairs.lacking(file, start.indexOf(lines.get(0)) + 1, "column", first);
      }
      return new Layout(delimiter, 0, first.size(), source, target, -1);
    }
    throw InputException.in(
        file.name(),
        "Expected a table, JSON lines, TMX or WMT's XML, but found text with one column or none.",
        "If each language has its own file, give both, the source first.");
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private static List<String> cells(String line, char delimiter) {
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      return List.of(line.split(String.valueOf(delimiter), -1));
    }
  }

  /**
   * A corpus's tabs have quotation marks as text, and a spreadsheet's have them around cells. The
   * second is taken if it fits every row, and something shows it: a doubled mark, a cell of several
   * lines, or marks around every cell.
   */
  private boolean isQuoted(Layout layout) {
    boolean[] fits = {true};
    boolean[] severalLines = {false};
    try {
      rows(
          layout,
          true,
          (cells, line) -> {
            fits[0] &= cells.size() == layout.width;
            severalLines[0] |=
                cells.stream().anyMatch(cell -> cell.contains("\n") && !cell.contains("\t"));
          });
    } catch (InputException e) {
      return false;
    }
    Source<String> lines = Text.lines(file);
    return fits[0]
        && (severalLines[0]
            || lines.first(line -> line.contains("\"\"")).isPresent()
            || lines
                .mapIndexed(
                    (line, index) ->
                        index < layout.linesAbove || line.isBlank() || line.contains("\"\t\""))
                .first(enclosed -> !enclosed)
                .isEmpty());
  }

  /** Gives each row that is not blank, with the line on which it begins. */
  private void rows(Layout layout, boolean quoted, BiConsumer<List<String>, Long> sink) {
    try (Cursor<String> lines = Text.lines(file).open(layout.linesAbove, Long.MAX_VALUE)) {
      for (Optional<String> line = lines.next(); line.isPresent(); line = lines.next()) {
        long first = lines.line();
        List<String> cells =
            quoted && line.get().contains("\"")
                ? quotedRow(line.get(), lines, layout.delimiter)
                : List.of(line.get().split(String.valueOf(layout.delimiter), -1));
        if (!cells.stream().allMatch(String::isBlank)) {
          sink.accept(cells, first);
        }
      }
    }
  }

  /** Takes more lines while a quoted cell is open. */
  private List<String> quotedRow(String start, Cursor<String> lines, char delimiter) {
    long first = lines.line();
    StringBuilder row = new StringBuilder(start);
    while (lines.line() - first < MOST_LINES) {
      try (CSVParser parser = CSVParser.parse(row.toString(), format(delimiter))) {
        return parser.getRecords().stream().flatMap(CSVRecord::stream).toList();
      } catch (IOException | UncheckedIOException e) {
        Optional<String> more = lines.next();
        if (more.isEmpty()) {
          break;
        }
        row.append('\n').append(more.get());
      }
    }
    throw InputException.at(
        file.name(),
        first,
        "A cell begins with a quotation mark, but does not end with one within "
            + MOST_LINES
            + " lines.",
        "Put marks around the whole cell, and double those inside it.");
  }

  private void add(Layout layout, List<String> cells, long line) {
    if (cells.size() <= Math.max(layout.source, layout.target)
        || !cells.stream().skip(layout.width).allMatch(String::isBlank)) {
      throw InputException.at(
          file.name(),
          line,
          "Expected " + layout.width + " cells, but found " + cells.size() + ".",
          layout.delimiter == '\t'
              ? "Put one tab between cells, and none inside them."
              : "Put quotation marks around a cell that holds '" + layout.delimiter + "'.");
    }
    boolean hasDocument = layout.document >= 0 && layout.document < cells.size();
    pairs.add(
        cells.get(layout.source),
        cells.get(layout.target),
        hasDocument ? cells.get(layout.document) : "");
  }
}
