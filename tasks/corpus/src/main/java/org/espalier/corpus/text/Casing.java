package org.espalier.corpus.text;

import java.util.List;
import java.util.Locale;
import org.espalier.corpus.Text;

/**
 * Upper and lower case in one language. Only Turkish, Azerbaijani and Lithuanian have their own.
 */
public record Casing(Locale locale) {
  /** The language's code may be empty. */
  public static Casing of(String language) {
    return new Casing(
        List.of("tr", "az", "lt").contains(language)
            ? Locale.forLanguageTag(language)
            : Locale.ROOT);
  }

  public String lower(String text) {
    return locale.equals(Locale.ROOT) ? Text.lowerCase(text) : text.toLowerCase(locale);
  }

  String capitalised(String word) {
    int second = word.offsetByCodePoints(0, 1);
    return word.substring(0, second).toUpperCase(locale) + word.substring(second);
  }
}
