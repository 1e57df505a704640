package org.espalier.corpus.text;

import static org.espalier.corpus.text.Corrections.mix;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.espalier.corpus.Text;

/** The places between the tokens of one sentence, where a space may stand. */
final class Gaps {
  private static final Pattern CLOSING =
      Pattern.compile("[.,;:!?%…\\p{Pe}\\p{Pf}،؛؟।]++|(?i)n['’]t|['’](?:s|m|d|re|ve|ll)");
  private static final Pattern OPENING = Pattern.compile("[¿¡#$£\\p{Ps}\\p{Pi}]");
  private static final Pattern LINK = Pattern.compile("[-/]");
  private static final Pattern UNSPACED =
      Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}ー・\\u3001-\\u303f\\uff01-\\uff65]");
  private static final Set<String> STRAIGHT_QUOTES = Set.of("\"", "'");

  private final List<String> tokens;

  /** For a straight quotation mark, 1 if it opens, 2 if it closes, and 3 if it has no partner. */
  private final int[] quotes;

  Gaps(List<String> tokens) {
    this.tokens = tokens;
    quotes = new int[tokens.size()];
    Map<String, Integer> open = new HashMap<>();
    for (int at = 0; at < quotes.length; at++) {
      if (STRAIGHT_QUOTES.contains(tokens.get(at))) {
        Integer partner = open.remove(tokens.get(at));
        if (partner == null) {
          open.put(tokens.get(at), at);
          quotes[at] = 3;
        } else {
          quotes[partner] = 1;
          quotes[at] = 2;
        }
      }
    }
  }

  /** Does a space stand before this token, which is not the first? */
  Corrections.Case before(int at, boolean spacedBefore) {
    boolean rule = spacedByRule(at);
    long shape = mix(mix(shape(at - 1), shape(at)), rule ? 1 : 0);
    long after = mix(shape, spacedBefore ? 1 : 0);
    return new Corrections.Case(
        rule,
        Corrections.numbered(
            shape,
            after,
            mix(after, shape(at - 2)),
            mix(shape, shape(at + 1)),
            mix(mix(shape, shape(at - 2)), shape(at + 1)),
            mix(shape, word(at - 1)),
            mix(shape, word(at)),
            mix(word(at - 1), word(at)),
            mix(word(at - 2), word(at - 1)),
            mix(word(at), word(at + 1)),
            mix(mix(word(at - 1), shape(at)), spacedBefore ? 1 : 0),
            mix(mix(word(at - 1), word(at)), word(at + 1))));
  }

  private boolean spacedByRule(int at) {
    String left = tokens.get(at - 1);
    String right = tokens.get(at);
    return !(CLOSING.matcher(right).matches()
        || OPENING.matcher(left).matches()
        || LINK.matcher(left).matches()
        || LINK.matcher(right).matches()
        || quotes[at - 1] == 1
        || (quotes[at - 1] == 3 && at == 1)
        || quotes[at] > 1
        || UNSPACED.matcher(right).lookingAt()
        || UNSPACED.matcher(Character.toString(left.codePointBefore(left.length()))).matches());
  }

  private long word(int at) {
    return at < 0 || at >= quotes.length ? 0 : Text.lowerCase(tokens.get(at)).hashCode();
  }

  private long shape(int at) {
    if (at < 0 || at >= quotes.length) {
      return 0;
    }
    String token = tokens.get(at);
    int last = token.codePointBefore(token.length());
    return mix(mix(Corrections.shape(token.codePointAt(0)), Corrections.shape(last)), quotes[at]);
  }
}
