package org.espalier.corpus;

import java.util.List;

/** Moses's escapes, which keep a word apart from the separators and markup of its formats. */
public final class Entities {
  private static final String CHARACTERS = "&|<>[]'\"";
  private static final List<String> NAMES =
      List.of("&amp;", "&#124;", "&lt;", "&gt;", "&#91;", "&#93;", "&apos;", "&quot;");

  /** Quotation marks are harmless, so they are only read. */
  private static final int WRITTEN = 6;

  private Entities() {}

  /** The words, escaped and joined by spaces. */
  public static String join(List<String> words) {
    return escape(Text.join(words), WRITTEN);
  }

  /** A word as Moses's tokeniser writes it, which escapes quotation marks too. */
  public static String escape(String word) {
    return escape(word, NAMES.size());
  }

  private static String escape(String plain, int entities) {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < plain.length(); at++) {
      char character = plain.charAt(at);
      int entity = CHARACTERS.indexOf(character);
      if (entity >= 0 && entity < entities) {
        text.append(NAMES.get(entity));
      } else {
        text.append(character);
      }
    }
    return text.toString();
  }

  public static String unescape(String word) {
    if (word.indexOf('&') < 0) {
      return word;
    }
    String text = word;
    // The ampersand comes last, so that what it restores is not read again.
    for (int entity = NAMES.size() - 1; entity >= 0; entity--) {
      text = text.replace(NAMES.get(entity), CHARACTERS.substring(entity, entity + 1));
    }
    return text;
  }
}
