package org.espalier.evaluate.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;

/** The task {@code rating-sheet}: the side-by-side evaluation of Katz-Brown et al. 2011. */
public final class RatingSheetTask implements Task {
  static final String ID = "id";
  static final String RATING_A = "rating A (0-6)";
  static final String RATING_B = "rating B (0-6)";
  static final String SYSTEM_SIDE = "system is";

  private static final Input SOURCE = Input.of("source", "The sentences that were translated.");
  private static final Input SYSTEM = Input.of("system", "The system's translations.");
  private static final Input BASELINE = Input.of("baseline", "The baseline's translations.");
  private static final Parameter<Integer> SIZE =
      Parameter.whole("size", "Sentences to sample, at most.", 1, Integer.MAX_VALUE).orElse(500);
  private static final Output SHEET =
      Output.of(
          "sheet",
          "CSV for the raters: shuffled rows, each with its translations in random order.");
  private static final Output KEY =
      Output.of(
          "key", "Which translation is whose. Keep it from the raters; score-ratings needs it.");
  private static final Score ROWS = Score.count("rows", "Sentences on the sheet.");
  private static final Score IDENTICAL =
      Score.count("identical", "Rows whose two translations are the same.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "rating-sheet",
        2,
        "Writes a blind sheet on which people rate two systems' translations side by side.",
        SOURCE,
        SYSTEM,
        BASELINE,
        SIZE,
        Parameter.SEED,
        SHEET,
        KEY,
        ROWS,
        IDENTICAL);
  }

  private record Item(
      int sentence, String source, String first, String second, String systemSide) {}

  @Override
  public void run(Call call) {
    List<Item> items = sample(call);
    // The ids carry this, so that a sheet cannot be scored with the key of another.
    CRC32C checksum = new CRC32C();
    for (Item item : items) {
      checksum.update(
          String.join("\n", item.source, item.first, item.second, item.systemSide).getBytes(UTF_8));
    }
    try (TextWriter sheet = call.writer(SHEET);
        TextWriter key = call.writer(KEY)) {
      sheet.write(Spreadsheet.BYTE_ORDER_MARK);
      sheet.write(
          Spreadsheet.row(ID, "source", "translation A", "translation B", RATING_A, RATING_B));
      key.line(ID + ",sentence," + SYSTEM_SIDE);
      int row = 0;
      for (Item item : items) {
        String id = String.format(Locale.ROOT, "s%08x-%04d", checksum.getValue(), ++row);
        sheet.write(Spreadsheet.row(id, item.source, item.first, item.second, "", ""));
        key.line(id + "," + item.sentence + "," + item.systemSide);
        call.add(ROWS, 1);
        call.add(IDENTICAL, Measures.count(item.first.equals(item.second)));
      }
    }
  }

  /** The system is A in half of the rows, so that a liking for one column favours neither. */
  private static List<Item> sample(Call call) {
    Source<String> sourceFile = sentences(call, SOURCE);
    Source<String> systemFile = sentences(call, SYSTEM);
    Source<String> baselineFile = sentences(call, BASELINE);
    sourceFile.requireSameLength(systemFile);
    sourceFile.requireSameLength(baselineFile);
    List<String> source = sourceFile.toList();
    List<String> system = systemFile.toList();
    List<String> baseline = baselineFile.toList();
    List<Integer> order =
        IntStream.range(0, source.size())
            .filter(sentence -> !source.get(sentence).isEmpty())
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    Random random = new Random(call.get(Parameter.SEED));
    Collections.shuffle(order, random);
    List<Item> items = new ArrayList<>();
    for (int at : order.subList(0, Math.min(order.size(), call.get(SIZE)))) {
      items.add(
          items.size() % 2 == 0
              ? new Item(at + 1, source.get(at), system.get(at), baseline.get(at), "A")
              : new Item(at + 1, source.get(at), baseline.get(at), system.get(at), "B"));
    }
    Collections.shuffle(items, random);
    return items;
  }

  /** Spacing is made uniform, lest it give a system away. */
  private static Source<String> sentences(Call call, Input input) {
    return Text.words(call.get(input)).map(Text::join);
  }
}
