package org.espalier.corpus;

import java.util.Map;
import java.util.StringJoiner;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Parameter;
import org.espalier.api.Source;

/** Word links as {@code source-target}, a pair to a line; {@code ?} or {@code p} marks possible. */
public final class Pharaoh {
  /** For every task that reads links. */
  public static final Parameter<Boolean> ONE_BASED =
      Parameter.flag("one-based", "The given links count words from 1, not from 0.");

  private Pharaoh() {}

  public static Source<Alignment> read(InputFile file, boolean oneBased) {
    Source<Alignment> links =
        Text.lines(file)
            .mapIndexed((line, index) -> parse(line, oneBased ? 1 : 0, file.name(), index + 1));
    if (!oneBased
        && links.first(Pharaoh::hasZero).isEmpty()
        && links.first(line -> line.size() > 0).isPresent()) {
      file.warn(
          "No link has a 0. If they count from 1, add --one-based; or, for just the reference of aer, --one-based-reference.");
    }
    return links;
  }

  private static boolean hasZero(Alignment links) {
    return firstOutside(links, 1, Integer.MAX_VALUE, Integer.MAX_VALUE) >= 0;
  }

  /** Reads a bitext with its links, and checks that each link lies inside its sentences. */
  public static Source<AlignedPair> pairs(
      InputFile source, InputFile target, InputFile links, boolean oneBased) {
    return Text.words(source)
        .zip(Text.words(target), Map::entry)
        .zipIndexed(
            read(links, oneBased),
            (words, found, index) -> {
              requireInside(
                  found, words.getKey().size(), words.getValue().size(), links.name(), index + 1);
              return new AlignedPair(words.getKey(), words.getValue(), found);
            });
  }

  /** Throws an {@link InputException} for a link outside its sentences, with its likely cause. */
  public static void requireInside(
      Alignment links, int sourceLength, int targetLength, String file, long line) {
    int link = firstOutside(links, 0, sourceLength, targetLength);
    if (link < 0) {
      return;
    }
    StringJoiner causes =
        new StringJoiner(" ")
            .setEmptyValue(
                "Check that the links were made for these sentences, in this tokenisation.");
    if (firstOutside(links.swapped(), 0, sourceLength, targetLength) < 0) {
      causes.add("The links would fit with source and target swapped.");
    }
    if (firstOutside(links, 1, sourceLength, targetLength) < 0) {
      causes.add("The links would fit if they count from 1: add --one-based.");
    }
    throw InputException.at(
        file,
        line,
        "The link "
            + links.source(link)
            + "-"
            + links.target(link)
            + " is outside its pair of "
            + sourceLength
            + " and "
            + targetLength
            + " words.",
        causes.toString());
  }

  private static int firstOutside(Alignment links, int base, int sourceLength, int targetLength) {
    for (int link = 0; link < links.size(); link++) {
      int source = links.source(link) - base;
      int target = links.target(link) - base;
      if (source < 0 || source >= sourceLength || target < 0 || target >= targetLength) {
        return link;
      }
    }
    return -1;
  }

  private static Alignment parse(String line, int base, String file, long number) {
    Alignment.Builder links = new Alignment.Builder();
    for (String token : Text.split(line)) {
      int mark = 0;
      while (mark < token.length() && "-?p".indexOf(token.charAt(mark)) < 0) {
        mark++;
      }
      int source = Text.digits(token, 0, mark);
      int target = Text.digits(token, mark + 1, token.length());
      if (source < 0 || target < 0) {
        throw InputException.at(
            file,
            number,
            "Expected a word link, but found " + Text.quote(token) + ".",
            "Write links as in '0-0 1-2 2?1'.");
      }
      if (Math.min(source, target) < base) {
        throw InputException.at(
            file, number, "The link " + token + " counts from 0.", "Leave out --one-based.");
      }
      if (Math.max(source, target) - base >= Limits.SENTENCE_LENGTH) {
        throw Limits.tooManyWords(file, number, "The link " + token);
      }
      links.add(source - base, target - base, token.charAt(mark) == '-');
    }
    return links.build();
  }

  /** One line, without its end. */
  public static String format(Alignment links) {
    StringBuilder line = new StringBuilder();
    for (int link = 0; link < links.size(); link++) {
      line.append(link == 0 ? "" : " ").append(links.source(link));
      line.append(links.isSure(link) ? '-' : '?').append(links.target(link));
    }
    return line.toString();
  }
}
