package org.espalier.translate.lm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.espalier.api.InputFile;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.shared.MosesEscapes;
import org.espalier.translate.internal.storage.MappedInts;
import org.espalier.translate.internal.storage.MappedModel;
import org.espalier.translate.internal.storage.MappedVocabulary;
import org.espalier.translate.internal.storage.ModelContent;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.internal.storage.Section;

/**
 * A back-off n-gram model as an automaton. A state is one {@code int} that stands for the longest
 * suffix of the history that can still matter, so equal states score every continuation alike.
 * Probabilities are base-10 logarithms. The model is mapped from its file, and any thread may query
 * it.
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
  private static final int FORMAT = 2;

  // An n-gram's fields. N-grams lie in order of length, context and word.
  private static final int WORD = 0;
  private static final int PROBABILITY = 1;
  private static final int NEXT = 2;
  private static final long NGRAM = 3;

  // A state's fields. State s is n-gram s - 1. FILTER has a bit set for each word that extends it,
  // so that most failed look-ups touch no n-gram.
  private static final int FIRST = 0;
  private static final int SHORTER = 1;
  private static final int BACKOFF = 2;
  private static final int FILTER = 3;
  private static final long STATE = 4;

  private final MappedModel file;
  private final MappedVocabulary vocabulary;
  private final int[] counts;
  private final MappedInts ngrams;
  private final MappedInts states;

  LanguageModel(MappedModel file) {
    this.file = file;
    Iterator<MappedInts> sections = file.sections().iterator();
    vocabulary = new MappedVocabulary(sections);
    counts = sections.next().toArray();
    ngrams = sections.next();
    states = sections.next();
  }

  static ModelContent content(List<String> words, int[] counts, Section ngrams, Section states) {
    List<Section> sections = new ArrayList<>(MappedVocabulary.sections(words));
    sections.addAll(List.of(Section.of(counts), ngrams, states));
    return new ModelContent(KIND, FORMAT, sections);
  }

  /**
   * Opens a model in either form, ARPA or binary. A binary one opens at once, and a damaged part of
   * it throws an {@link org.espalier.api.InputException} at the first query that needs that part.
   */
  public static LanguageModel load(InputFile file) throws IOException {
    if (!ModelReader.isModel(file)) {
      return new LanguageModel(ArpaReader.read(file));
    }
    if (MappedModel.formatOf(file, KIND) != 1) {
      return new LanguageModel(MappedModel.open(file, KIND, FORMAT, Scratch.systemFolder()));
    }
    // Format 1 has the same arrays, with one checksum for all.
    try (ModelReader in = new ModelReader(file, KIND)) {
      return new LanguageModel(
          content(
                  in.readStrings(),
                  in.readInts(),
                  Section.of(in.readInts()),
                  Section.of(in.readInts()))
              .map());
    }
  }

  /** Writes the binary form. */
  public void save(Path path) throws IOException {
    file.save(path);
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
    return next(START);
  }

  /** Reads a word. Take the result apart with {@link #logProbability} and {@link #state}. */
  public long step(int state, int word) {
    int bit = bit(word);
    float backoffs = 0;
    int ngram = word;
    int context = state;
    while (context != NO_CONTEXT) {
      // A state lies in one block, so reading one field checks them all.
      long fields = STATE * context;
      if ((states.get(fields + FILTER) & bit) != 0) {
        int found = find(states.getChecked(fields + FIRST), first(context + 1), word);
        if (found >= 0) {
          ngram = found;
          break;
        }
      }
      backoffs += Float.intBitsToFloat(states.getChecked(fields + BACKOFF));
      context = states.getChecked(fields + SHORTER);
    }
    return (long) Float.floatToRawIntBits(backoffs + ownLogProbability(ngram)) << 32 | next(ngram);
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
    return new BatchScorer(this, sentences).logProbabilities();
  }

  /** The n-gram with this word in a range that is not empty, or -1. */
  private int find(int from, int to, int word) {
    ngrams.check(NGRAM * from, NGRAM * to);
    int low = from;
    for (int size = to - from; size > 1; size -= size >>> 1) {
      int half = size >>> 1;
      // Arithmetic in place of a branch that could not be predicted.
      low += half & ~((word - ngrams.getChecked(NGRAM * (low + half) + WORD)) >> 31);
    }
    return ngrams.getChecked(NGRAM * low + WORD) == word ? low : -1;
  }

  static int bit(int word) {
    return 1 << ((word * 0x9e3779b9) >>> 27);
  }

  List<String> spellings() {
    return vocabulary.strings();
  }

  /** The first n-gram that extends a state. Those of the next state follow. */
  int first(int state) {
    return states.get(STATE * state + FIRST);
  }

  /** Brings states into the processor's cache, in a loop so short that many reads wait together. */
  int fetchStates(int[] wanted, int count) {
    int sum = 0;
    for (int at = 0; at < count; at++) {
      sum += states.getChecked(STATE * wanted[at]);
    }
    return sum;
  }

  /** The same for the middle of each range of n-grams. Neither sum means anything. */
  int fetchNgrams(int[] low, int[] size, int count) {
    int sum = 0;
    for (int at = 0; at < count; at++) {
      sum += ngrams.getChecked(NGRAM * (low[at] + (size[at] >>> 1)));
    }
    return sum;
  }

  /** False only if no n-gram extends a state by the word. */
  boolean mayExtend(int state, int word) {
    return (states.get(STATE * state + FILTER) & bit(word)) != 0;
  }

  int shorter(int state) {
    return states.get(STATE * state + SHORTER);
  }

  int next(int ngram) {
    return ngrams.get(NGRAM * ngram + NEXT);
  }

  int word(int ngram) {
    return ngrams.get(NGRAM * ngram + WORD);
  }

  float ownLogProbability(int ngram) {
    return ngrams.getFloat(NGRAM * ngram + PROBABILITY);
  }

  float backoff(int state) {
    return states.getFloat(STATE * state + BACKOFF);
  }
}
