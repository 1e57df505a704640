package org.espalier.corpus;

import java.util.List;
import org.espalier.api.InputFile;
import org.espalier.api.Source;

/**
 * Bracketed trees. Labels and empty elements are kept as they are, and the root becomes {@code
 * ROOT}. An n-best list has a score and a tab before each tree, and ends with a blank line.
 */
public final class Brackets {
  private Brackets() {}

  /** One tree for each sentence: of an n-best list, the best. */
  public static Source<PhraseTree> read(InputFile file) {
    return lists(file, 1).map(list -> (PhraseTree) list.get(0).value());
  }

  /** The trees of each sentence, best first. */
  public static Source<List<PhraseTree>> candidates(InputFile file) {
    return lists(file, Integer.MAX_VALUE)
        .map(list -> list.stream().map(entry -> (PhraseTree) entry.value()).toList());
  }

  static Source<List<Scored<Tree>>> lists(InputFile file, int most) {
    Format.BRACKETS.refuseOthers(file);
    int header = Opening.of(file).headerLines();
    if (header > 0) {
      file.warn("The text before its first tree, on line " + (header + 1) + ", is ignored.");
    }
    return Compact.source(file, (lines, index) -> new BracketReader(file, lines, header, most));
  }

  /** A tree on one line, without the line's end. */
  public static String format(PhraseTree tree) {
    return append(new StringBuilder(), tree).toString();
  }

  static StringBuilder append(StringBuilder out, PhraseTree node) {
    out.append('(').append(escape(node.label()));
    if (node.isPreterminal()) {
      out.append(' ').append(escape(node.word()));
    }
    for (PhraseTree child : node.children()) {
      append(out.append(' '), child);
    }
    return out.append(')');
  }

  /** A word or label as it is written in a tree. */
  public static String escape(String word) {
    for (int at = 0; at < word.length(); at++) {
      char letter = word.charAt(at);
      if (letter == ' ' || letter == '(' || letter == ')') {
        return Text.unbroken(word).replace("(", "-LRB-").replace(")", "-RRB-");
      }
    }
    return word;
  }

  static String unescape(String word) {
    return word.replace("-LRB-", "(").replace("-RRB-", ")");
  }
}
