package org.espalier.corpus;

import java.util.regex.Pattern;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;

/** The formats that hold sentences. A file's first lines tell which it is; its name does not. */
public enum Format {
  TEXT("plain text"),
  CONLLU("dependency trees (CoNLL-U)"),
  BRACKETS("bracketed trees");

  private static final int LINES_SEEN = 200;

  /** A word's line, also with spaces for some or all of its tabs; or a comment of CoNLL-U. */
  private static final Pattern CONLLU_LINE =
      Pattern.compile(
          "[0-9]+([-.][0-9]+)?( [^\t ]*)?(\t[^\t]*){7}"
              + "|(?=.* _( |$))1( +\\S+){5} +[0-9]+( +\\S+){3} *$"
              + "|# *(sent_id|text|rank|empty|newdoc id|global\\.columns) *=");

  private final String description;

  Format(String description) {
    this.description = description;
  }

  /** An empty file is text. */
  public static Format of(InputFile file) {
    try (Cursor<String> lines = new LineReader(file)) {
      for (int seen = 0; seen < LINES_SEEN; seen++) {
        String line = lines.next().orElse("");
        if (CONLLU_LINE.matcher(line).lookingAt()) {
          return line.startsWith("#") && Opening.of(file).isTreebank() ? BRACKETS : CONLLU;
        }
        if (!line.startsWith("#") && !Text.isBlank(line)) {
          break;
        }
      }
    }
    return Opening.of(file).isTreebank() ? BRACKETS : TEXT;
  }

  /** Throws an {@link InputException} if the file is plainly in another format of trees. */
  void refuseOthers(InputFile file) {
    Format found = of(file);
    if (found != this && found != TEXT) {
      throw InputException.in(
          file.name(),
          "Expected " + description + ", but found " + found.description + ".",
          "Give a file of the expected kind.");
    }
  }

  public String description() {
    return description;
  }
}
