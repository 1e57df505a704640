package org.espalier.translate.phrase;

import it.unimi.dsi.fastutil.ints.IntArrayList;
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
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.shared.Decimals;
import org.espalier.translate.internal.shared.PhraseHash;
import org.espalier.translate.internal.storage.Groups;
import org.espalier.translate.internal.storage.RecordSorter;
import org.espalier.translate.internal.storage.Records;
import org.espalier.translate.internal.storage.Scratch;
import org.jspecify.annotations.Nullable;

/** Converts tables to and from Moses's text: {@code source ||| target ||| probabilities}. */
public final class MosesTables {
  private static final String SEPARATOR = "|||";
  private static final MathContext DIGITS = new MathContext(5);

  private static final int ORIENTATIONS = 2 * Orientation.COUNT;

  // The fields of a line of either file. One of orientations has no words.
  private static final int SOURCE_HASH = 0;
  private static final int TARGET_HASH = 2;
  private static final int SOURCE_LENGTH = 4;
  private static final int COSTS = 5;
  private static final int WORDS = COSTS + PhrasePair.TRANSLATION_SCORES;

  private final Vocabulary source = new Vocabulary();
  private final Vocabulary target = new Vocabulary();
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
    try (Scratch files = new Scratch(scratch)) {
      MosesTables tables = new MosesTables(new RecordSorter(SOURCE_LENGTH, files));
      tables.read(phrases, true);
      orientations.ifPresent(file -> tables.read(file, false));
      TableWriter out = new TableWriter(orientations.isPresent(), Integer.MAX_VALUE, files);
      Records lines = tables.sorter.sorted("sort phrases", monitor);
      for (Groups phrase = new Groups(lines, line -> TARGET_HASH, files); phrase.next(); ) {
        join(phrase.records(), out);
      }
      out.finish(
              PhraseTable.Words.of(
                  tables.source.strings(), tables.target.strings(), JumpModel.NONE))
          .write(table);
      return out.pairs();
    }
  }

  private void read(InputFile file, boolean phrases) {
    try (Cursor<List<String>> lines = Text.lines(file).map(Text::split).open()) {
      for (Optional<List<String>> line = lines.next(); line.isPresent(); line = lines.next()) {
        if (!line.get().isEmpty()) {
          sorter.add(parse(line.get(), phrases, file.name(), lines.line()));
        }
      }
    }
  }

  private IntArrayList parse(List<String> tokens, boolean phrases, String file, long line) {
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
    IntArrayList record = new IntArrayList();
    Records.addLong(record, PhraseHash.of(fields.get(0)));
    Records.addLong(record, PhraseHash.of(fields.get(1)));
    record.add(phrases ? fields.get(0).size() : 0);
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
      record.add(Cost.ofProbability(probability));
    }
    if (phrases) {
      fields.get(0).forEach(word -> record.add(source.add(word)));
      fields.get(1).forEach(word -> record.add(target.add(word)));
    }
    return record;
  }

  private static boolean fits(List<String> phrase) {
    return !phrase.isEmpty() && phrase.size() <= PhrasePair.LONGEST;
  }

  /** Writes one source phrase. The sort is stable, so a pair's orientations come right after it. */
  private static void join(Records line, TableWriter out) {
    long sourceHash = 0;
    long targetHash = 0;
    int[] words = {};
    char[] costs = {};
    while (line.next()) {
      int length = line.get(SOURCE_LENGTH);
      if (length > 0) {
        sourceHash = line.getLong(SOURCE_HASH);
        targetHash = line.getLong(TARGET_HASH);
        words = line.toArray(WORDS, length);
        costs = new char[PhrasePair.ALL_SCORES];
        Arrays.fill(costs, Cost.ofProbability(1.0 / Orientation.COUNT));
        copy(line, costs, 0, PhrasePair.TRANSLATION_SCORES);
        out.addTranslation(line.toArray(WORDS + length, line.length() - WORDS - length), costs);
      } else if (words.length > 0 && line.getLong(TARGET_HASH) == targetHash) {
        copy(line, costs, PhrasePair.PREVIOUS, ORIENTATIONS);
      }
    }
    if (words.length > 0) {
      out.endPhrase(sourceHash, words);
    }
  }

  private static void copy(Records line, char[] costs, int first, int count) {
    for (int score = 0; score < count; score++) {
      costs[first + score] = (char) line.get(COSTS + score);
    }
  }
}
