package org.espalier.corpus.internal.bitext;

import com.ibm.icu.util.ULocale;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.corpus.Text;
import org.espalier.corpus.text.Normalization;

/**
 * One side of a bitext as the user names it: by its language, or by a column's heading or number.
 */
record Side(String name, Set<String> aliases, List<String> roles) {
  static Side source(String name) {
    return of(name, List.of("source", "src"));
  }

  static Side target(String name) {
    return of(name, List.of("target", "tgt", "trg"));
  }

  private static Side of(String name, List<String> roles) {
    Set<String> aliases = new HashSet<>(List.of(plain(name)));
    if (name.matches("[A-Za-z]{2,3}")) {
      ULocale language = new ULocale(name);
      Stream.of(
              language.getLanguage(),
              language.getISO3Language(),
              language.getDisplayLanguage(ULocale.ENGLISH),
              language.getDisplayLanguage(language))
          .filter(alias -> !alias.isEmpty())
          .forEach(alias -> aliases.add(plain(alias)));
    }
    return new Side(name, aliases, roles);
  }

  private static String plain(String label) {
    return Text.lowerCase(Normalization.NFKC.apply(label)).replace('_', '-');
  }

  /** A column's index from 0, if a number names it. */
  OptionalInt column() {
    return name.matches("[1-9][0-9]{0,3}")
        ? OptionalInt.of(Integer.parseInt(name) - 1)
        : OptionalInt.empty();
  }

  /**
   * Whether a language tag or a heading names this side, as de, de-AT, German or text_de name de.
   */
  boolean is(String label) {
    String plain = plain(label);
    return aliases.contains(plain)
        || aliases.contains(
            plain.replaceFirst("-([a-z]{2}|[a-z]{4}|[0-9]{3})(-[a-z]{2})?$| ?\\(.*\\)$", ""))
        || aliases.contains(
            plain.replaceFirst(
                "^(text|sentence|translation|source|target)[-. ]|[-. ](text|sentence|translation)$",
                ""));
  }

  /** The index of the label that names this side best, or -1. */
  int among(List<String> labels) {
    List<Predicate<String>> tests =
        List.of(
            label -> plain(label).equals(plain(name)),
            this::is,
            label -> roles.contains(plain(label)));
    return tests.stream()
        .flatMap(
            test ->
                IntStream.range(0, labels.size()).filter(at -> test.test(labels.get(at))).boxed())
        .findFirst()
        .orElse(-1);
  }
}
