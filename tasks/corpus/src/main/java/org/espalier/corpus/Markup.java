package org.espalier.corpus;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Passes over the SGML tags and comments that treebanks have between their trees. */
final class Markup {
  /** A tree's first node, as opposed to a remark in parentheses such as {@code (C) 1995}. */
  private static final Pattern NODE =
      Pattern.compile("\\s*+\\(\\s*+(\\(|\\)|$|[A-Z][A-Z0-9$=-]*+(\\s|$)|[^\\s()]++\\s*+\\()");

  private static final Pattern TAGS = Pattern.compile("(\\s*+<[^<>]*+>)++\\s*+");
  private static final Pattern COMMENT = Pattern.compile("[#%;*]|//");
  private static final Pattern BLOCK_START = Pattern.compile("/~?\\*|<!--");
  private static final Pattern BLOCK_END = Pattern.compile("\\*~?/|-->");

  private boolean inBlockComment;

  /** The first position from a given one that holds no space or markup; or the line's length. */
  int skip(String line, int from) {
    int at = from;
    while (at < line.length() && Text.isSeparator(line.charAt(at))) {
      at++;
    }
    if (at == line.length() || (line.charAt(at) == '(' && !inBlockComment)) {
      return at;
    }
    if (inBlockComment || startsWith(BLOCK_START, line, at)) {
      inBlockComment = !BLOCK_END.matcher(line).find(at);
      return line.length();
    }
    Matcher tags = TAGS.matcher(line).region(at, line.length());
    if (tags.lookingAt()) {
      return isNode(line, tags.end()) ? tags.end() : line.length();
    }
    return startsWith(COMMENT, line, at) ? line.length() : at;
  }

  static boolean isNode(String line, int at) {
    return startsWith(NODE, line, at);
  }

  private static boolean startsWith(Pattern pattern, String line, int at) {
    return pattern.matcher(line).region(at, line.length()).lookingAt();
  }
}
