package org.espalier.corpus.internal.bitext;

import java.util.Collection;
import java.util.regex.Pattern;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;

/** Takes the sentence pairs that a reader finds, and writes each side on one line. */
final class Pairs {
  private static final Pattern LINE_BREAK = Pattern.compile("(?:\\R[ \\t]*+)++|\\t");

  final Side source;
  final Side target;
  private final TextWriter sources;
  private final TextWriter targets;
  private final TextWriter docs;
  private long count;
  private long incomplete;

  Pairs(Side source, Side target, TextWriter sources, TextWriter targets, TextWriter docs) {
    this.source = source;
    this.target = target;
    this.sources = sources;
    this.targets = targets;
    this.docs = docs;
  }

  /** A pair without a document is a document of its own. */
  void add(String sourceText, String targetText, String document) {
    count++;
    incomplete += sourceText.isBlank() || targetText.isBlank() ? 1 : 0;
    sources.line(oneLine(sourceText));
    targets.line(oneLine(targetText));
    docs.line(document.isBlank() ? Long.toString(count) : oneLine(document));
  }

  private static String oneLine(String text) {
    return LINE_BREAK.matcher(text.strip()).replaceAll(" ");
  }

  long count() {
    return count;
  }

  long incomplete() {
    return incomplete;
  }

  /** The error for a place that does not name both sides. */
  InputException lacking(InputFile file, long line, String kind, Collection<String> found) {
    return InputException.at(
        file.name(),
        line,
        "Expected a %s for %s and one for %s, but found %s."
            .formatted(
                kind,
                Text.quote(source.name()),
                Text.quote(target.name()),
                found.isEmpty()
                    ? "none"
                    : String.join(", ", found.stream().limit(8).map(Text::quote).toList())),
        "Name two of them with 'from' and 'to'"
            + (kind.equals("column") ? ", by heading or by number." : "."));
  }
}
