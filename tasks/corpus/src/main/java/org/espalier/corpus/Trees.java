package org.espalier.corpus;

import java.util.List;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Source;

/** Reads and writes trees of either kind. */
public final class Trees {
  private static final int SCORE_DECIMALS = 4;

  private Trees() {}

  /** One tree for each sentence: of an n-best list, the best. */
  public static Source<Tree> read(InputFile file) {
    return lists(file, 1).map(list -> list.get(0).value());
  }

  /** One list for each sentence, never empty. A treebank gives lists of one tree. */
  public static Source<List<Scored<Tree>>> lists(InputFile file) {
    return lists(file, Integer.MAX_VALUE);
  }

  /** The first so many trees of each list. The rest are passed over quickly, and not checked. */
  public static Source<List<Scored<Tree>>> lists(InputFile file, int most) {
    return switch (Format.of(file)) {
      case BRACKETS -> Brackets.lists(file, most);
      case CONLLU -> Conllu.lists(file, most);
      case TEXT -> listsOfUnclearKind(file, most);
    };
  }

  /** A file that does not begin as trees usually do is left to the reader that can say most. */
  private static Source<List<Scored<Tree>>> listsOfUnclearKind(InputFile file, int most) {
    try (Cursor<String> lines = new LineReader(file)) {
      String first = lines.next().orElse("").strip();
      if (first.startsWith("(") || Opening.of(file).headerLines() > 0) {
        return Brackets.lists(file, most);
      }
      if (first.isEmpty() || first.startsWith("#") || first.startsWith("1")) {
        return Conllu.lists(file, most);
      }
      throw InputException.at(
          file.name(),
          1,
          "Expected CoNLL-U or bracketed trees, but found " + Text.quote(first) + ".",
          "Give a treebank, or parse the text first.");
    }
  }

  /** A tree's whole record, line ends included. */
  public static String format(Tree tree) {
    return append(new StringBuilder(), tree).toString();
  }

  /** An n-best list's whole record, line ends included. */
  public static String format(List<? extends Scored<? extends Tree>> list) {
    StringBuilder out = new StringBuilder();
    int rank = 0;
    for (Scored<? extends Tree> candidate : list) {
      String score =
          candidate.score() == Double.NEGATIVE_INFINITY
              ? "-Infinity"
              : Text.number(candidate.score(), SCORE_DECIMALS);
      if (candidate.value() instanceof DependencyTree) {
        out.append(Conllu.RANK).append(++rank).append('\n');
        out.append(Conllu.SCORE).append(score).append('\n');
      } else {
        out.append(score).append('\t');
      }
      append(out, candidate.value());
    }
    return out.append(list.get(0).value() instanceof PhraseTree ? "\n" : "").toString();
  }

  private static StringBuilder append(StringBuilder out, Tree tree) {
    return tree instanceof DependencyTree dependencies
        ? Conllu.append(out, dependencies)
        : Brackets.append(out, (PhraseTree) tree).append('\n');
  }
}
