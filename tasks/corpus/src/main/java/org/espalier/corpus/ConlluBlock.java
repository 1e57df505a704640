package org.espalier.corpus;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.espalier.api.InputException;

/** The lines of one CoNLL-U sentence: its words, and the comments that mean something here. */
final class ConlluBlock {
  private static final int COLUMNS_READ = 8;
  private static final Pattern NOT_A_WORD = Pattern.compile("[0-9]+[-.][0-9]+");

  private final String file;
  private final List<String> words = new ArrayList<>();
  private final List<String> upos = new ArrayList<>();
  private final List<String> xpos = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final IntList heads = new IntArrayList();
  private final List<String> rows = new ArrayList<>();
  private final LongArrayList lines = new LongArrayList();
  private final int[] columnEnds = new int[COLUMNS_READ];
  private long firstLine;
  private boolean empty;
  private boolean fallback;
  private boolean alternative;
  private double score;

  private ConlluBlock(String file) {
    this.file = file;
  }

  /** Reads up to the next blank line that ends a sentence, perhaps keeping only its first word. */
  static Optional<ConlluBlock> read(
      ConllLines lines, String file, boolean skipAlternatives, boolean firstWordOnly) {
    ConlluBlock block = new ConlluBlock(file);
    for (Optional<String> next = lines.next(); next.isPresent(); next = lines.next()) {
      String line = next.get();
      if (Text.isBlank(line)) {
        if (block.isSentence()) {
          break;
        }
        continue;
      }
      block.firstLine = block.firstLine == 0 ? lines.line() : block.firstLine;
      block.rows.add(line);
      if (line.charAt(0) == '#') {
        block.addComment(line, lines.line());
        if (skipAlternatives && block.alternative) {
          lines.skipParagraph();
          block = new ConlluBlock(file);
        }
      } else {
        block.addWord(line, lines.line());
        if (firstWordOnly && block.isSentence()) {
          lines.skipParagraph();
          break;
        }
      }
    }
    return block.isSentence() ? Optional.of(block) : Optional.empty();
  }

  /** Whether a comment says that its block is a further candidate for the sentence before. */
  private static boolean marksAlternative(String line) {
    return line.startsWith(Conllu.RANK)
        && !line.substring(Conllu.RANK.length()).strip().equals("1");
  }

  private boolean isSentence() {
    return empty || !words.isEmpty();
  }

  private void addComment(String line, long number) {
    empty |= line.startsWith(Conllu.EMPTY);
    fallback |= line.startsWith(Conllu.FALLBACK);
    alternative |= marksAlternative(line);
    if (line.startsWith(Conllu.SCORE)) {
      try {
        score = Double.parseDouble(line.substring(Conllu.SCORE.length()));
      } catch (NumberFormatException e) {
        throw InputException.at(
            file, number, "The score is not a number.", "Write it as in '# score = -12.5'.");
      }
    }
  }

  private void addWord(String line, long number) {
    findColumns(line);
    String first = column(line, 0);
    int id = Text.digits(first, 0, first.length());
    if (id < 0 && NOT_A_WORD.matcher(first).matches()) {
      return;
    }
    if (id != words.size() + 1) {
      throw InputException.at(
          file,
          number,
          "Expected word number " + (words.size() + 1) + ", but found " + Text.quote(first) + ".",
          "Number the words from 1, and put a blank line between sentences.");
    }
    if (id > Limits.SENTENCE_LENGTH) {
      throw Limits.tooManyWords(file, number, "This sentence");
    }
    String word = column(line, 1);
    if (word.isEmpty()) {
      throw InputException.at(file, number, "The FORM column is empty.", "Give the word.");
    }
    words.add(word);
    upos.add(orNone(column(line, 3)));
    xpos.add(orNone(column(line, 4)));
    String head = column(line, 6);
    heads.add(Text.digits(head, 0, head.length()) - 1);
    labels.add(orNone(column(line, 7)));
    lines.add(number);
  }

  private void findColumns(String line) {
    int end = -1;
    for (int column = 0; column < COLUMNS_READ; column++) {
      end = line.indexOf('\t', end + 1);
      end = end < 0 ? line.length() : end;
      columnEnds[column] = end;
    }
  }

  private String column(String line, int column) {
    return trimmed(line, column == 0 ? 0 : columnEnds[column - 1] + 1, columnEnds[column]);
  }

  /** String.trim would also take control characters, which are part of a token. */
  static String trimmed(String line, int from, int to) {
    while (from < to && line.charAt(from) == ' ') {
      from++;
    }
    while (from < to && line.charAt(to - 1) == ' ') {
      to--;
    }
    return line.substring(from, to);
  }

  private static String orNone(String value) {
    return value.isEmpty() ? Sentence.NO_TAG : value;
  }

  long firstLine() {
    return firstLine;
  }

  boolean isAlternative() {
    return alternative;
  }

  boolean hasWordsOf(ConlluBlock other) {
    return words.equals(other.words);
  }

  Sentence sentence() {
    return new Sentence(words, upos, xpos);
  }

  ConlluSentence whole() {
    return new ConlluSentence(sentence(), rows);
  }

  /** Checks the heads. */
  Scored<Tree> tree() {
    for (int word = 0; word < heads.size(); word++) {
      if (heads.getInt(word) < DependencyTree.ROOT || heads.getInt(word) >= heads.size()) {
        throw InputException.at(
            file,
            lines.getLong(word),
            "The HEAD of " + Text.quote(words.get(word)) + " is not a word of this sentence.",
            "Give a number from 0 to " + heads.size() + ".");
      }
    }
    int[] visitedFrom = new int[heads.size()];
    for (int start = 0; start < heads.size(); start++) {
      int word = start;
      for (; word != DependencyTree.ROOT && visitedFrom[word] == 0; word = heads.getInt(word)) {
        visitedFrom[word] = start + 1;
      }
      if (word != DependencyTree.ROOT && visitedFrom[word] == start + 1) {
        throw InputException.at(
            file,
            lines.getLong(word),
            "The heads form a cycle through " + Text.quote(words.get(word)) + ".",
            "Let every word lead to HEAD 0.");
      }
    }
    return new Scored<>(new DependencyTree(sentence(), heads, labels, fallback), score);
  }
}
