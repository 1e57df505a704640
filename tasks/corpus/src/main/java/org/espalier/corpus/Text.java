package org.espalier.corpus;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.espalier.api.InputFile;
import org.espalier.api.Source;

/** Lines and tokens. Every text format is read through here. */
public final class Text {

  private Text() {}

  /** The lines of a file, without their ends. */
  public static Source<String> lines(InputFile file) {
    return new Source<>(file.name(), () -> new LineReader(file))
        .withBlanks(Text::isBlank, file.monitor());
  }

  /** The encoding that {@link #lines} would read a file in. */
  public static Charset encoding(InputFile file) throws IOException {
    try (InputStream bytes = Compression.open(file)) {
      return Encodings.choose(file, bytes);
    }
  }

  /** The words of each sentence of a text or a treebank. An empty line is an empty sentence. */
  public static Source<List<String>> words(InputFile file) {
    return Format.of(file) == Format.TEXT ? tokens(file) : Sentence.read(file).map(Sentence::words);
  }

  /** The words of plain text, with a warning if all its lines have sentence markers. */
  static Source<List<String>> tokens(InputFile file) {
    Source<List<String>> sentences = lines(file).map(Text::split);
    if (sentences.first(words -> !words.isEmpty() && !isMarked(words)).isEmpty()
        && sentences.first(words -> !words.isEmpty()).isPresent()) {
      file.warn(
          "Its lines have <s> or </s> around them, which count as words. Remove them: a language"
              + " model adds its own.");
    }
    return sentences;
  }

  private static boolean isMarked(List<String> words) {
    return words.get(0).equals("<s>") || words.get(words.size() - 1).equals("</s>");
  }

  /** Splits at ASCII spaces and tabs, and nowhere else. */
  public static List<String> split(String line) {
    List<String> tokens = new ArrayList<>();
    int start = 0;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || isSeparator(line.charAt(at))) {
        if (at > start) {
          tokens.add(line.substring(start, at));
        }
        start = at + 1;
      }
    }
    return tokens;
  }

  /** Joins words into a line that {@link #split} takes apart into as many. */
  public static String join(List<String> words) {
    StringJoiner line = new StringJoiner(" ");
    words.forEach(word -> line.add(unbroken(word)));
    return line.toString();
  }

  /** CoNLL-U allows spaces in a word; elsewhere they become no-break spaces. */
  public static String unbroken(String word) {
    return word.replace(' ', '\u00a0');
  }

  /** Lower case, in any default locale. The Turkish dotted capital becomes a plain {@code i}. */
  public static String lowerCase(String word) {
    return word.replace('İ', 'i').toLowerCase(Locale.ROOT);
  }

  /** A finite number with at most so many decimals, the same in every locale and Java version. */
  public static String number(double value, int decimals) {
    double scaled = value * StrictMath.pow(10, decimals);
    // Away from a tie, the product's error cannot change the digits, and a long is much quicker.
    BigDecimal rounded =
        Math.abs(scaled) < 1e12 && Math.abs(scaled - Math.rint(scaled)) < 0.49
            ? BigDecimal.valueOf((long) Math.rint(scaled), decimals)
            : new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN);
    return rounded.stripTrailingZeros().toPlainString();
  }

  /** A user's text in quotes for a message, cut if it is long. */
  public static String quote(String text) {
    return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }

  static boolean isSeparator(char character) {
    return character == ' ' || character == '\t';
  }

  static boolean isBlank(String line) {
    for (int at = 0; at < line.length(); at++) {
      if (!isSeparator(line.charAt(at))) {
        return false;
      }
    }
    return true;
  }

  /** The value of up to nine ASCII digits, or -1 if the range holds anything else. */
  static int digits(String text, int from, int to) {
    if (from >= to || to - from > 9) {
      return -1;
    }
    int value = 0;
    for (int at = from; at < to; at++) {
      int digit = text.charAt(at) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value;
  }
}
