package org.espalier.translate.lm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.espalier.api.InputFile;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.shared.MosesEscapes;

/**
 * A back-off n-gram model as an automaton. A state is one {@code int} that stands for the longest
 * suffix of the history that can still matter, so equal states score every continuation alike.
 * Probabilities are base-10 logarithms. Any thread may query it.
 */
public final class LanguageModel {
  /** The number of every word that the model has not seen. */
  public static final int UNKNOWN = 0;

  /** The number of the end of a sentence. */
  public static final int END = 2;

  /** The state in which nothing is known of the history. */
  public static final int NO_CONTEXT = 0;

  public static final int HIGHEST_ORDER = 16;

  static final int START = 1;

  private static final String KIND = "language-model";
  private static final int FORMAT = 1;

  // An n-gram's fields. N-grams lie in order of length, context and word.
  private static final int WORD = 0;
  private static final int PROBABILITY = 1;
  private static final int NEXT = 2;
  private static final int NGRAM = 3;

  // A state's fields. State s is n-gram s - 1. FILTER has a bit set for each word that extends it,
  // so that most failed look-ups touch no n-gram.
  private static final int FIRST = 0;
  private static final int SHORTER = 1;
  private static final int BACKOFF = 2;
  private static final int FILTER = 3;
  private static final int STATE = 4;

  private final Vocabulary vocabulary;
  private final int[] counts;
  private final int[] ngrams;
  private final int[] states;

  private LanguageModel(Vocabulary vocabulary, int[] counts, int[] ngrams, int[] states) {
    this.vocabulary = vocabulary;
    this.counts = counts;
    this.ngrams = ngrams;
    this.states = states;
  }

  /** The first level must hold every word of the vocabulary. */
  static LanguageModel of(Vocabulary vocabulary, List<Level> levels) {
    int[] counts = levels.stream().mapToInt(Level::size).toArray();
    int total = IntStream.of(counts).reduce(0, Math::addExact);
    int contexts = 1 + total - counts[counts.length - 1];
    LanguageModel model =
        new LanguageModel(
            vocabulary,
            counts,
            new int[Math.multiplyExact(NGRAM, total)],
            new int[Math.multiplyExact(STATE, contexts + 1)]);
    model.fill(levels);
    model.states[STATE * contexts + FIRST] = total;
    for (int context = 0; context < contexts; context++) {
      model.link(context, contexts);
    }
    return model;
  }

  private void fill(List<Level> levels) {
    int state = 0;
    int offset = 0;
    for (Level level : levels) {
      for (int context = 0; context + 1 < level.first().length; context++, state++) {
        states[STATE * state + FIRST] = offset + level.first()[context];
        for (int at = level.first()[context]; at < level.first()[context + 1]; at++) {
          states[STATE * state + FILTER] |= bit(level.words()[at]);
          ngrams[NGRAM * (offset + at) + WORD] = level.words()[at];
          ngrams[NGRAM * (offset + at) + PROBABILITY] =
              Float.floatToRawIntBits(level.logProbabilities()[at]);
        }
      }
      for (int at = 0; at < level.backoffs().length; at++) {
        states[STATE * (offset + at + 1) + BACKOFF] = Float.floatToRawIntBits(level.backoffs()[at]);
      }
      offset += level.size();
    }
  }

  /** Finds where a context's extensions lead. All shorter contexts must have been linked. */
  private void link(int context, int contexts) {
    for (int ngram = first(context); ngram < first(context + 1); ngram++) {
      int next =
          context == NO_CONTEXT
              ? NO_CONTEXT
              : state(step(states[STATE * context + SHORTER], word(ngram)));
      int own = ngram + 1;
      if (own < contexts) {
        states[STATE * own + SHORTER] = next;
        if (states[STATE * own + FILTER] != 0 || backoff(own) != 0) {
          next = own;
        }
      }
      ngrams[NGRAM * ngram + NEXT] = next;
    }
  }

  /** Reads a model in either form, ARPA or binary. */
  public static LanguageModel load(InputFile file) throws IOException {
    if (!ModelReader.isModel(file)) {
      return ArpaReader.read(file);
    }
    try (ModelReader in = new ModelReader(file, KIND)) {
      in.formatVersion(FORMAT);
      return new LanguageModel(
          Vocabulary.of(in.readStrings()), in.readInts(), in.readInts(), in.readInts());
    }
  }

  /** Writes the binary form, which loads without parsing. */
  public void save(Path path) throws IOException {
    try (ModelWriter out = new ModelWriter(path, KIND, FORMAT)) {
      out.writeStrings(vocabulary.strings());
      out.writeInts(counts);
      out.writeInts(ngrams);
      out.writeInts(states);
    }
  }

  /** Writes ARPA text, to six decimals. */
  public void saveArpa(Path path) throws IOException {
    ArpaWriter.write(this, path);
  }

  public int order() {
    return counts.length;
  }

  /** The number of n-grams of a length from 1 to the order. */
  public int count(int length) {
    return counts[length - 1];
  }

  /**
   * A word's number. Every string is a word, even one that is spelt like a marker. A word that the
   * model lacks is also looked for with Moses's escapes added or taken away.
   */
  public int id(String word) {
    int id = vocabulary.find(Markers.escape(word));
    if (id == Vocabulary.UNKNOWN) {
      id = vocabulary.find(Markers.escape(MosesEscapes.otherSpelling(word)));
    }
    return Math.max(UNKNOWN, id);
  }

  /** The state at the start of a sentence. */
  public int start() {
    return ngrams[NGRAM * START + NEXT];
  }

  /** Reads a word. Take the result apart with {@link #logProbability} and {@link #state}. */
  public long step(int state, int word) {
    int bit = bit(word);
    float backoffs = 0;
    int ngram = word;
    for (int context = state; context != NO_CONTEXT; context = states[STATE * context + SHORTER]) {
      if ((states[STATE * context + FILTER] & bit) != 0) {
        int found = floor(context, word);
        if (word(found) == word) {
          ngram = found;
          break;
        }
      }
      backoffs += backoff(context);
    }
    return (long) Float.floatToRawIntBits(backoffs + ownLogProbability(ngram)) << 32
        | ngrams[NGRAM * ngram + NEXT];
  }

  public static float logProbability(long step) {
    return Float.intBitsToFloat((int) (step >> 32));
  }

  public static int state(long step) {
    return (int) step;
  }

  /** How many words of the history a state stands for. */
  public int length(int state) {
    int length = 0;
    for (int rest = state; rest > 0; length++) {
      rest -= counts[length];
    }
    return length;
  }

  /** The log-probability of each word of a sentence, and then of its end. */
  public float[] logProbabilities(List<String> sentence) {
    return logProbabilities(new int[][] {sentence.stream().mapToInt(this::id).toArray()})[0];
  }

  /**
   * The same for several sentences of word numbers. They advance side by side, so that in a large
   * model their waits for memory overlap.
   */
  public float[][] logProbabilities(int[][] sentences) {
    float[][] result = new float[sentences.length][];
    Arrays.setAll(result, sentence -> new float[sentences[sentence].length + 1]);
    int[] unfinished = IntStream.range(0, sentences.length).toArray();
    int[] contexts = new int[sentences.length];
    Arrays.fill(contexts, start());
    int[] touched = new int[sentences.length];
    int count = sentences.length;
    for (int at = 0; count > 0; at++) {
      // Only to bring into the cache what each step will read first.
      for (int row = 0; row < count; row++) {
        touched[row] = word(Math.max(0, first(contexts[row] + 1) - 1));
      }
      int kept = 0;
      for (int row = 0; row < count; row++) {
        int[] words = sentences[unfinished[row]];
        long step = step(contexts[row], at < words.length ? words[at] : END);
        result[unfinished[row]][at] = logProbability(step);
        if (at < words.length) {
          unfinished[kept] = unfinished[row];
          contexts[kept++] = state(step);
        }
      }
      count = kept;
    }
    return result;
  }

  /** The context's last extension whose word is at most this one, or else its first. */
  private int floor(int context, int word) {
    int low = first(context);
    for (int size = first(context + 1) - low; size > 1; size -= size >>> 1) {
      int half = size >>> 1;
      // Arithmetic in place of a branch that could not be predicted.
      low += half & ~((word - word(low + half)) >> 31);
    }
    return low;
  }

  private static int bit(int word) {
    return 1 << ((word * 0x9e3779b9) >>> 27);
  }

  List<String> spellings() {
    return vocabulary.strings();
  }

  /** The first n-gram that extends a state. Those of the next state follow. */
  int first(int state) {
    return states[STATE * state + FIRST];
  }

  int word(int ngram) {
    return ngrams[NGRAM * ngram + WORD];
  }

  float ownLogProbability(int ngram) {
    return Float.intBitsToFloat(ngrams[NGRAM * ngram + PROBABILITY]);
  }

  float backoff(int state) {
    return Float.intBitsToFloat(states[STATE * state + BACKOFF]);
  }
}
