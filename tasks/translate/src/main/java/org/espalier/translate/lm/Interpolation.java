package org.espalier.translate.lm;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.espalier.translate.internal.shared.Logs;
import org.espalier.translate.internal.storage.IntFile;
import org.espalier.translate.internal.storage.RecordSorter;
import org.espalier.translate.internal.storage.Records;
import org.espalier.translate.internal.storage.Scratch;

/**
 * Turns counts into probabilities, one length at a time from the unigrams up. An n-gram needs the
 * probability of its suffix, which is itself without its first word. Sorting brings the two
 * together, so nothing is looked up in memory.
 */
final class Interpolation {
  private static final float NEVER = -99;

  // The fields of a finished n-gram. Its context and suffix are indices among the shorter n-grams.
  private static final int CONTEXT = 0;
  private static final int WORD = 1;
  private static final int SUFFIX = 2;
  private static final int PROBABILITY = 3;

  // The fields of a question, whose first two are the context and word of an n-gram's suffix.
  private static final int ASKER = 2;

  // The fields of an answer, whose first is the n-gram that asked.
  private static final int FOUND = 1;
  private static final int FOUND_PROBABILITY = 2;

  private final int order;
  private final NgramWriter out;
  private final Scratch scratch;
  private final IntArrayList record = new IntArrayList();

  /** The finished n-grams of the last length, which are the contexts of the next. */
  private IntFile contexts;

  private int length;

  // The state of the first n-gram of the current length, and of the two lengths below.
  private int firstState = 1;
  private int firstContextState;
  private int firstShorterState;

  /** Below the unigrams lies the uniform distribution, which leaves out the start marker. */
  private final double uniform;

  Interpolation(int order, int vocabularySize, NgramWriter out, Scratch scratch) {
    this.order = order;
    this.out = out;
    this.scratch = scratch;
    uniform = 1.0 / (vocabularySize - 1);
    contexts = new IntFile(scratch);
    finish(contexts, 0, LanguageModel.UNKNOWN, 0, uniform);
  }

  /**
   * Writes the n-grams of the next length. p(w | h) = (c(hw) - D(c(hw))) / c(h) + b(h) p(w | h'),
   * where b(h) is the mass that was discounted.
   */
  void add(NgramCounts ngrams, double[] discounts) {
    length++;
    Records suffixes = length == 1 ? new IntFile(scratch).records() : findSuffixes(ngrams);
    IntFile finished = new IntFile(scratch);
    IntFile.Reader extensions = ngrams.extensions.records();
    IntFile.Reader words = ngrams.words.records();
    IntFile.Reader counts = ngrams.counts.records();
    IntFile.Reader countsAhead = ngrams.counts.records();
    Records context = contexts.records();
    for (int index = 0; context.next(); index++) {
      int size = extensions.nextInt();
      double total = 0;
      double discounted = 0;
      for (int left = size; left > 0; left--) {
        int count = countsAhead.nextInt();
        total += count;
        discounted += discounts[Math.min(count, 3)];
      }
      for (int left = size; left > 0; left--) {
        int word = words.nextInt();
        int count = counts.nextInt();
        int suffix = suffixes.next() ? suffixes.get(FOUND) : 0;
        double lower =
            length == 1 ? uniform : Double.longBitsToDouble(suffixes.getLong(FOUND_PROBABILITY));
        double probability = (count - discounts[Math.min(count, 3)] + discounted * lower) / total;
        int next = length < order ? firstState++ : firstContextState + suffix;
        out.addExtension(
            word, word == LanguageModel.START ? NEVER : log(probability), state(word, next));
        if (length < order) {
          finish(finished, index, word, suffix, probability);
        }
      }
      out.endState(
          state(context.get(WORD), firstShorterState + context.get(SUFFIX)),
          size == 0 || length == 1 ? 0 : log(discounted / total));
    }
    // Reading past the last record frees its disk space.
    suffixes.next();
    contexts.close();
    contexts = finished;
    firstShorterState = firstContextState;
    firstContextState = firstState - ngrams.size();
  }

  /** Nothing extends an n-gram that ends in these words, so its history no longer matters. */
  private static int state(int lastWord, int state) {
    return lastWord == LanguageModel.END || lastWord == LanguageModel.UNKNOWN
        ? LanguageModel.NO_CONTEXT
        : state;
  }

  private void finish(IntFile file, int context, int word, int suffix, double probability) {
    record.clear();
    record.add(context);
    record.add(word);
    record.add(suffix);
    Records.addLong(record, Double.doubleToRawLongBits(probability));
    file.addRecord(record);
  }

  /** The answer for each n-gram in turn. A suffix is the suffix of the context, and the word. */
  private Records findSuffixes(NgramCounts ngrams) {
    RecordSorter questions = new RecordSorter(ASKER, scratch);
    IntFile.Reader extensions = ngrams.extensions.records();
    IntFile.Reader words = ngrams.words.records();
    int[] question = new int[ASKER + 1];
    for (Records context = contexts.records(); context.next(); ) {
      question[CONTEXT] = context.get(SUFFIX);
      for (int left = extensions.nextInt(); left > 0; left--) {
        question[WORD] = words.nextInt();
        questions.add(question);
        question[ASKER]++;
      }
    }
    Records asked = questions.sorted();
    RecordSorter answers = new RecordSorter(FOUND, scratch);
    int[] answer = new int[FOUND_PROBABILITY + 2];
    Records known = contexts.records();
    known.next();
    while (asked.next()) {
      while (known.get(CONTEXT) != asked.get(CONTEXT) || known.get(WORD) != asked.get(WORD)) {
        if (!known.next()) {
          throw new IllegalStateException("an n-gram's suffix was not counted");
        }
        answer[FOUND]++;
      }
      answer[0] = asked.get(ASKER);
      answer[FOUND_PROBABILITY] = known.get(PROBABILITY);
      answer[FOUND_PROBABILITY + 1] = known.get(PROBABILITY + 1);
      answers.add(answer);
    }
    return answers.sorted();
  }

  /** Rounded as in ARPA text, so that both forms of a model give the same scores. */
  private static float log(double probability) {
    return (float)
        (Math.round(Logs.ln(probability) / Logs.LN_10 * ArpaWriter.UNIT) / ArpaWriter.UNIT);
  }
}
