package org.espalier.corpus.internal;

import com.hankcs.hanlp.HanLP;
import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UCharacterCategory;
import com.ibm.icu.text.Normalizer2;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.espalier.corpus.Text;

/** The languages that can be tokenised. */
enum Language {
  EN,
  JA,
  KO,
  TR,
  ZH;

  /** Part of the version of each task that tokenises. Raise it whenever the tokens change. */
  static final int VERSION = 1;

  /** The heap in megabytes that is enough to load any tokeniser. */
  static final int MEMORY = 512;

  /** A number with its ending, a word with inner apostrophes, or any other character. */
  private static final Pattern PLAIN_TOKEN =
      Pattern.compile(
          "\\p{Nd}++(?:[.,]\\p{Nd}++)++\\p{L}*+"
              + "|[\\p{L}\\p{N}\\p{M}_]++(?:['’][\\p{L}\\p{N}\\p{M}_]++)*+|[^ ]");

  /** The heap that is enough for this language's tokeniser. */
  int megabytes() {
    return this == JA || this == ZH ? MEMORY : 64;
  }

  /**
   * Makes a function from a raw sentence to its tokens with spaces between, which threads may
   * share. Making one may take a second or two.
   */
  UnaryOperator<String> tokenizer() {
    Function<String, List<String>> split =
        switch (this) {
          case EN -> EnglishTokenizer::split;
          case JA -> new JapaneseTokenizer()::split;
          case KO, TR ->
              line -> PLAIN_TOKEN.matcher(line).results().map(MatchResult::group).toList();
          case ZH -> Language::splitChinese;
        };
    return raw -> String.join(" ", split.apply(normalise(raw)));
  }

  private static List<String> splitChinese(String line) {
    return HanLP.segment(HanLP.convertToSimplifiedChinese(line)).stream()
        .flatMap(term -> Text.split(term.word).stream())
        .toList();
  }

  /** NFKC, without control and format characters, and with single spaces for white space. */
  static String normalise(String raw) {
    StringBuilder clean = new StringBuilder(raw.length());
    Normalizer2.getNFKCInstance()
        .normalize(raw)
        .codePoints()
        .forEach(
            character -> {
              int type = UCharacter.getType(character);
              if (UCharacter.isUWhiteSpace(character)) {
                clean.append(' ');
              } else if (type != UCharacterCategory.CONTROL && type != UCharacterCategory.FORMAT) {
                clean.appendCodePoint(character);
              }
            });
    return String.join(" ", Text.split(clean.toString()));
  }
}
