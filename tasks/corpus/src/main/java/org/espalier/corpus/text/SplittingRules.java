package org.espalier.corpus.text;

import com.hankcs.hanlp.HanLP;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.espalier.corpus.Text;

/** The built-in tokenisers. Each takes a normalised line, and changes none of its characters. */
final class SplittingRules {
  private static final String LETTERS = "[\\p{L}\\p{N}\\p{M}_\\u200c\\u200d]++";

  /** A number with its ending, a word with inner apostrophes, or any other character. */
  private static final Pattern PLAIN_TOKEN =
      Pattern.compile(
          "\\p{Nd}++(?:[.,]\\p{Nd}++)++\\p{L}*+|" + LETTERS + "(?:['’]" + LETTERS + ")*+|[^ ]");

  private SplittingRules() {}

  /** Threads may share the function. Making it may take a second or two. */
  static Function<String, List<String>> of(String language, Normalization normalization) {
    return switch (language) {
      case "en" -> EnglishTokenizer::split;
      case "ja" -> new JapaneseTokenizer()::split;
      case "zh" ->
          normalization == Normalization.FULL
              ? SplittingRules::simplified
              : SplittingRules::anyChinese;
      default -> line -> PLAIN_TOKEN.matcher(line).results().map(MatchResult::group).toList();
    };
  }

  private static List<String> simplified(String line) {
    return HanLP.segment(line).stream().flatMap(term -> Text.split(term.word).stream()).toList();
  }

  /** The dictionary has simplified words, so a simplified copy says where to cut. */
  private static List<String> anyChinese(String line) {
    String copy = HanLP.convertToSimplifiedChinese(line);
    String guide = copy.length() == line.length() ? copy : line;
    BitSet starts = starts(guide, simplified(guide));
    StringBuilder spaced = new StringBuilder();
    for (int at = 0; at < line.length(); at++) {
      boolean cut = starts.get(at) && !Character.isLowSurrogate(line.charAt(at));
      spaced.append(cut ? " " : "").append(line.charAt(at));
    }
    return Text.split(spaced.toString());
  }

  /** Where in a line each of its pieces begins. */
  static BitSet starts(String line, List<String> pieces) {
    BitSet starts = new BitSet();
    int at = 0;
    for (String piece : pieces) {
      at += line.startsWith(" ", at) ? 1 : 0;
      starts.set(at);
      at += piece.length();
    }
    return starts;
  }
}
