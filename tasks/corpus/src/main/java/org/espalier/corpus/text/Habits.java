package org.espalier.corpus.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.espalier.api.Cursor;
import org.espalier.api.Monitor;
import org.espalier.api.Source;
import org.espalier.corpus.Text;

/**
 * How a text's first sentences are written: enough to tell raw text from tokenised, and cased text
 * from lower case.
 *
 * @param attached the words that have a comma or a sentence's last mark at their end
 * @param apart such marks that are tokens of their own
 * @param cased the sentences that have a capital
 * @param small the sentences that have small letters and no capital
 */
public record Habits(int attached, int apart, int cased, int small) {
  private static final int SENTENCES_SEEN = 200;

  /** Fewer cases than this show no habit. */
  private static final int ENOUGH = 10;

  /** A habit is plain if its exceptions are so many times rarer. */
  private static final int PLAIN = 9;

  public static Habits of(Source<List<String>> text) {
    int attached = 0;
    int apart = 0;
    int cased = 0;
    int small = 0;
    for (List<String> words : firstSentences(text)) {
      for (int at = 0; at < words.size(); at++) {
        String word = words.get(at);
        String marks = at + 1 < words.size() ? ",、，" : ".?!。？！";
        if (!word.isEmpty() && marks.indexOf(word.charAt(word.length() - 1)) >= 0) {
          attached += word.codePoints().anyMatch(Character::isLetter) ? 1 : 0;
          apart += word.length() == 1 ? 1 : 0;
        }
      }
      String all = String.join("", words);
      if (all.codePoints().anyMatch(Character::isUpperCase)) {
        cased++;
      } else if (all.codePoints().anyMatch(Character::isLowerCase)) {
        small++;
      }
    }
    return new Habits(attached, apart, cased, small);
  }

  private static List<List<String>> firstSentences(Source<List<String>> text) {
    List<List<String>> sentences = new ArrayList<>();
    try (Cursor<List<String>> first = text.open(0, SENTENCES_SEEN)) {
      for (Optional<List<String>> next = first.next(); next.isPresent(); next = first.next()) {
        sentences.add(next.get());
      }
    }
    return sentences;
  }

  private static boolean plainly(int cases, int exceptions) {
    return cases >= ENOUGH && cases >= PLAIN * exceptions;
  }

  public boolean isRaw() {
    return plainly(attached, apart);
  }

  public boolean differsInTokens(Habits other) {
    return (isRaw() && plainly(other.apart, other.attached))
        || (other.isRaw() && plainly(apart, attached));
  }

  public boolean differsInCase(Habits other) {
    return (plainly(cased, small) && plainly(other.small, other.cased))
        || (plainly(small, cased) && plainly(other.cased, other.small));
  }

  /**
   * Warns if most of the words that a model lacks would be known in another case, or without their
   * marks.
   */
  public static void compare(Source<List<String>> text, Predicate<String> known, Monitor monitor) {
    Set<String> words = new TreeSet<>();
    firstSentences(text).forEach(words::addAll);
    Predicate<String> marked =
        word -> word.length() > 1 && ",.?!".indexOf(word.charAt(word.length() - 1)) >= 0;
    Predicate<String> capital = word -> word.length() > 1 && !word.equals(Text.lowerCase(word));
    warn(
        text,
        words,
        marked,
        word -> word.substring(0, word.length() - 1),
        known,
        "Tokenise it as the training data was.",
        monitor);
    warn(
        text,
        words,
        capital,
        Text::lowerCase,
        known,
        "Put it in lower case, as the training data was.",
        monitor);
  }

  private static void warn(
      Source<?> text,
      Set<String> words,
      Predicate<String> kind,
      UnaryOperator<String> mend,
      Predicate<String> known,
      String remedy,
      Monitor monitor) {
    List<String> mendable =
        words.stream()
            .filter(kind.and(known.negate()).and(word -> known.test(mend.apply(word))))
            .toList();
    if (plainly(mendable.size(), (int) words.stream().filter(kind.and(known)).count())) {
      String example = mendable.get(0);
      monitor.warn(
          text.name()
              + ": The model lacks many words such as "
              + Text.quote(example)
              + ", but has "
              + Text.quote(mend.apply(example))
              + ". "
              + remedy);
    }
  }
}
