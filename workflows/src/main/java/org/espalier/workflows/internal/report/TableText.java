package org.espalier.workflows.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.espalier.api.Domain;
import org.jspecify.annotations.Nullable;

/** Writes a table for a terminal, and as Markdown and CSV. Users' text stays text. */
final class TableText {
  private static final Pattern MARKDOWN_SPECIAL = Pattern.compile("[\\\\`*_|<\\[\\]&$~#]");

  private TableText() {}

  static String plain(Sheet sheet) {
    List<List<String>> lines =
        padded(
            sheet,
            TableText::oneLine,
            box ->
                oneLine(box.text())
                    + (box.label() ? "" : box.mark() + " ".repeat(2 - box.mark().length())));
    lines.add(1, lines.get(0).stream().map(name -> "-".repeat(width(name))).toList());
    String body =
        lines.stream()
            .map(line -> String.join("  ", line).stripTrailing() + "\n")
            .collect(joining());
    return sheet.title()
        + "\n\n"
        + body
        + (sheet.note().isEmpty() ? "" : "\n" + sheet.note() + "\n");
  }

  static String markdown(Sheet sheet) {
    List<List<String>> lines =
        padded(
            sheet,
            TableText::markdown,
            box ->
                (box.bold() ? "**" + markdown(box.text()) + "**" : markdown(box.text()))
                    + markdown(box.mark()));
    List<String> rule = new ArrayList<>();
    lines
        .get(0)
        .forEach(
            name ->
                rule.add(
                    "-".repeat(Math.max(1, width(name) - 1))
                        + (rule.size() < sheet.labelColumns() ? "-" : ":")));
    lines.add(1, rule);
    String body =
        lines.stream().map(line -> "| " + String.join(" | ", line) + " |\n").collect(joining());
    return body + (sheet.note().isEmpty() ? "" : "\n" + markdown(sheet.note()) + "\n");
  }

  private static String markdown(String text) {
    return MARKDOWN_SPECIAL.matcher(oneLine(text)).replaceAll("\\\\$0");
  }

  static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** The header and the rows, with each column at one width. */
  static List<List<String>> padded(
      Sheet sheet, UnaryOperator<String> heading, Function<Sheet.Box, String> cell) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(new ArrayList<>(sheet.header().stream().map(heading).toList()));
    sheet.rows().forEach(row -> lines.add(new ArrayList<>(row.stream().map(cell).toList())));
    for (int column = 0; column < sheet.header().size(); column++) {
      int widest = 0;
      for (List<String> line : lines) {
        widest = Math.max(widest, width(line.get(column)));
      }
      for (List<String> line : lines) {
        String gap = " ".repeat(widest - width(line.get(column)));
        line.set(
            column,
            column < sheet.labelColumns() ? line.get(column) + gap : gap + line.get(column));
      }
    }
    return lines;
  }

  /** Chinese, Japanese and Korean characters take two columns. */
  static int width(String text) {
    return text.codePoints().map(point -> point >= 0x2e80 && point <= 0xd7a3 ? 2 : 1).sum();
  }

  /**
   * Full-precision numbers, with p-values, spreads and the paper's figures in their own columns.
   */
  static String csv(Results.Filled table) {
    Map<String, Function<Results.Cell, @Nullable Object>> extras = new LinkedHashMap<>();
    extras.put(" sd", Results.Cell::spread);
    extras.put(" p", Results.Cell::p);
    extras.put(" (paper)", Results.Cell::paper);
    List<String> header = new ArrayList<>(table.axes());
    List<Function<Results.Row, Optional<?>>> fields = new ArrayList<>();
    table.axes().forEach(axis -> fields.add(row -> Optional.ofNullable(row.axes().get(axis))));
    for (String axis : table.axes()) {
      if (table.rows().stream().anyMatch(row -> row.labels().containsKey(axis))) {
        header.add(axis + " label");
        fields.add(row -> Optional.of(row.shown(axis)));
      }
    }
    for (String column : table.columns()) {
      header.add(column);
      fields.add(
          row ->
              Optional.ofNullable(row.cells().get(column))
                  .<Object>map(cell -> cell.value() == null ? cell.text() : cell.value()));
      extras.forEach(
          (suffix, part) -> {
            if (Sheet.has(table, column, part)) {
              header.add(column + suffix);
              fields.add(row -> Optional.ofNullable(row.cells().get(column)).map(part));
            }
          });
    }
    StringBuilder csv =
        new StringBuilder(header.stream().map(TableText::csvField).collect(joining(",")))
            .append('\n');
    for (Results.Row row : table.rows()) {
      csv.append(
              fields.stream()
                  .map(field -> field.apply(row).map(TableText::csvField).orElse(""))
                  .collect(joining(",")))
          .append('\n');
    }
    return csv.toString();
  }

  private static String csvField(Object value) {
    if (value instanceof Double number) {
      return new Domain.Real(0, 0).format(number);
    }
    String text = value.toString();
    // The apostrophe keeps a spreadsheet from taking the text for a formula.
    String inert =
        text.matches("(?s)[-=+@\t\r].*") && !text.matches("[-+][0-9.]+") ? "'" + text : text;
    return inert.matches("(?s).*[,;\"\t\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
