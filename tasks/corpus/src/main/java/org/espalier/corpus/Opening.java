package org.espalier.corpus;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.espalier.api.Cursor;
import org.espalier.api.InputFile;

/**
 * What the first lines of a file show of bracketed trees.
 *
 * @param headerLines the lines before the first tree, if some of them are prose; or else 0
 * @param isTreebank whether the file begins with a tree, is mostly trees, or has only trees after a
 *     notice of copyright
 */
record Opening(int headerLines, boolean isTreebank) {
  private static final int LINES_SEEN = 500;
  private static final int CHARACTERS_SEEN = 200;
  private static final Pattern NOTICE =
      Pattern.compile("(?i)copyright|licen[cs]e|©|\\(c\\) *[0-9]");

  /** Tokenised text has a space after a bracket, so two opening brackets are not enough. */
  private static final Pattern TREE_START =
      Pattern.compile(
          "\\s*+(\\(\\)\\s++)*+" // failed parses
              + "(-?[0-9][-+0-9.eE]*+\\s++|-Infinity\\s++)?" // a score
              + "\\((ROOT\\)|\\s*+V?ROOT\\s*+\\(|\\s*+[^\\s()]*+\\s*+\\((\\)|[^\\s()]++[\\s(]))");

  static Opening of(InputFile file) {
    List<String> lines = withoutMarkup(file);
    int first = -1;
    int treeLines = 0;
    int proseBefore = 0;
    int proseAfter = 0;
    boolean notice = false;
    boolean certain = false;
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at);
      if (line.isEmpty()) {
        continue;
      }
      boolean tree = startsTree(lines, at);
      if (tree && first < 0 && proseBefore == 0) {
        return new Opening(0, true);
      }
      certain |= tree;
      if (tree || Markup.isNode(line, 0) || (first >= 0 && line.matches("[()].*"))) {
        first = first < 0 ? at : first;
        treeLines++;
      } else if (first < 0) {
        proseBefore++;
        notice |= NOTICE.matcher(line).find();
      } else {
        proseAfter++;
      }
    }
    return new Opening(
        certain && proseBefore > 0 ? first : 0,
        certain && (treeLines >= proseBefore + proseAfter || (notice && proseAfter == 0)));
  }

  /** The beginning of each line. */
  private static List<String> withoutMarkup(InputFile file) {
    List<String> starts = new ArrayList<>();
    Markup markup = new Markup();
    try (Cursor<String> lines = new LineReader(file)) {
      while (starts.size() < LINES_SEEN) {
        String line = lines.next().orElse("");
        int from = markup.skip(line, 0);
        starts.add(line.substring(from, Math.min(line.length(), from + 5 * CHARACTERS_SEEN)));
      }
    }
    return starts;
  }

  private static boolean startsTree(List<String> lines, int first) {
    if ("(-0123456789".indexOf(lines.get(first).charAt(0)) < 0) {
      return false;
    }
    StringBuilder start = new StringBuilder();
    for (int at = first; at < lines.size() && start.length() < CHARACTERS_SEEN; at++) {
      start.append(lines.get(at)).append(' ');
    }
    return TREE_START.matcher(start).lookingAt();
  }
}
