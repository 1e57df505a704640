package org.espalier.selftrain.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Source;
import org.espalier.corpus.Compact;
import org.espalier.corpus.Entities;
import org.espalier.corpus.Text;

/** Reads Moses n-best lists: {@code sentence ||| words ||| features ||| score ||| tree}. */
final class TranslationLists implements Cursor<List<TranslationLists.Entry>> {
  private static final String SEPARATOR = "|||";
  private static final int TREE_FIELD = 4;

  /** A translation, and the rank from 1 of the tree that it was made from. */
  record Entry(String escaped, int tree, long line) {
    List<String> words() {
      List<String> words = Text.split(escaped);
      return escaped.indexOf('&') < 0 ? words : words.stream().map(Entities::unescape).toList();
    }
  }

  private final String file;
  private final Cursor<String> lines;
  private final List<String> fields = new ArrayList<>();
  private long sentence;
  private long start;

  private TranslationLists(String file, Cursor<String> lines, long sentence) {
    this.file = file;
    this.lines = lines;
    this.sentence = sentence;
  }

  /** A list for each sentence. Without the fifth field, the nth translation is of the nth tree. */
  static Source<List<Entry>> read(InputFile file) {
    return Compact.records(file, (lines, index) -> new TranslationLists(file.name(), lines, index));
  }

  @Override
  public Optional<List<Entry>> next() {
    List<Entry> list = new ArrayList<>();
    for (; !fields.isEmpty() || readFields(); fields.clear()) {
      int number = number(0);
      if (number == sentence + 1 && !list.isEmpty()) {
        break;
      }
      if (number != sentence || fields.size() < 2) {
        throw fault("Expected a translation of sentence " + sentence + ", counting from 0.");
      }
      int tree = fields.size() > TREE_FIELD ? number(TREE_FIELD) : list.size() + 1;
      if (tree < 1) {
        throw fault("Expected the rank of a tree, from 1, in the fifth field.");
      }
      list.add(new Entry(fields.get(1), tree, lines.line()));
    }
    if (list.isEmpty()) {
      return Optional.empty();
    }
    sentence++;
    start = list.get(0).line();
    return Optional.of(list);
  }

  private boolean readFields() {
    String line = lines.next().orElse(null);
    while (line != null && line.isBlank()) {
      line = lines.next().orElse(null);
    }
    if (line == null) {
      return false;
    }
    int from = 0;
    for (int to = line.indexOf(SEPARATOR); to >= 0; to = line.indexOf(SEPARATOR, from)) {
      fields.add(line.substring(from, to));
      from = to + SEPARATOR.length();
    }
    return fields.add(line.substring(from));
  }

  private int number(int field) {
    try {
      return Integer.parseInt(fields.get(field).strip());
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private InputException fault(String problem) {
    return InputException.at(
        file, lines.line(), problem, "Give n-best lists as decode writes them to 'candidates'.");
  }

  @Override
  public long line() {
    return start;
  }

  @Override
  public void close() {
    lines.close();
  }
}
