package org.espalier.corpus.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Source;
import org.espalier.corpus.Conllu;
import org.espalier.corpus.Format;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;

/** Each sentence of a file as text that can be written back, line ends included. */
final class Records {
  private Records() {}

  /** Text and CoNLL-U stay as they are, with all columns and comments. A tree takes one line. */
  static Source<String> read(InputFile file) {
    return switch (Format.of(file)) {
      case TEXT -> lines(file);
      case BRACKETS -> brackets(file, tree -> tree);
      case CONLLU ->
          new Source<>(file.name(), () -> new Blocks(file)).countedBy(Sentence.read(file)::count);
    };
  }

  static Source<String> lines(InputFile file) {
    return Text.lines(file).map(line -> line + "\n");
  }

  /** The cells between the tabs of each line that is not blank. The first so many need text. */
  static List<String[]> table(InputFile file, int columns) {
    List<String[]> rows = new ArrayList<>();
    long number = 0;
    for (String line : Text.lines(file).toList()) {
      number++;
      String[] cells = line.split("\t", -1);
      if (cells.length >= columns && Stream.of(cells).limit(columns).noneMatch(String::isBlank)) {
        rows.add(cells);
      } else if (!line.isBlank()) {
        throw InputException.at(
            file.name(),
            number,
            "Expected " + columns + " columns, but found " + Text.quote(line) + ".",
            "Separate the columns by tabs, and leave none empty.");
      }
    }
    return rows;
  }

  /** The records of bracketed trees or n-best lists, with each tree changed. */
  static Source<String> brackets(InputFile file, UnaryOperator<Tree> change) {
    return Trees.lists(file)
        .map(
            list -> {
              List<Scored<Tree>> changed =
                  list.stream()
                      .map(tree -> new Scored<>(change.apply(tree.value()), tree.score()))
                      .toList();
              return list.size() == 1 && list.get(0).score() == 0
                  ? Trees.format(changed.get(0).value())
                  : Trees.format(changed);
            });
  }

  /** Cuts the lines where the CoNLL-U reader, which also checks them, sees a sentence begin. */
  private static final class Blocks implements Cursor<String> {
    private final Cursor<Sentence> sentences;
    private final Cursor<String> lines;
    private boolean more;
    private long line;

    Blocks(InputFile file) {
      sentences = Sentence.read(file).open();
      lines = Conllu.lines(file).open();
    }

    @Override
    public Optional<String> next() {
      if (line == 0) {
        more = sentences.next().isPresent();
      }
      if (!more) {
        return Optional.empty();
      }
      line = sentences.line();
      more = sentences.next().isPresent();
      StringBuilder block = new StringBuilder();
      String blanks = "";
      while (!more || lines.line() + 1 < sentences.line()) {
        Optional<String> next = lines.next();
        if (next.isEmpty()) {
          break;
        }
        if (!next.get().isBlank()) {
          block.append(blanks).append(next.get()).append('\n');
        }
        blanks = next.get().isBlank() && !block.isEmpty() ? "\n" : "";
      }
      return Optional.of(block + "\n");
    }

    @Override
    public long line() {
      return line;
    }

    @Override
    public void close() {
      sentences.close();
      lines.close();
    }
  }
}
