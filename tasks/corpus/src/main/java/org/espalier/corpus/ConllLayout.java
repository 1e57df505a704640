package org.espalier.corpus;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.espalier.api.Cursor;
import org.espalier.api.InputFile;

/**
 * The columns of a file of dependency trees.
 *
 * @param name what messages call the layout
 * @param columns their names, as in CoNLL-U. A name with a {@code P} in front is the predicted
 *     value, which stands in where the gold one is missing.
 * @param open whether a line may have more columns, as for the arguments of each predicate
 */
record ConllLayout(String name, List<String> columns, boolean open) {
  static final ConllLayout CONLLU =
      new ConllLayout(
          "CoNLL-U", Text.split("ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC"), false);
  static final String DECLARATION = "# global.columns = ";

  private static final ConllLayout CONLL_2008 =
      new ConllLayout(
          "CoNLL-2008", Text.split("ID - - XPOS - FORM LEMMA PXPOS HEAD DEPREL -"), true);
  private static final ConllLayout CONLL_2009 =
      new ConllLayout(
          "CoNLL-2009",
          Text.split("ID FORM LEMMA PLEMMA XPOS PXPOS FEATS PFEATS HEAD PHEAD DEPREL PDEPREL"),
          true);
  private static final Pattern DECLARED = Pattern.compile("# *global\\.columns *=(.*)");
  private static final Pattern NO_VALUE = Pattern.compile("_?|-1");

  /** CoNLL-X may leave out its last two columns. */
  private static final int FEWEST = 8;

  private static final int LINES_SEEN = 50;

  /** The layout that a comment of CoNLL-U Plus declares. */
  static Optional<ConllLayout> declared(String comment) {
    return Optional.of(DECLARED.matcher(comment))
        .filter(Matcher::matches)
        .map(match -> Text.split(match.group(1).toUpperCase(Locale.ROOT)))
        .map(columns -> new ConllLayout("CoNLL-U Plus", columns, false));
  }

  /** Tells the layout from the first word lines, by the number of columns that most have. */
  static ConllLayout of(InputFile file) {
    List<String[]> rows = new ArrayList<>();
    try (Cursor<String> lines = new LineReader(file)) {
      for (int seen = 0; seen < 10 * LINES_SEEN && rows.size() < LINES_SEEN; seen++) {
        String[] cells = lines.next().orElse("").strip().split(" *\t *", -1);
        if (isNumber(cells[0])) {
          rows.add(cells);
        }
      }
    }
    int usual =
        rows.stream().collect(groupingBy(row -> row.length, counting())).entrySet().stream()
            .max(
                Map.Entry.<Integer, Long>comparingByValue()
                    .thenComparing(Comparator.comparing(count -> -Math.abs(count.getKey() - 10))))
            .map(Map.Entry::getKey)
            .orElse(0);
    if (usual <= FEWEST) {
      return CONLLU;
    }
    String[] row = rows.stream().filter(one -> one.length == usual).findFirst().orElseThrow();
    if (usual > 10 && !isNumber(row[6])) {
      if (isNumber(row[8]) && !row[9].matches("_|-?[0-9]+")) {
        return CONLL_2008;
      }
      return usual >= CONLL_2009.columns.size()
          ? CONLL_2009
          : row[6].equals("_") ? standard(usual) : CONLLU;
    }
    // Nine columns are a layout only if they are not ten with a space for a tab.
    return isNumber(row[6]) && !row[7].contains(" ") ? standard(usual) : CONLLU;
  }

  /** CoNLL-U with more or fewer columns at the end. */
  private static ConllLayout standard(int count) {
    List<String> columns = new ArrayList<>(CONLLU.columns.subList(0, Math.min(count, 10)));
    while (columns.size() < count) {
      columns.add("-");
    }
    return new ConllLayout(CONLLU.name, columns, false);
  }

  private static boolean isNumber(String cell) {
    return Text.digits(cell, 0, cell.length()) >= 0;
  }

  /** Whether the columns up to DEPREL are where CoNLL-U has them. */
  boolean isStandard() {
    return columns.size() >= FEWEST
        && columns.subList(0, FEWEST).equals(CONLLU.columns.subList(0, FEWEST));
  }

  /** Whether a line may have so many columns. */
  boolean allows(int count) {
    return count == columns.size()
        || (open && count > columns.size())
        || ((count == FEWEST || count == CONLLU.columns.size()) && isStandard());
  }

  /** A word's line in the ten columns of CoNLL-U. Its number is used if there is no ID. */
  String toConllu(String[] cells, int number) {
    StringJoiner line = new StringJoiner("\t");
    for (String column : CONLLU.columns) {
      String gold = cell(cells, column);
      boolean missing = NO_VALUE.matcher(gold).matches() && columns.contains("P" + column);
      line.add(
          column.equals("ID") && !columns.contains(column)
              ? Integer.toString(number)
              : missing ? cell(cells, "P" + column) : gold);
    }
    return line.toString();
  }

  /** Whether a word has a gold head and another, predicted one. */
  boolean hasTwoHeads(String[] cells) {
    String gold = cell(cells, "HEAD");
    String predicted = cell(cells, "PHEAD");
    return isNumber(gold) && isNumber(predicted) && !gold.equals(predicted);
  }

  private String cell(String[] cells, String column) {
    int at = columns.indexOf(column);
    return at < 0 ? Sentence.NO_TAG : cells[at].replaceAll("^ +| +$", "");
  }
}
