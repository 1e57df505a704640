package org.espalier.parse.internal.heads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.espalier.api.Call;
import org.espalier.api.Input;
import org.espalier.api.InputFile;
import org.espalier.api.Source;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.RuleLine;
import org.espalier.corpus.Text;

/**
 * Head rules that look at labels alone: {@code for}, {@code first} and {@code last}, without
 * conditions. So whether one child outranks another does not depend on the rest, which lets a chart
 * parser apply them a child at a time. Any thread may use it.
 */
public final class HeadTable {
  /** For every task that needs one. */
  public static final Input INPUT =
      Input.of(
              "heads",
              "Which child heads a phrase: the table english (the default) or japanese, or a file.")
          .optional()
          .withBuiltIns(HeadTable.class, ".heads", "english", "japanese");

  private static final List<String> KEYWORDS = List.of("for", "first", "last");

  private record Search(Predicate<String> phrases, Predicate<String> children, boolean last) {}

  private final List<RuleLine> lines;
  private final List<Search> searches = new ArrayList<>();
  private final Map<String, Map<String, Integer>> ranks = new ConcurrentHashMap<>();

  /** Throws an {@code InputException} at a faulty line. */
  public HeadTable(Source<String> text) {
    lines = RuleLine.read(text);
    Predicate<String> phrases = null;
    for (RuleLine line : lines) {
      String keyword = line.tokens().get(0);
      if (!KEYWORDS.contains(keyword)) {
        throw line.unknown("statement", keyword, KEYWORDS);
      } else if (keyword.equals("for")) {
        phrases = labels(line);
      } else if (phrases == null) {
        throw line.fault("This search is for no phrase.", "Put a line such as 'for NP' before it.");
      } else {
        searches.add(new Search(phrases, labels(line), keyword.equals("last")));
      }
    }
  }

  private static Predicate<String> labels(RuleLine line) {
    List<String> names = line.tokens().subList(1, line.tokens().size());
    if (names.isEmpty()) {
      throw line.fault("This line ends too soon.", "Add the labels that it is about.");
    }
    for (String name : names) {
      if (name.startsWith("@") || !line.selector(name).conditions().isEmpty()) {
        throw line.fault(
            "Expected a label, but found " + Text.quote(name) + ".",
            "A head table has no conditions or definitions; list plain labels.");
      }
    }
    return RuleLine.anyOf(names);
  }

  /** The table that a task's {@link #INPUT} names. */
  public static HeadTable of(Call call) {
    Optional<InputFile> file = call.find(INPUT);
    return file.isPresent() ? new HeadTable(Text.lines(file.get())) : english();
  }

  public static HeadTable english() {
    try (InputStream bytes = requireNonNull(INPUT.builtIns().get("english")).openStream()) {
      List<String> text = new String(bytes.readAllBytes(), UTF_8).lines().toList();
      return new HeadTable(Source.of("english", text));
    } catch (IOException e) {
      throw new IllegalStateException("The built-in head table cannot be read", e);
    }
  }

  /** A child's claim to head a phrase, where lower is better. It is odd if the last such wins. */
  public int rank(String phrase, String child) {
    return ranks
        .computeIfAbsent(phrase, key -> new ConcurrentHashMap<>())
        .computeIfAbsent(child, key -> search(phrase, child));
  }

  private int search(String phrase, String child) {
    for (int at = 0; at < searches.size(); at++) {
      Search search = searches.get(at);
      if (search.phrases.test(phrase) && search.children.test(child)) {
        return 2 * at + (search.last ? 1 : 0);
      }
    }
    return 2 * searches.size();
  }

  /** Whether a child of one rank is preferred to an earlier child of another. */
  public static boolean displaces(int rank, int earlier) {
    return rank < earlier || (rank == earlier && rank % 2 == 1);
  }

  /** The index of the head among the labels of a phrase's children. */
  public int head(String phrase, List<String> children) {
    int head = 0;
    int best = Integer.MAX_VALUE;
    for (int child = 0; child < children.size() && children.size() > 1; child++) {
      int rank = rank(phrase, children.get(child));
      if (displaces(rank, best)) {
        head = child;
        best = rank;
      }
    }
    return head;
  }

  public void write(ModelWriter model) throws IOException {
    model.writeStrings(lines.stream().map(line -> Text.join(line.tokens())).toList());
  }

  public static HeadTable read(ModelReader model) throws IOException {
    return new HeadTable(Source.of("the model's head table", model.readStrings()));
  }
}
