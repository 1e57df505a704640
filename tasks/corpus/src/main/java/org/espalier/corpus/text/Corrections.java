package org.espalier.corpus.text;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UScript;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.espalier.api.Workers;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;

/**
 * Learns where a rule's answers to a question of yes or no are wrong. It is a linear classifier of
 * hashed features whose score starts from the rule's answer, trained by AdaGrad on the hinge loss.
 * Where the examples never contradict the rule, it learns nothing.
 */
final class Corrections {
  static final Corrections NONE = new Corrections(new Long2DoubleOpenHashMap());

  private static final double MARGIN = 1;
  private static final double RATE = 0.15;
  private static final int PASSES = 8;

  private final Long2DoubleOpenHashMap weights;

  /** One case of the question: what the rule answers, and the hashes of its features. */
  record Case(boolean rule, long[] features) {}

  /** A case with its right answer. */
  record Example(Case given, boolean answer) {}

  private Corrections(Long2DoubleOpenHashMap weights) {
    this.weights = weights;
  }

  /**
   * The examples of each sentence are made anew in every pass, as all of them would fill the heap.
   */
  static <S> Corrections learn(List<S> sentences, Function<S, List<Example>> examples) {
    Corrections learnt = new Corrections(new Long2DoubleOpenHashMap());
    Long2IntOpenHashMap updates = new Long2IntOpenHashMap();
    List<S> shuffled = new ArrayList<>(sentences);
    Random random = new Random(1);
    for (int pass = 0; pass < PASSES; pass++) {
      Collections.shuffle(shuffled, random);
      for (S sentence : shuffled) {
        Workers.stopIfInterrupted();
        for (Example example : examples.apply(sentence)) {
          int sign = example.answer ? 1 : -1;
          if (sign * learnt.score(example.given) < MARGIN) {
            for (long feature : example.given.features) {
              learnt.weights.addTo(
                  feature, sign * RATE / Math.sqrt(updates.addTo(feature, 1) + 1.0));
            }
          }
        }
      }
    }
    return learnt;
  }

  boolean isEmpty() {
    return weights.isEmpty();
  }

  boolean answer(Case given) {
    return score(given) > 0;
  }

  private double score(Case given) {
    double score = given.rule ? MARGIN : -MARGIN;
    for (long feature : given.features) {
      score += weights.get(feature);
    }
    return score;
  }

  /** Tells features with the same value apart by their place in the list. */
  static long[] numbered(long... values) {
    Arrays.setAll(values, at -> mix(at, values[at]));
    return values;
  }

  static long mix(long hash, long value) {
    return HashCommon.mix(hash + 1) * 31 + value;
  }

  /**
   * What kind of character this is: a sign is its own kind, and a letter has its case or script.
   */
  static int shape(int character) {
    if (UCharacter.isDigit(character)) {
      return '0';
    }
    if (UCharacter.isUpperCase(character) || UCharacter.isLowerCase(character)) {
      return UCharacter.isUpperCase(character) ? 'A' : 'a';
    }
    return UCharacter.isLetter(character) ? -1 - UScript.getScript(character) : character;
  }

  void write(ModelWriter model) throws IOException {
    long[] features = weights.keySet().longStream().sorted().toArray();
    double[] values = new double[features.length];
    for (int at = 0; at < values.length; at++) {
      values[at] = weights.get(features[at]);
    }
    model.writeLongs(features);
    model.writeDoubles(values);
  }

  static Corrections read(ModelReader model) throws IOException {
    long[] features = model.readLongs();
    double[] values = model.readDoubles();
    if (features.length != values.length) {
      throw model.damaged();
    }
    return new Corrections(new Long2DoubleOpenHashMap(features, values));
  }
}
