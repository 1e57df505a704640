package org.espalier.translate.phrase;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.Monitor;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.shared.Bitext;
import org.espalier.translate.internal.shared.Logs;
import org.espalier.translate.internal.storage.MappedInts;
import org.espalier.translate.internal.storage.MappedVocabulary;
import org.espalier.translate.internal.storage.Section;

/**
 * The maximum-entropy reordering model of Zens and Ney (2006), with two classes: does the next
 * phrase lie to the left of this one, or to the right? Its features are the words and word classes
 * at and beside the phrase's last source position, and its last target word with its class.
 */
final class JumpModel {
  private static final int EPOCHS = 3;
  private static final double RATE = 0.1;

  /** A prime above any corpus's size, so that stepping by it visits each sentence once. */
  private static final long STRIDE = 2_147_483_647;

  /** The source words before, at and after the position, and the target word. */
  private static final int SLOTS = 4;

  /** The weights of a table that has no such model. */
  static final Section NONE = Section.of();

  private final MappedVocabulary sourceWords;
  private final MappedVocabulary targetWords;

  /** For each slot and word, the summed weights of word and class; last, those of no word. */
  private final MappedInts weights;

  JumpModel(MappedVocabulary sourceWords, MappedVocabulary targetWords, MappedInts weights) {
    this.sourceWords = sourceWords;
    this.targetWords = targetWords;
    this.weights = weights;
  }

  /** The weights in a table of format 1. */
  static Section readFirstFormat(ModelReader in) throws IOException {
    IntArrayList weights = new IntArrayList();
    for (int slot = 0; slot < SLOTS; slot++) {
      weights.addElements(weights.size(), in.readInts());
    }
    return Section.of(weights.toIntArray());
  }

  private float weight(int slot, int word) {
    return weights.getFloat(slot * (sourceWords.size() + 1L) + word);
  }

  /**
   * The log-odds of a jump to the left after a phrase, by its last target word. Unknown words add
   * nothing.
   */
  ToDoubleFunction<String> leftOdds(List<String> sentence, int lastPosition) {
    float[] source = new float[SLOTS - 1];
    for (int slot = 0; slot < source.length; slot++) {
      int at = lastPosition + slot - 1;
      int word =
          at < 0 || at == sentence.size() ? sourceWords.size() : sourceWords.find(sentence.get(at));
      source[slot] = word == Vocabulary.UNKNOWN ? 0 : weight(slot, word);
    }
    return lastTargetWord -> {
      int target = targetWords.find(lastTargetWord);
      double odds = target == Vocabulary.UNKNOWN ? 0 : weight(SLOTS - 1, target);
      for (float weight : source) {
        odds += weight;
      }
      return odds;
    };
  }

  /** The log-probability of a jump to the right; that of one to the left is higher by the odds. */
  static double logRight(double leftOdds) {
    return -Logs.ln(1 + StrictMath.exp(leftOdds));
  }

  /**
   * Finds the weights of a logistic regression by a few passes of AdaGrad, which also keeps rare
   * words' weights small.
   */
  static Section train(Bitext bitext, Monitor monitor) {
    monitor.begin("train reordering", EPOCHS + 1);
    int[] sourceClasses = WordClasses.of(bitext, Bitext.Pair::source, bitext.sourceWords);
    int[] targetClasses = WordClasses.of(bitext, Bitext.Pair::target, bitext.targetWords);
    Slot[] slots = new Slot[SLOTS];
    Arrays.setAll(slots, slot -> new Slot(slot < SLOTS - 1 ? sourceClasses : targetClasses));
    monitor.advance(1);
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      for (long visit = 0; visit < bitext.size(); visit++) {
        learn(bitext.get((int) (visit * STRIDE % bitext.size())), sourceClasses.length, slots);
      }
      monitor.advance(1);
    }
    return Section.of(Stream.of(slots).flatMapToInt(Slot::summed).toArray());
  }

  /** An event is a linked target word whose next linked word has other links; or the last. */
  private static void learn(Bitext.Pair pair, int noWord, Slot[] slots) {
    int length = pair.source().length;
    LinkGrid grid = new LinkGrid(length, pair.target().length, pair.links());
    int[] words = new int[SLOTS];
    int next = length;
    for (int position = pair.target().length - 1; position >= 0; position--) {
      int last = grid.lastSource(position);
      if (last < 0) {
        continue;
      }
      if (next > last || next < grid.firstSource(position)) {
        for (int slot = 0; slot < SLOTS - 1; slot++) {
          int at = last + slot - 1;
          words[slot] = at < 0 || at == length ? noWord : pair.source()[at];
        }
        words[SLOTS - 1] = pair.target()[position];
        update(slots, words, next < last);
      }
      next = grid.firstSource(position);
    }
  }

  private static void update(Slot[] slots, int[] words, boolean left) {
    double odds = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
      odds += slots[slot].weight(words[slot]);
    }
    double error = (left ? 1 : 0) - 1 / (1 + StrictMath.exp(-odds));
    for (int slot = 0; slot < SLOTS; slot++) {
      slots[slot].update(words[slot], error);
    }
  }

  /** The weights of one slot in training: of each word, of no word, and then of each class. */
  private static final class Slot {
    private final int[] classes;
    private final double[] weights;
    private final double[] squares;

    Slot(int[] classes) {
      this.classes = classes;
      weights = new double[classes.length + 1 + WordClasses.COUNT + 1];
      squares = new double[weights.length];
    }

    private int classFeature(int word) {
      return classes.length + 1 + (word < classes.length ? classes[word] : WordClasses.COUNT);
    }

    double weight(int word) {
      return weights[word] + weights[classFeature(word)];
    }

    void update(int word, double error) {
      step(word, error);
      step(classFeature(word), error);
    }

    private void step(int feature, double error) {
      squares[feature] += error * error;
      weights[feature] += RATE * error / Math.sqrt(1 + squares[feature]);
    }

    /** The bits of each word's weight, as a float. */
    IntStream summed() {
      return IntStream.rangeClosed(0, classes.length)
          .map(word -> Float.floatToRawIntBits((float) weight(word)));
    }
  }
}
