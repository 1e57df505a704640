package org.espalier.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Pharaoh;
import org.espalier.testkit.Bench;
import org.espalier.testkit.Shared;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlignTest {
  private static final String REVERSED = "0-4 1-3 2-2 3-1 4-0\n";

  private Bench bench;
  private Path source;
  private Path target;

  /** A target language that reverses five words, and then adds a particle of its own. */
  @BeforeEach
  void writeBitext(@TempDir Path folder) {
    bench = new Bench(folder);
    Random random = new Random(1);
    List<Integer> words = new ArrayList<>(IntStream.range(10, 40).boxed().toList());
    StringBuilder sources = new StringBuilder();
    StringBuilder targets = new StringBuilder();
    for (int pair = 0; pair < 300; pair++) {
      Collections.shuffle(words, random);
      for (int at = 0; at < 5; at++) {
        sources.append("s").append(words.get(at)).append(' ');
        targets.append("t").append(words.get(4 - at)).append(' ');
      }
      sources.append('\n');
      targets.append("ne\n");
    }
    source = bench.file("source", sources.toString());
    target = bench.file("target", targets.toString());
  }

  /** Aligns a few pairs with the help of the bitext. */
  private Invocation.Result align(String sources, String targets, Object... settings) {
    return bench.run(
        Bench.invocation("align", settings)
            .input("source", bench.file("few-source", sources))
            .input("target", bench.file("few-target", targets))
            .input("extra-source", source)
            .input("extra-target", target));
  }

  private static String forward(Invocation.Result result) {
    return Bench.text(result.output("forward"));
  }

  @Test
  void learnsAReversedOrderAndLeavesTheParticleUnlinked() {
    Invocation.Result result = bench.run("align", "source", source, "target", target);
    assertThat(forward(result)).isEqualTo(REVERSED.repeat(300));
    assertThat(Bench.text(result.output("reverse"))).isEqualTo(REVERSED.repeat(300));
  }

  @Test
  void independentDirectionsEachLinkAllTheWordsThatTheyEmit() {
    // Each source word has a translation of two words, and each of those only that source word.
    Path doubled = bench.file("doubled", Bench.text(source).replaceAll("s(\\d+)", "a$1 b$1"));
    Invocation.Result result =
        bench.run("align", "source", source, "target", doubled, "independent", true);
    assertThat(forward(result)).isEqualTo("0-0 0-1 1-2 1-3 2-4 2-5 3-6 3-7 4-8 4-9\n".repeat(300));
    assertThat(Bench.text(result.output("reverse")).lines())
        .allMatch(line -> line.matches("0-[01] 1-[23] 2-[45] 3-[67] 4-[89]"));
  }

  @Test
  void independentDirectionsDisagreeMoreOnRealText() {
    assertThat(agreement(true)).isBetween(0.1, agreement(false) - 0.2);
  }

  /** The share of the union's links that both directions have. */
  private double agreement(boolean independent) {
    Invocation.Result result =
        bench.run(
            Bench.invocation("align", "independent", independent)
                .input("source", Shared.corpus("atis/dev.en.gz"))
                .input("target", Shared.corpus("atis/dev.tr.gz")));
    List<Alignment> forward = read(result.output("forward"));
    List<Alignment> reverse = read(result.output("reverse"));
    double both = 0;
    double either = 0;
    for (int pair = 0; pair < forward.size(); pair++) {
      Directions links = new Directions(forward.get(pair), reverse.get(pair));
      both += links.intersection().size();
      either += links.union().size();
    }
    return both / either;
  }

  @Test
  void tellsRepeatedWordsApartByTheOrderThatItLearnt() {
    assertThat(forward(align("s11 s12 s11 s12 s13\n", "t13 t12 t11 t12 t11 ne\n")))
        .isEqualTo(REVERSED);
  }

  @Test
  void ignoresCaseAndEndingsAsAsked() {
    String sources = "S11x S12x S13x S14x S15x\n";
    String targets = "t12𠮷 t11𠮷\n";
    String right = "0-1 1-0\n";
    assertThat(forward(align(sources, targets, "source-stem", 3, "target-stem", 3)))
        .isEqualTo(right);
    assertThat(forward(align(sources, targets, "source-stem", 3))).isNotEqualTo(right);
    assertThat(
            forward(align(sources, targets, "source-stem", 3, "target-stem", 3, "keep-case", true)))
        .isNotEqualTo(right);
  }

  @Test
  void emptyAndLongPairsKeepTheirLines() {
    Invocation.Result result =
        align("\ns11\n" + "s11 ".repeat(7) + "\ns12\n", "t11\n \nt11\nt12 ne\n", "max-length", 6);
    assertThat(forward(result)).isEqualTo("\n\n\n0-0\n");
    assertThat(result.measurements().score("pairs")).isEqualTo(304);
    assertThat(result.measurements().score("empty")).isEqualTo(2);
    assertThat(result.measurements().score("too-long")).isEqualTo(1);
  }

  @Test
  void linksTheTextbookCorpusOfThreePairs() {
    Invocation.Result result =
        bench.run(
            "align",
            "source",
            bench.file("de", "das haus\ndas buch\nein buch\n"),
            "target",
            bench.file("en", "the house\nthe book\na book\n"));
    assertThat(forward(result)).isEqualTo("0-0 1-1\n".repeat(3));
    assertThat(Bench.text(result.output("reverse"))).isEqualTo("0-0 1-1\n".repeat(3));
  }

  @Test
  void alignsNothing() {
    Path empty = bench.file("empty", "");
    assertThat(forward(bench.run("align", "source", empty, "target", empty))).isEmpty();
  }

  @Test
  void aVeryLongPairDoesNotUnderflow() {
    String links = forward(align("s11 ".repeat(300) + "s12\n", "t12" + " t11".repeat(300) + "\n"));
    assertThat(links).endsWith("300-0\n");
  }

  @Test
  void refusesFilesThatDoNotCorrespond() {
    assertThatThrownBy(() -> align("a\n", "a\nb\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("few-target has 2");
    assertThatThrownBy(
            () -> bench.run("align", "source", source, "target", target, "extra-source", source))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("0 of extra-target");
  }

  @Test
  void threadsDoNotChangeTheLinks() {
    Random random = new Random(2);
    StringBuilder[] noise = {new StringBuilder(), new StringBuilder()};
    for (int line = 0; line < 1000; line++) {
      StringBuilder side = noise[line % 2];
      random.ints(1 + random.nextInt(9), 0, 200).forEach(word -> side.append(word).append(' '));
      side.append('\n');
    }
    Invocation invocation =
        Bench.invocation("align")
            .input("source", bench.file("a", noise[0].toString()))
            .input("target", bench.file("b", noise[1].toString()));
    String alone = forward(bench.run(invocation.threads(1)));
    assertThat(alone).contains("-").isEqualTo(forward(bench.run(invocation.threads(3))));
  }

  @Test
  void findsManualLinksFromAThousandPairs() {
    Invocation.Result result =
        bench.run(
            "align",
            "source",
            Shared.corpus("kftt-align/train.en.gz"),
            "target",
            Shared.corpus("kftt-align/train.ja.gz"),
            "extra-source",
            Shared.corpus("kftt-align/dev.en.gz"),
            "extra-target",
            Shared.corpus("kftt-align/dev.ja.gz"));
    List<Alignment> found = read(result.output("forward"));
    List<Alignment> manual = read(Shared.corpus("kftt-align/train.align.gz"));
    double twiceRight = 0;
    int links = 0;
    for (int pair = 0; pair < manual.size(); pair++) {
      twiceRight += 2 * new Directions(found.get(pair), manual.get(pair)).intersection().size();
      links += found.get(pair).size() + manual.get(pair).size();
    }
    assertThat(1 - twiceRight / links).isLessThan(0.53);
  }

  private static List<Alignment> read(Path links) {
    return Pharaoh.read(InputFile.of(links), false).toList();
  }
}
