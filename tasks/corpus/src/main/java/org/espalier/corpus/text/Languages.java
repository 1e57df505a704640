package org.espalier.corpus.text;

import com.ibm.icu.util.ULocale;
import java.util.List;
import java.util.Locale;
import org.espalier.api.InputException;
import org.espalier.corpus.Text;

/** The codes by which users name languages. */
public final class Languages {
  private Languages() {}

  /**
   * The language of a code such as {@code de}, {@code pt-BR} or {@code hsb}; or an {@link
   * InputException}.
   */
  public static String require(String code) {
    String language = code.replaceFirst("[-_].*", "").toLowerCase(Locale.ROOT);
    if (List.of(Locale.getISOLanguages()).contains(language)) {
      return language;
    }
    if (!language.matches("[a-z]{3}")) {
      throw new InputException(
          "There is no language " + Text.quote(code) + ".",
          "Give its two-letter code, such as tr.");
    }
    return new ULocale(language).getLanguage();
  }
}
