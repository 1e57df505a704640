package org.espalier.corpus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.espalier.api.InputFile;
import org.espalier.api.Source;

/**
 * A sentence with all that CoNLL-U says about it, which a parser's tree can be put into.
 *
 * @param lines its comments and rows, without the blank line; none if it came from another format
 */
public record ConlluSentence(Sentence sentence, List<String> lines) {
  private static final String TEXT = "# text = ";
  private static final String NO_SPACE = "SpaceAfter=No";
  private static final int COLUMNS = 10;
  private static final int FORM = 1;
  private static final int UPOS = 3;
  private static final int XPOS = 4;
  private static final int HEAD = 6;
  private static final int DEPREL = 7;
  private static final int DEPS = 8;
  private static final int MISC = 9;

  /** These say something about the earlier tree. */
  private static final List<String> OF_THE_TREE =
      List.of(Conllu.RANK, Conllu.SCORE, Conllu.EMPTY, Conllu.FALLBACK);

  /** Reads text or a treebank. CoNLL-U need have no heads. */
  public static Source<ConlluSentence> read(InputFile file) {
    return Format.of(file) == Format.CONLLU
        ? Conllu.blocks(file, 1).map(blocks -> blocks.get(0).whole())
        : Sentence.read(file).map(sentence -> new ConlluSentence(sentence, List.of()));
  }

  /** A tokenised raw sentence, with the comments that Universal Dependencies asks for. */
  public static ConlluSentence of(long number, List<Token> tokens) {
    List<String> lines =
        new ArrayList<>(List.of("# sent_id = " + number, TEXT + Token.text(tokens)));
    int done = 0;
    for (Token token : tokens) {
      String misc = token.spaceAfter() ? "_" : NO_SPACE;
      if (token.words().size() > 1) {
        lines.add(row((done + 1) + "-" + (done + token.words().size()), token.form(), misc));
        misc = "_";
      }
      for (String word : token.words()) {
        lines.add(row(Integer.toString(++done), word, misc));
      }
    }
    return new ConlluSentence(Sentence.untagged(Token.allWords(tokens)), lines);
  }

  private static String row(String id, String form, String misc) {
    return id + "\t" + form + "\t_".repeat(MISC - FORM - 1) + "\t" + misc;
  }

  /** The tokens, spaced as in the comment {@code text} if that has them, or else as MISC says. */
  public List<Token> tokens() {
    List<Token> tokens = new ArrayList<>();
    int done = 0;
    for (String line : lines) {
      String[] cells = cells(line);
      String[] range = cells[0].split("-", 2);
      int last = Math.min(number(range[range.length - 1]), sentence.size());
      if (number(range[0]) == done + 1 && last > done) {
        boolean spaced = !List.of(cells[MISC].split("\\|", -1)).contains(NO_SPACE);
        tokens.add(new Token(cells[FORM], sentence.words().subList(done, last), spaced));
        done = last;
      }
    }
    return lines.stream()
        .filter(line -> line.startsWith(TEXT))
        .findFirst()
        .flatMap(line -> spacedAsIn(line.substring(TEXT.length()).strip(), tokens))
        .orElse(tokens);
  }

  private static Optional<List<Token>> spacedAsIn(String text, List<Token> tokens) {
    List<Token> spaced = new ArrayList<>();
    int at = 0;
    for (Token token : tokens) {
      if (!text.startsWith(token.form(), at)) {
        return Optional.empty();
      }
      int end = at + token.form().length();
      at = end;
      while (at < text.length() && Character.isSpaceChar(text.charAt(at))) {
        at++;
      }
      spaced.add(new Token(token.form(), token.words(), at > end || at == text.length()));
    }
    return Optional.of(spaced);
  }

  /**
   * The whole record of a tree of this sentence. A dependency tree replaces the tags, the heads and
   * the labels. Enhanced dependencies and their empty nodes would contradict it, and are left out.
   */
  public String format(Tree parsed) {
    if (lines.isEmpty() || !(parsed instanceof DependencyTree tree) || tree.size() == 0) {
      return Trees.format(parsed);
    }
    StringBuilder out = new StringBuilder();
    String flag = tree.fallback() ? Conllu.FALLBACK + "\n" : "";
    for (String line : lines) {
      if (line.startsWith("#")) {
        out.append(OF_THE_TREE.stream().anyMatch(line::startsWith) ? "" : line + "\n");
        continue;
      }
      String[] cells = cells(line);
      int word = number(cells[0]) - 1;
      if (word >= 0) {
        cells[UPOS] = tree.sentence().upos().get(word);
        cells[XPOS] = tree.sentence().xpos().get(word);
        cells[HEAD] = Integer.toString(tree.head(word) + 1);
        cells[DEPREL] = tree.label(word);
        cells[DEPS] = "_";
      }
      if (!cells[0].contains(".")) {
        out.append(flag).append(String.join("\t", cells)).append('\n');
        flag = "";
      }
    }
    return out.append('\n').toString();
  }

  /** Ten cells, none of them empty. */
  private static String[] cells(String line) {
    String[] cells = new String[COLUMNS];
    int start = 0;
    for (int column = 0; column < COLUMNS; column++) {
      int tab = line.indexOf('\t', start);
      int end = tab < 0 ? line.length() : tab;
      String cell = ConlluBlock.trimmed(line, start, end);
      cells[column] = cell.isEmpty() ? "_" : cell;
      start = Math.min(end + 1, line.length());
    }
    return cells;
  }

  private static int number(String id) {
    return Text.digits(id, 0, id.length());
  }
}
