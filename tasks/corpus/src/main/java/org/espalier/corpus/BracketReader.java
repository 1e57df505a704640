package org.espalier.corpus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;

/** Reads bracketed trees, however they are laid out on lines, and groups them into n-best lists. */
final class BracketReader implements Cursor<List<Scored<Tree>>> {
  private static final String VIRTUAL_ROOT = "VROOT";
  private static final Set<String> ROOTS = Set.of("", PhraseTree.ROOT, "TOP", "S1", VIRTUAL_ROOT);
  private static final Pattern SCORE =
      Pattern.compile("-?([0-9]+(\\.[0-9]*)?([eE][-+]?[0-9]+)?|Infinity)");

  /** A phrase that lost its traces, as in {@code (NP )}, is dropped; {@code (dog)} must not be. */
  private static final Pattern CATEGORY = Pattern.compile("([A-Z][A-Z0-9]*([-=;{].*)?)?");

  private static final int END = -1;

  private final Cursor<String> lines;
  private final InputFile file;
  private final Markup markup = new Markup();
  private final int headerLines;
  private final int most;
  private String text = "";
  private int at;
  private boolean passedBlankLine;
  private long listLine;
  private long treeLine;
  private int words;

  /** Passes over so many lines at the start, and keeps at most so many trees of each list. */
  BracketReader(InputFile file, Cursor<String> lines, int headerLines, int most) {
    this.lines = lines;
    this.file = file;
    this.headerLines = headerLines;
    this.most = most;
  }

  @Override
  public Optional<List<Scored<Tree>>> next() {
    return read(most);
  }

  @Override
  public boolean skip() {
    return read(0).isPresent();
  }

  private Optional<List<Scored<Tree>>> read(int wanted) {
    if (peekBetweenTrees() == END || skipsFooter()) {
      return Optional.empty();
    }
    listLine = lines.line();
    List<Scored<Tree>> list = new ArrayList<>();
    boolean scored = peek() != '(';
    do {
      double score = scored ? score() : 0;
      if (list.size() < wanted) {
        list.add(new Scored<>(tree(), score));
      } else {
        skipTree();
      }
      passedBlankLine = false;
    } while (scored && peekBetweenTrees() != END && peek() != '(' && !passedBlankLine);
    return Optional.of(list);
  }

  /**
   * Prose may follow the last tree. Between trees it is an error, as it may stand for a lost one.
   */
  private boolean skipsFooter() {
    if (treeLine == 0
        || "()-0123456789".indexOf(peek()) >= 0
        || !Text.isBlank(text.substring(0, at))) {
      return false;
    }
    long line = lines.line();
    String prose = text;
    while (peekBetweenTrees() != END) {
      if (Markup.isNode(text, at) || text.contains("\t(")) {
        throw notATree(line, prose);
      }
      at = text.length();
    }
    file.warn(
        "The lines from " + line + " on hold no tree, and are ignored: " + Text.quote(prose) + ".");
    return true;
  }

  private InputException notATree(long line, String found) {
    return InputException.at(
        file.name(),
        line,
        "Expected a bracketed tree, but found " + Text.quote(found) + ".",
        "Give trees such as (ROOT (NP (NN word))), with balanced brackets; begin a comment with #.");
  }

  private double score() {
    if (peek() == ')') {
      throw InputException.at(
          file.name(),
          Math.max(treeLine, 1),
          "The tree that begins here has a ')' too many.",
          "Balance its brackets.");
    }
    long line = lines.line();
    String atom = atom();
    if (!SCORE.matcher(atom).matches() || peek() != '(') {
      throw notATree(line, atom);
    }
    return Double.parseDouble(atom);
  }

  private PhraseTree tree() {
    treeLine = lines.line();
    words = 0;
    PhraseTree top = node(1);
    boolean rooted = !top.isPreterminal() && ROOTS.contains(top.label());
    List<PhraseTree> below =
        rooted ? top.children() : holdsWords(top, 1) ? List.of(top) : List.of();
    boolean virtual =
        below.size() == 1
            && !below.get(0).isPreterminal()
            && below.get(0).label().equals(VIRTUAL_ROOT);
    return PhraseTree.phrase(PhraseTree.ROOT, virtual ? below.get(0).children() : below);
  }

  /** A CODE marks a speaker or a page, and an ID beside the top node names the sentence. */
  private static boolean holdsWords(PhraseTree node, int depth) {
    return !node.label().equals("CODE")
        && !(depth == 2 && node.isPreterminal() && node.label().equals("ID"));
  }

  /** SPMRL writes morphology into a tag, as in {@code NN##lem=Hund|case=nom##}. */
  private static String withoutMorphology(String label) {
    int start = label.endsWith("##") ? label.indexOf("##", 1) : -1;
    return start < 0 || start == label.length() - 2 ? label : label.substring(0, start);
  }

  private void skipTree() {
    treeLine = lines.line();
    int depth = 0;
    do {
      if (at == text.length() && peek() == END) {
        throw fault("is not closed", "Balance its brackets.");
      }
      char next = text.charAt(at++);
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
    } while (depth > 0);
  }

  private PhraseTree node(int depth) {
    if (depth > Limits.TREE_DEPTH) {
      throw fault(
          "is past the tree-depth limit of " + Limits.TREE_DEPTH,
          "Check that its brackets balance.");
    }
    at++;
    String label = peek() == END ? "" : withoutMorphology(atom());
    String word = peek() == END ? "" : atom();
    if (!word.isEmpty() && ++words > Limits.SENTENCE_LENGTH) {
      throw fault(
          "is past the sentence-length limit of " + Limits.SENTENCE_LENGTH + " words",
          "Check that its brackets balance.");
    }
    List<PhraseTree> children = new ArrayList<>();
    while (word.isEmpty() && peek() == '(') {
      PhraseTree child = node(depth + 1);
      if ((child.isPreterminal() || !child.children().isEmpty()) && holdsWords(child, depth + 1)) {
        children.add(child);
      }
    }
    if (peek() == END || (depth > 1 && label.isEmpty() && !children.isEmpty())) {
      throw fault("is not closed, or has an inner node without a label", "Balance its brackets.");
    }
    boolean strayWord = word.isEmpty() && children.isEmpty() && !CATEGORY.matcher(label).matches();
    if (peek() != ')' || strayWord) {
      throw fault(
          "has a word without a tag of its own under " + Text.quote(label),
          "Write each word as (TAG word), and brackets in it as -LRB- and -RRB-.");
    }
    at++;
    return word.isEmpty()
        ? PhraseTree.phrase(label, children)
        : PhraseTree.preterminal(label, Brackets.unescape(word));
  }

  /** The text up to the next bracket or space, which may be none. */
  private String atom() {
    int start = at;
    while (at < text.length()
        && text.charAt(at) != '('
        && text.charAt(at) != ')'
        && !Text.isSeparator(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  /** Moves to the next character that is no space, and returns it. */
  private int peek() {
    while (true) {
      for (; at < text.length(); at++) {
        if (!Text.isSeparator(text.charAt(at))) {
          return text.charAt(at);
        }
      }
      if (!nextLine()) {
        return END;
      }
    }
  }

  /** Like {@link #peek}, but also passes over the header, tags and comments. */
  private int peekBetweenTrees() {
    do {
      at = markup.skip(text, at);
      if (at < text.length() && lines.line() > headerLines) {
        return text.charAt(at);
      }
      at = text.length();
    } while (nextLine());
    return END;
  }

  private boolean nextLine() {
    Optional<String> next = lines.next();
    if (next.isPresent()) {
      text = next.get();
      at = 0;
      passedBlankLine |= Text.isBlank(text);
    }
    return next.isPresent();
  }

  private InputException fault(String problem, String remedy) {
    return InputException.at(
        file.name(), treeLine, "The tree that begins here " + problem + ".", remedy);
  }

  @Override
  public long line() {
    return listLine;
  }

  @Override
  public void close() {
    lines.close();
  }
}
