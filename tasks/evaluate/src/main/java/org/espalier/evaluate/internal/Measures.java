package org.espalier.evaluate.internal;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.espalier.api.Score;
import org.espalier.api.Source;
import org.espalier.corpus.Text;

/** What several metrics share. */
final class Measures {
  static final Score SENTENCES = Score.count("sentences", "Sentences scored.");
  static final Score FALLBACKS =
      Score.count("fallbacks", "Sentences for which the parser gave no analysis.").lowerIsBetter();

  private Measures() {}

  /** A score that {@code compare} can test. */
  static Score paired(String name, String help) {
    return Score.of(name, help).withPairedTest();
  }

  /** 0 if there is nothing to divide by. */
  static double ratio(double part, double whole) {
    return whole == 0 ? 0 : part / whole;
  }

  static double percent(double part, double whole) {
    return 100 * ratio(part, whole);
  }

  static int count(boolean holds) {
    return holds ? 1 : 0;
  }

  /** Measures each pair of records, unless {@code mismatch} says how they fail to correspond. */
  static <S, R, M> Source<M> sideBySide(
      Source<S> system,
      Source<R> reference,
      BiFunction<S, R, Optional<String>> mismatch,
      BiFunction<S, R, M> measure) {
    return system.zipIndexed(
        reference,
        (one, right, index) -> {
          String problem = mismatch.apply(one, right).orElse(null);
          if (problem != null) {
            throw system.faultAt(
                index,
                "Sentence " + (index + 1) + " " + problem + " in " + reference.name() + ".",
                "Both files must hold the same sentences, in the same order and tokenisation.");
          }
          return measure.apply(one, right);
        });
  }

  static Optional<String> otherLength(int system, int reference) {
    return system == reference
        ? Optional.empty()
        : Optional.of("has " + system + " words here, but " + reference);
  }

  /** A space in a CoNLL-U word equals the no-break space that other formats write for it. */
  static Optional<String> otherWords(List<String> system, List<String> reference) {
    for (int word = 0; word < Math.min(system.size(), reference.size()); word++) {
      if (!Text.unbroken(system.get(word)).equals(Text.unbroken(reference.get(word)))) {
        return Optional.of(
            "has "
                + Text.quote(system.get(word))
                + " as word "
                + (word + 1)
                + " here, but "
                + Text.quote(reference.get(word))
                + (composed(system.get(word)).equals(composed(reference.get(word)))
                    ? ", in another Unicode normal form,"
                    : ""));
      }
    }
    return otherLength(system.size(), reference.size());
  }

  private static String composed(String word) {
    return Normalizer.normalize(word, Normalizer.Form.NFC);
  }
}
