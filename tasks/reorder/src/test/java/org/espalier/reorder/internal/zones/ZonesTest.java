package org.espalier.reorder.internal.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Limits;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Trees;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZonesTest {
  /** Six sentences of one document; the last one's parse has a phrase that crosses the others. */
  private static final String DOCUMENT =
      """
      (S (NP (NP (N soft) (N contact) (N lens)) (N case)) (V broke))
      (S (NP (N Soft) (N contact) (N lens)) (V fell))
      (S (NP (N contact) (N lens)) (V fell))
      (S (NP (N contact) (N lens)) (V broke))
      (S (NP (N hard) (N contact) (N lens)) (V fell))
      (S (N contact) (NP (N lens) (N fluid) (N dries)))
      """;

  @TempDir Path folder;

  private Path file(String name, String text) {
    return new Bench(folder).file(name, text);
  }

  private String zones(String output, Object... arguments) {
    return Bench.text(new Bench(folder).run("zones", arguments).output(output));
  }

  /** From words written as {@code form/UPOS/head/label}. */
  private static String conllu(String text) {
    StringBuilder block = new StringBuilder();
    int id = 0;
    for (String word : Text.split(text)) {
      String[] parts = word.split("/", -1);
      block.append(
          String.join(
              "\t", "" + ++id, parts[0], "_", parts[1], "_", "_", parts[2], parts[3], "_", "_\n"));
    }
    return block + "\n";
  }

  @Test
  void marksNestedNounPhrasesAndEscapesWords() {
    Path trees =
        file(
            "trees",
            "(S (NP-SBJ (NP (NP (D a) (N <b>))) (PP (P of) (NP (N R&D)))) (VP (V fell) (NP (-NONE- *))))\n(())\n");
    assertThat(zones("text", "trees", trees))
        .isEqualTo("<zone> <zone> a &lt;b&gt; </zone> of R&amp;D </zone> fell\n\n");
    assertThat(zones("brackets", "trees", trees))
        .startsWith("(ROOT (NP (NP (X a) (X <b>)) (X of) (NP (X R&D))) (X fell))\n");
  }

  @Test
  void trimsASubtreeToItsNounPhrase() {
    String tree =
        conllu(
            "But/CCONJ/5/cc it/PRON/5/nsubj is/AUX/5/cop a/DET/5/det gate/NOUN/0/root of/ADP/8/case the/DET/8/det"
                + " temple/NOUN/5/nmod ./PUNCT/5/punct");
    assertThat(zones("text", "trees", file("trees", tree)))
        .isEqualTo("But it is <zone> a gate of <zone> the temple </zone> </zone> .\n");
  }

  @Test
  void marksAChainAsLongAsASentenceMayBe() {
    int length = Limits.SENTENCE_LENGTH;
    StringBuilder chain = new StringBuilder();
    for (int word = 0; word < length; word++) {
      chain.append("w").append(word).append("/NOUN/").append(word).append("/nmod ");
    }
    Path trees = file("chain", conllu(chain.toString()));
    Invocation.Result result = new Bench(folder).run("zones", "trees", trees);
    assertThat(result.measurements().score("zones")).isEqualTo(length - 1);
    assertThat(Text.words(InputFile.of(result.output("brackets"))).toList().get(0)).hasSize(length);
    // A term has at most 200 words. Those of two words and more all occur once, and only the
    // longest is in no other.
    assertThat(zones("text", "trees", trees, "docs", file("docs", "a\n")))
        .containsOnlyOnce("<zone>")
        .contains("w9799 <zone> w9800 ");
  }

  @Test
  void nounPhrasesAndTheirPlacingAgreeWithTheirDefinitions() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int size = 1 + random.nextInt(12);
      List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
      Collections.shuffle(order, random);
      int[] heads = new int[size];
      for (int at = 0; at < size; at++) {
        heads[order.get(at)] = at == 0 ? DependencyTree.ROOT : order.get(random.nextInt(at));
      }
      List<String> labels =
          random.ints(size, 0, 4).mapToObj(List.of("nmod", "det", "case", "punct")::get).toList();
      List<String> nouns = Collections.nCopies(size, "NOUN");
      DependencyTree tree = DependencyTree.of(new Sentence(nouns, nouns, nouns), heads, labels);
      assertThat(NounPhrases.of(tree))
          .isEqualTo(
              IntStream.range(0, size)
                  .mapToObj(noun -> new Span(edge(tree, noun, -1), edge(tree, noun, 1) + 1))
                  .distinct()
                  .toList());

      List<Span> candidates =
          random
              .ints(8, 0, size)
              .mapToObj(start -> new Span(start, start + 1 + random.nextInt(size - start)))
              .toList();
      List<Span> placed = new ArrayList<>();
      for (Span span : candidates) {
        if (placed.stream()
            .noneMatch(
                other ->
                    other.equals(span) || startsInside(span, other) || startsInside(other, span))) {
          placed.add(span);
        }
      }
      assertThat(Zones.place(nouns, candidates).spans()).isEqualTo(placed);
    }
  }

  private static boolean startsInside(Span one, Span other) {
    return other.start() < one.start() && one.start() < other.end() && other.end() < one.end();
  }

  private static int edge(DependencyTree tree, int noun, int step) {
    int edge = noun;
    for (int word = noun + step; word >= 0 && word < tree.size(); word += step) {
      int dependent = word;
      while (dependent != DependencyTree.ROOT && tree.head(dependent) != noun) {
        dependent = tree.head(dependent);
      }
      if (dependent == DependencyTree.ROOT || tree.label(dependent).equals("case")) {
        break;
      }
      edge = tree.label(word).equals("punct") ? edge : word;
    }
    return edge;
  }

  @Test
  void cValuesMatchAWorkedExample() {
    Terms terms = new Terms(Trees.read(InputFile.of(file("trees", DOCUMENT))).toList(), false);
    assertThat(terms.in(Text.split("soft contact lens case")))
        .containsExactly(
            // n = 6, in three longer phrases with n = 1, 2 and 1.
            new Scored<>(new Span(1, 3), 1 * (6 - 4 / 3.0)),
            // n = 1, in no longer phrase.
            new Scored<>(new Span(0, 4), 3 * 1.0),
            // n = 2, in one longer phrase with n = 1.
            new Scored<>(new Span(0, 3), 2 * (2 - 1.0)));
  }

  @Test
  void bracketedCountsLeaveOutWordsThatNoTreeJoins() {
    Terms terms = new Terms(Trees.read(InputFile.of(file("trees", DOCUMENT))).toList(), true);
    // "contact lens" now has n = 2, and so the C-value 2 - 4 / 3, which is too low.
    assertThat(terms.in(Text.split("soft contact lens case")))
        .containsExactly(new Scored<>(new Span(0, 4), 3.0), new Scored<>(new Span(0, 3), 2.0));
    Path docs = file("docs", "a\n".repeat(6));
    assertThat(zones("text", "trees", file("trees", DOCUMENT), "docs", docs, "bracketed", true))
        .endsWith("\ncontact <zone> lens fluid dries </zone>\n");
  }

  @Test
  void aDocumentsTermOverrulesOneParseAndOtherDocumentsHaveNoSay() {
    Path trees = file("trees", DOCUMENT);
    assertThat(zones("text", "trees", trees, "docs", file("docs", "a\n".repeat(6))))
        .endsWith("\n<zone> contact lens </zone> fluid dries\n");
    assertThat(zones("text", "trees", trees, "docs", file("docs", "a\n".repeat(5) + "b\n")))
        .endsWith("\ncontact <zone> lens fluid dries </zone>\n");
  }

  @Test
  void poolsParsersAndMarksOtherSentences() {
    Path first = file("first", "(S (NP (N red) (N gate)) (N old) (N hall))\n");
    Path second =
        file("second", conllu("red/ADJ/0/root gate/VERB/1/dep old/ADJ/4/amod hall/NOUN/1/obj"));
    assertThat(
            zones(
                "text",
                "trees",
                first,
                "trees",
                second,
                "docs",
                file("docs", "a\n"),
                "text",
                file("text", "Old hall , red gate\n"),
                "text-docs",
                file("own", "a\n")))
        .isEqualTo("<zone> Old hall </zone> , <zone> red gate </zone>\n");
  }

  @Test
  void refusesInputsThatDoNotMatch() {
    Path trees = file("trees", "(S (N a))\n");
    Path docs = file("docs", "a\n");
    assertThatThrownBy(() -> zones("text", "trees", trees, "trees", file("other", "(S (N b))\n")))
        .hasMessageContaining("other:1: This tree has other words");
    assertThatThrownBy(
            () ->
                zones(
                    "text",
                    "trees",
                    trees,
                    "docs",
                    docs,
                    "text",
                    docs,
                    "text-docs",
                    file("own", "b\n")))
        .hasMessageContaining("own:1: The document 'b' is not in");
    assertThatThrownBy(() -> zones("text", "trees", trees, "text", docs))
        .hasMessageContaining("go together");
  }
}
