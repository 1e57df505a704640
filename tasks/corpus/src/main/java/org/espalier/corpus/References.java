package org.espalier.corpus;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Stream;
import org.espalier.api.InputFile;
import org.espalier.api.Source;

/**
 * The reference translations of each sentence, from files that hold one each, or several side by
 * side with tabs between them.
 *
 * @param count the references of a sentence that lacks none
 * @param sentences each sentence's references without the empty ones; one empty one if all are
 */
public record References(int count, Source<List<List<String>>> sentences) {
  /** From this many single words with tabs between them, a line is taken for one sentence. */
  private static final int TABBED_WORDS = 4;

  /** Reads at least one file of tokenised text or trees. */
  public static References read(List<InputFile> files) {
    References all = files.stream().map(References::read).reduce(References::and).orElseThrow();
    return new References(all.count, all.sentences.map(References::withoutEmpty));
  }

  private static References read(InputFile file) {
    int columns = Format.of(file) == Format.TEXT ? columns(file) : 1;
    return new References(
        columns,
        columns == 1
            ? Text.words(file).map(List::of)
            : Text.lines(file)
                .map(line -> Stream.of(line.split("\t", -1)).map(Text::split).toList()));
  }

  private References and(References other) {
    return new References(
        count + other.count,
        sentences.zip(
            other.sentences, (own, more) -> Stream.concat(own.stream(), more.stream()).toList()));
  }

  private static List<List<String>> withoutEmpty(List<List<String>> references) {
    List<List<String>> given = references.stream().filter(words -> !words.isEmpty()).toList();
    return given.isEmpty() ? List.of(List.of()) : given;
  }

  /**
   * A tab may also stand for a space. It parts references if at least half of the lines have one,
   * and the columns are alike in length, as translations of one sentence are.
   */
  private static int columns(InputFile file) {
    List<LongSummaryStatistics> lengths = new ArrayList<>();
    LongSummaryStatistics cells = new LongSummaryStatistics();
    long[] tabbed = {0};
    Text.lines(file)
        .forEach(
            line -> {
              String[] parts = line.split("\t", -1);
              int filled = 0;
              for (int column = 0; column < parts.length; column++) {
                if (column == lengths.size()) {
                  lengths.add(new LongSummaryStatistics());
                }
                if (!Text.isBlank(parts[column])) {
                  lengths.get(column).accept(Text.split(parts[column]).size());
                  filled++;
                }
              }
              if (filled > 0) {
                cells.accept(filled);
                tabbed[0] += filled > 1 ? 1 : 0;
              }
            });
    if (tabbed[0] == 0) {
      return 1;
    }
    double[] means =
        lengths.stream()
            .filter(column -> column.getCount() > 0)
            .mapToDouble(LongSummaryStatistics::getAverage)
            .sorted()
            .toArray();
    double longest = means[means.length - 1];
    if (2 * tabbed[0] < cells.getCount()
        || 3 * means[0] < longest
        || (longest < 2 && cells.getMax() >= TABBED_WORDS)) {
      file.warn("Its tabs are read as spaces. If they part references, give each its own file.");
      return 1;
    }
    file.warn(
        "It is read as %s references with tabs between them. If it is one, make the tabs spaces."
            .formatted(means.length));
    return means.length;
  }
}
