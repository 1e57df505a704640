package org.espalier.corpus;

import static java.util.stream.Collectors.joining;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Source;

/**
 * A reordering of a sentence.
 *
 * @param ranks each source word's rank from 0, in source order; equal ranks tie
 */
public record Order(IntList ranks) {
  /** The order that puts the given source positions first, second and so on. */
  public static Order ofSequence(int... positions) {
    int[] ranks = new int[positions.length];
    for (int rank = 0; rank < positions.length; rank++) {
      ranks[positions[rank]] = rank;
    }
    return new Order(IntList.of(ranks));
  }

  /** Reads a sentence's ranks from each line. */
  public static Source<Order> read(InputFile file) {
    return Text.lines(file).mapIndexed((line, index) -> parse(line, file.name(), index + 1));
  }

  private static Order parse(String line, String file, long number) {
    List<String> tokens = Text.split(line);
    if (tokens.size() > Limits.SENTENCE_LENGTH) {
      throw Limits.tooManyWords(file, number, "This order");
    }
    IntList ranks = new IntArrayList(tokens.size());
    for (String token : tokens) {
      int rank = Text.digits(token, 0, token.length());
      if (rank < 0 || rank >= tokens.size()) {
        throw InputException.at(
            file,
            number,
            "Expected a rank from 0 to "
                + (tokens.size() - 1)
                + ", but found "
                + Text.quote(token)
                + ".",
            "An order file has each source word's rank, as in '2 0 1'; reorder writes one to --out-order.");
      }
      ranks.add(rank);
    }
    return new Order(ranks);
  }

  public int size() {
    return ranks.size();
  }

  public int rank(int position) {
    return ranks.getInt(position);
  }

  /** The source positions in this order. Tied words stay in source order. */
  public int[] sequence() {
    int[] positions = new int[size()];
    Arrays.setAll(positions, position -> position);
    IntArrays.mergeSort(positions, (left, right) -> Integer.compare(rank(left), rank(right)));
    return positions;
  }

  /** The words in this order. */
  public List<String> apply(List<String> words) {
    return IntStream.of(sequence()).mapToObj(words::get).toList();
  }

  /** One line, without its end. */
  public String format() {
    return ranks.intStream().mapToObj(Integer::toString).collect(joining(" "));
  }
}
