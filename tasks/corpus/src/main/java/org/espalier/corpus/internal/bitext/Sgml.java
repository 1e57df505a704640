package org.espalier.corpus.internal.bitext;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.Entities;
import org.espalier.corpus.Text;

/** One side of a WMT test set from before 2021. It looks like XML, but leaves & and < unescaped. */
final class Sgml {
  static final Pattern START =
      Pattern.compile("(?is)\\s*+(<[?!][^>]*+>\\s*+)*+<(mteval|srcset|refset|tstset)\\b.*");

  private static final Pattern TAG = Pattern.compile("(?i)<(doc|seg)\\b([^>]*+)>");
  private static final Pattern END = Pattern.compile("(?i)</seg>");
  private static final Pattern ID =
      Pattern.compile("(?i)\\b(?:doc)?id\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|(\\S++))");

  /** A segment's place. */
  private record Key(String document, String id) {}

  private Sgml() {}

  /** Pairs segments by their ids, as the two files may order their documents differently. */
  static void read(InputFile source, InputFile target, Pairs pairs) {
    Map<Key, String> sources = segments(source);
    Map<Key, String> targets = segments(target);
    requireAll(sources.keySet(), targets.keySet(), target);
    requireAll(targets.keySet(), sources.keySet(), source);
    sources.forEach((key, text) -> pairs.add(text, targets.getOrDefault(key, ""), key.document));
  }

  private static void requireAll(Set<Key> wanted, Set<Key> found, InputFile file) {
    for (Key key : wanted) {
      if (!found.contains(key)) {
        throw InputException.in(
            file.name(),
            "It lacks segment "
                + Text.quote(key.id)
                + " of the document "
                + Text.quote(key.document)
                + ".",
            "Give the source and the reference of one test set.");
      }
    }
  }

  private static Map<Key, String> segments(InputFile file) {
    String all = String.join("\n", Text.lines(file).toList());
    Map<Key, String> segments = new LinkedHashMap<>();
    String document = "";
    Matcher end = END.matcher(all);
    Matcher tag = TAG.matcher(all);
    while (tag.find()) {
      Matcher id = ID.matcher(tag.group(2));
      String name =
          id.find()
              ? Stream.of(id.group(1), id.group(2), id.group(3))
                  .filter(Objects::nonNull)
                  .findFirst()
                  .orElse("")
              : "#" + segments.size();
      if (tag.group(1).equalsIgnoreCase("doc")) {
        document = name;
      } else if (!end.find(tag.end()) || TAG.matcher(all).region(tag.end(), end.start()).find()) {
        long line =
            1
                + all.substring(0, tag.start())
                    .chars()
                    .filter(character -> character == '\n')
                    .count();
        throw InputException.at(file.name(), line, "This segment does not end.", "Add </seg>.");
      } else if (segments.putIfAbsent(
              new Key(document, name), Entities.unescape(all.substring(tag.end(), end.start())))
          != null) {
        file.warn("It has several translations of a document, of which the first is taken.");
      }
    }
    return segments;
  }
}
