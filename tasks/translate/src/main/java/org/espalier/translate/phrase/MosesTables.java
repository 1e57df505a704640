package org.espalier.translate.phrase;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Monitor;
import org.espalier.corpus.Entities;
import org.espalier.corpus.Text;
import org.espalier.translate.internal.shared.Decimals;
import org.espalier.translate.internal.shared.RecordSorter;
import org.espalier.translate.internal.shared.Side;
import org.jspecify.annotations.Nullable;

/** Converts tables to and from Moses's text: {@code source ||| target ||| probabilities}. */
public final class MosesTables {
  private static final String SEPARATOR = "|||";
  private static final MathContext DIGITS = new MathContext(5);

  // The fields of a line of either file. One of orientations has no phrases, and 0 as its lengths.
  private static final int SOURCE_AT = RecordSorter.KEYS;
  private static final int SOURCE_LENGTH = SOURCE_AT + 1;
  private static final int TARGET_AT = SOURCE_LENGTH + 1;
  private static final int TARGET_LENGTH = TARGET_AT + 1;
  private static final int COSTS = TARGET_LENGTH + 1;
  private static final int ORIENTATIONS = 2 * Orientation.COUNT;
  private static final int WIDTH = COSTS + ORIENTATIONS;

  private final Side source = new Side();
  private final Side target = new Side();
  private final RecordSorter sorter;

  private MosesTables(RecordSorter sorter) {
    this.sorter = sorter;
  }

  /** Writes a line for each pair to {@code phrases}, and to {@code orientations} if it has any. */
  public static void export(
      PhraseTable table, Consumer<String> phrases, Consumer<String> orientations) {
    @Nullable String[] numbers = new String[Character.MAX_VALUE + 1];
    table.forEach(
        pair -> {
          phrases.accept(line(pair, 0, PhrasePair.TRANSLATION_SCORES, numbers));
          if (table.hasOrientations()) {
            orientations.accept(line(pair, PhrasePair.PREVIOUS, PhrasePair.ALL_SCORES, numbers));
          }
        });
  }

  private static String line(PhrasePair pair, int from, int to, @Nullable String[] numbers) {
    StringBuilder line = new StringBuilder(Entities.join(pair.source()));
    line.append(" ||| ").append(Entities.join(pair.target())).append(" |||");
    for (int score = from; score < to; score++) {
      char cost = Cost.of(pair.scores()[score]);
      if (numbers[cost] == null) {
        BigDecimal exact = new BigDecimal(StrictMath.exp(pair.scores()[score]));
        numbers[cost] = exact.round(DIGITS).toString();
      }
      line.append(' ').append(numbers[cost]);
    }
    return line.toString();
  }

  /**
   * Writes a table from a phrase table and perhaps an msd-bidirectional-fe table, each in any
   * order, and returns its number of pairs. A pair without orientations gets even odds.
   */
  public static long convert(
      InputFile phrases,
      Optional<InputFile> orientations,
      Path table,
      Path scratch,
      Monitor monitor)
      throws IOException {
    MosesTables tables =
        new MosesTables(
            new RecordSorter(WIDTH, PhraseExtractor.Options.DEFAULT.sortBytes(), scratch));
    tables.read(phrases, true);
    if (orientations.isPresent()) {
      tables.read(orientations.get(), false);
    }
    try (TableWriter out =
        new TableWriter(
            tables.source, tables.target, orientations.isPresent(), Integer.MAX_VALUE, scratch)) {
      tables.sorter.drain(
          "sort phrases",
          monitor,
          (records, starts, from, to) -> join(records, starts, from, to, out));
      return out.finish(table, null);
    }
  }

  private void read(InputFile file, boolean phrases) throws IOException {
    try (Cursor<List<String>> lines = Text.lines(file).map(Text::split).open()) {
      for (Optional<List<String>> line = lines.next(); line.isPresent(); line = lines.next()) {
        if (!line.get().isEmpty()) {
          sorter.add(parse(line.get(), phrases, file.name(), lines.line()));
        }
      }
    }
  }

  private int[] parse(List<String> tokens, boolean phrases, String file, long line) {
    List<List<String>> fields = new ArrayList<>(List.of(new ArrayList<>()));
    for (String token : tokens) {
      if (token.equals(SEPARATOR)) {
        fields.add(new ArrayList<>());
      } else {
        fields.get(fields.size() - 1).add(Entities.unescape(token));
      }
    }
    int expected = phrases ? PhrasePair.TRANSLATION_SCORES : ORIENTATIONS;
    // Older phrase tables end in a constant, which stood for the count of phrases.
    int found = fields.size() < 3 ? 0 : fields.get(2).size();
    boolean constant = phrases && found == expected + 1 && fields.get(2).get(4).startsWith("2.718");
    if ((found != expected && !constant) || !fits(fields.get(0)) || !fits(fields.get(1))) {
      throw InputException.at(
          file,
          line,
          "Expected 'source ||| target ||| scores', with "
              + expected
              + " scores and phrases of 1 to "
              + PhrasePair.LONGEST
              + " words.",
          phrases ? "Give a Moses phrase table." : "Give a Moses msd-bidirectional-fe table.");
    }
    int[] record = new int[WIDTH];
    RecordSorter.setKeys(record, Side.hash(fields.get(0)), Side.hash(fields.get(1)));
    if (phrases) {
      record[SOURCE_AT] = source.add(fields.get(0));
      record[SOURCE_LENGTH] = fields.get(0).size();
      record[TARGET_AT] = target.add(fields.get(1));
      record[TARGET_LENGTH] = fields.get(1).size();
    }
    for (int score = 0; score < expected; score++) {
      String text = fields.get(2).get(score);
      double probability = Decimals.parse(text);
      if (!(probability >= 0 && probability < 1.001)) {
        throw InputException.at(
            file,
            line,
            "Expected a probability, but found " + Text.quote(text) + ".",
            "Give scores from 0 to 1, not their logarithms.");
      }
      record[COSTS + score] = Cost.ofProbability(probability);
    }
    return record;
  }

  private static boolean fits(List<String> phrase) {
    return !phrase.isEmpty() && phrase.size() <= PhrasePair.LONGEST;
  }

  /** The sort is stable, so a pair's orientations come right after it. */
  private static void join(int[] records, int[] starts, int from, int to, TableWriter out)
      throws IOException {
    List<TableWriter.Entry> entries = new ArrayList<>();
    int last = -1;
    for (int at = from; at < to; at++) {
      int line = starts[at];
      if (records[line + SOURCE_LENGTH] > 0) {
        char[] costs = new char[PhrasePair.ALL_SCORES];
        Arrays.fill(costs, Cost.ofProbability(1.0 / Orientation.COUNT));
        copy(records, line, costs, 0, PhrasePair.TRANSLATION_SCORES);
        entries.add(
            new TableWriter.Entry(records[line + TARGET_AT], records[line + TARGET_LENGTH], costs));
        last = line;
      } else if (last >= 0
          && RecordSorter.secondKey(records, line) == RecordSorter.secondKey(records, last)) {
        char[] costs = entries.get(entries.size() - 1).costs();
        copy(records, line, costs, PhrasePair.PREVIOUS, ORIENTATIONS);
      }
    }
    if (last >= 0) {
      out.add(
          RecordSorter.firstKey(records, last),
          records[last + SOURCE_AT],
          records[last + SOURCE_LENGTH],
          entries);
    }
  }

  private static void copy(int[] records, int line, char[] costs, int first, int count) {
    for (int score = 0; score < count; score++) {
      costs[first + score] = (char) records[line + COSTS + score];
    }
  }
}
