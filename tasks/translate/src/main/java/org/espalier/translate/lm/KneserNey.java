package org.espalier.translate.lm;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.espalier.api.Monitor;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.storage.IntFile;
import org.espalier.translate.internal.storage.ModelContent;
import org.espalier.translate.internal.storage.Scratch;

/**
 * Estimates an interpolated modified Kneser-Ney model (Chen and Goodman 1998), without pruning.
 * Unigrams are interpolated with the uniform distribution, which is where the unknown word gets its
 * mass. Only the vocabulary is held in memory; the text and the n-grams go to temporary files.
 */
public final class KneserNey implements AutoCloseable {
  private static final double[] FALLBACK_DISCOUNTS = {0, 0.5, 1, 1.5};

  private final Vocabulary vocabulary = Vocabulary.of(Markers.ALL);
  private final IntArrayList numbers = new IntArrayList();
  private final Path folder;
  private final IntFile text;

  /** Works in Java's folder for temporary files. */
  public KneserNey() {
    this(Scratch.systemFolder());
  }

  /** Works in a folder that exists. */
  public KneserNey(Path scratch) {
    folder = scratch;
    text = new IntFile(new Scratch(scratch));
  }

  public void add(List<String> sentence) {
    numbers.clear();
    numbers.add(LanguageModel.START);
    for (String word : sentence) {
      numbers.add(vocabulary.add(Markers.escape(word)));
    }
    numbers.add(LanguageModel.END);
    text.addRecord(numbers);
  }

  /** The model of the sentences added so far, of which there must be one at least. */
  public LanguageModel estimate(int order, Monitor monitor) {
    try (Scratch scratch = new Scratch(folder)) {
      return new LanguageModel(content(order, scratch, monitor).map());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the same model in its binary form, without a temporary copy. */
  public void write(int order, Path model, Monitor monitor) throws IOException {
    try (Scratch scratch = new Scratch(folder)) {
      content(order, scratch, monitor).write(model);
    }
  }

  ModelContent content(int order, Scratch scratch, Monitor monitor) {
    if (text.size() == 0 || order < 1 || order > LanguageModel.HIGHEST_ORDER) {
      throw new IllegalArgumentException("no sentences, or no model of order " + order);
    }
    List<NgramCounts> levels =
        NgramCounts.of(text.records(), vocabulary.size(), order, scratch, monitor);
    monitor.begin("estimate", order);
    NgramWriter out = new NgramWriter(scratch);
    Interpolation interpolation = new Interpolation(order, vocabulary.size(), out, scratch);
    for (int length = 1; length <= order; length++) {
      try (NgramCounts ngrams = levels.get(length - 1)) {
        interpolation.add(ngrams, discounts(ngrams.countsOfCounts, length, monitor));
      }
      monitor.advance(1);
    }
    return out.finish(vocabulary.strings(), levels.stream().mapToInt(NgramCounts::size).toArray());
  }

  /** D(k) = k - (k + 1) Y n(k + 1) / n(k), with Y = n(1) / (n(1) + 2 n(2)). */
  private static double[] discounts(double[] seen, int length, Monitor monitor) {
    double ratio = seen[1] / (seen[1] + 2 * seen[2]);
    double[] discounts = new double[4];
    for (int count = 1; count <= 3; count++) {
      discounts[count] = count - (count + 1) * ratio * seen[count + 1] / seen[count];
      if (!(discounts[count] > 0 && discounts[count] <= count)) {
        monitor.warn(
            "The text is too small or too regular for Kneser-Ney discounts of "
                + length
                + "-grams; using 0.5, 1 and 1.5.");
        return FALLBACK_DISCOUNTS;
      }
    }
    return discounts;
  }

  /** Forgets the sentences, and frees their disk space. */
  @Override
  public void close() {
    text.close();
  }
}
