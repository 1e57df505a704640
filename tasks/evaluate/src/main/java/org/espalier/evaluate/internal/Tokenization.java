package org.espalier.evaluate.internal;

import java.util.List;
import java.util.regex.Pattern;
import org.espalier.corpus.Text;

/** The tokenisations by which scores on raw text are published: those of mteval and sacreBLEU. */
enum Tokenization {
  NONE,
  /** Version 13a of mteval, which knows only ASCII's signs. */
  _13A,
  /** Version 14 of mteval, with Unicode's punctuation and symbols. */
  INTL,
  /** Each Chinese character is a token, and the rest is much as in 13a. */
  ZH,
  CHAR;

  private static final Pattern SPACE = Pattern.compile("[\\p{Z}\\t-\\r\\x1c-\\x1f\\x85]++");

  /** All of ASCII's signs but the apostrophe, comma, hyphen and point. */
  private static final Pattern SIGN = Pattern.compile("[\\p{Punct}&&[^',.-]]");

  /** The characters that sacreBLEU 2.6.0 was seen to set apart as Chinese. */
  private static final Pattern CHINESE =
      Pattern.compile(
          "[\\x{2001}-\\x{2a6d}\\x{2e80}-\\x{2fdf}\\x{2ff0}-\\x{303f}\\x{3100}-\\x{312f}\\x{31a0}-\\x{31ef}"
              + "\\x{3200}-\\x{4db5}\\x{4e00}-\\x{9fbb}\\x{f900}-\\x{fa2d}\\x{fa30}-\\x{fa6a}\\x{fa70}-\\x{fad9}"
              + "\\x{fe10}-\\x{fe1f}\\x{fe30}-\\x{fe4f}\\x{ff00}-\\x{ffef}]");

  private static final Marks POINTS = new Marks("[.,]", "[^0-9]");
  private static final Marks PUNCTUATION = new Marks("\\p{P}", "\\P{N}");
  private static final Pattern DASH = Pattern.compile("(?<=[0-9])-");
  private static final Pattern SYMBOL = Pattern.compile("\\p{S}");
  private static final Pattern ANY = Pattern.compile("(?s).");

  /** Marks that are set apart unless they are inside a number. */
  private record Marks(Pattern after, Pattern before) {
    Marks(String mark, String noDigit) {
      this(
          Pattern.compile("(" + noDigit + ")(" + mark + ")"),
          Pattern.compile("(" + mark + ")(" + noDigit + ")"));
    }

    String apart(String text) {
      return before.matcher(after.matcher(text).replaceAll("$1 $2 ")).replaceAll(" $1 $2");
    }
  }

  List<String> split(List<String> words) {
    if (this == NONE) {
      return words;
    }
    String line = SPACE.matcher(String.join(" ", words)).replaceAll(" ").strip();
    return Text.split(
        switch (this) {
          case _13A -> western(" " + withoutMarkup(line) + " ");
          case INTL -> apart(SYMBOL, PUNCTUATION.apart(line));
          case ZH -> western(apart(CHINESE, line));
          default -> apart(ANY, line);
        });
  }

  private static String withoutMarkup(String line) {
    return line.replace("<skipped>", "")
        .replace("&quot;", "\"")
        .replace("&amp;", "&")
        .replace("&lt;", "<")
        .replace("&gt;", ">");
  }

  private static String western(String line) {
    return apart(DASH, POINTS.apart(apart(SIGN, line)));
  }

  private static String apart(Pattern token, String line) {
    return token.matcher(line).replaceAll(" $0 ");
  }
}
