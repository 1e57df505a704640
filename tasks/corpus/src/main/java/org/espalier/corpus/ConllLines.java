package org.espalier.corpus;

import java.util.Optional;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;

/** The lines of a file in any {@link ConllLayout}, checked, with CoNLL-U's order of columns. */
final class ConllLines implements Cursor<String> {
  private final InputFile file;
  private final LineReader lines;
  private ConllLayout layout;
  private boolean standard;
  private int words;

  ConllLines(InputFile file, LineReader lines, ConllLayout layout) {
    this.file = file;
    this.lines = lines;
    this.layout = layout;
    standard = layout.isStandard();
  }

  @Override
  public Optional<String> next() {
    return lines.next().map(this::standardised);
  }

  /** Passes over lines up to and including a blank one, without checking them. */
  void skipParagraph() {
    lines.skipParagraph();
    words = 0;
  }

  private String standardised(String line) {
    if (Text.isBlank(line)) {
      words = 0;
      return line;
    }
    // Where FORM comes first, a word may begin like a comment.
    if (line.charAt(0) == '#'
        && (standard || !layout.allows(columns(line)) || columns(line) == 1)) {
      return line.contains("global.columns") ? declare(line) : line;
    }
    requireColumns(line);
    if (standard) {
      return line;
    }
    String[] cells = line.split("\t", -1);
    if (layout.hasTwoHeads(cells)) {
      file.warn("It has gold and predicted heads. HEAD is read; for PHEAD, fill HEAD with '_'.");
    }
    return layout.toConllu(cells, ++words);
  }

  private String declare(String comment) {
    layout = ConllLayout.declared(comment).orElse(layout);
    standard = layout.isStandard();
    if (!layout.columns().contains("FORM")) {
      throw InputException.at(
          file.name(), line(), "No column is called FORM.", "Name the column of the words.");
    }
    return standard
        ? comment
        : ConllLayout.DECLARATION + String.join(" ", ConllLayout.CONLLU.columns());
  }

  /** Empty columns at the end of a line need not count. */
  private void requireColumns(String line) {
    int found = columns(line);
    for (int count = found, end = line.length(); !layout.allows(count); count--) {
      int tab = line.lastIndexOf('\t', end - 1);
      if (tab < 0 || !Text.isBlank(line.substring(tab, end))) {
        throw InputException.at(
            file.name(),
            line(),
            "Expected a %s line of %s columns, but found %s in %s."
                .formatted(
                    layout.name(),
                    (layout.open() ? "at least " : "") + layout.columns().size(),
                    found,
                    Text.quote(line)),
            "Put one tab between columns, and none inside them.");
      }
      end = tab;
    }
  }

  private static int columns(String line) {
    int count = 1;
    for (int at = line.indexOf('\t'); at >= 0; at = line.indexOf('\t', at + 1)) {
      count++;
    }
    return count;
  }

  @Override
  public long line() {
    return lines.line();
  }

  @Override
  public void close() {
    lines.close();
  }
}
