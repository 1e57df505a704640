package org.espalier.selftrain;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.espalier.api.InputException;
import org.espalier.api.Invocation;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The judges {@code bleu+1} and {@code command}, and the choice of sentences. */
class SentenceSelectionTest {
  private static final String LIST = "-1\t(ROOT (A w))\n-2\t(ROOT (B w))\n\n";

  @TempDir Path folder;
  private Bench bench;

  @BeforeEach
  void setUp() {
    bench = new Bench(folder);
  }

  private Invocation bleu(String lists, String translations, String references) {
    return Bench.invocation("select", "judge", "bleu+1")
        .input("candidates", bench.file("candidates", lists))
        .input("translations", bench.file("translations", translations))
        .input("references", bench.file("references", references));
  }

  /** A judge that gives the candidates these scores. */
  private Invocation given(String lists, String scores) {
    return Bench.invocation("select", "judge", "command", "command", "cat {1}")
        .input("files", bench.file("a $(b) c", scores.replace(' ', '\n')))
        .input("candidates", bench.file("candidates", lists));
  }

  /** The label of each chosen tree, or a dash. */
  private String labels(Invocation select) {
    return Bench.text(bench.run(select).output("trees"))
        .lines()
        .map(tree -> tree.equals("(ROOT)") ? "-" : tree.substring(7, 8))
        .collect(joining());
  }

  @Test
  void theOracleIsTheTreeOfTheBestTranslationAndTheGainIsOverTheFirstTranslation() {
    String translations =
        """
        0 ||| x ||| ||| -1 ||| 1
        0 ||| p q ||| ||| -2 ||| 1
        0 ||| p q &#124; ||| ||| -3 ||| 2
        1 ||| x ||| f= 1 ||| -1
        1 ||| x y ||| f= 1 ||| -2
        2 ||| p ||| ||| -1 ||| 1
        """;
    Invocation select = bleu(LIST.repeat(3), translations, "p q |\nx y\n\n");
    assertThat(labels(select)).isEqualTo("BB-");
    Invocation.Result result = bench.run(select);
    assertThat(Bench.text(result.output("scores"))).isEqualTo("100\n100\n\n");
    // The first translations score 0 and 100 / e.
    assertThat(result.measurements().score("first")).isBetween(18.39, 18.40);
    assertThat(labels(select.set("nbest", "1"))).isEqualTo("AA-");
  }

  @Test
  void translationsThatDoNotFitTheTreesAreRefusedAtTheirLine() {
    for (String second :
        List.of("0 ||| x ||| ||| 0 ||| 3", "0 ||| x ||| ||| 0 ||| 0", "2 ||| x", "x y")) {
      assertThatThrownBy(() -> bench.run(bleu(LIST, "0 ||| x\n" + second + "\n", "x\n")))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("translations:2");
    }
  }

  @Test
  void aThresholdKeepsWhatReachesItButNoFallback() {
    String lists = LIST.repeat(3) + "0\t(ROOT (FALLBACK (X w)))\n\n";
    Invocation select = given(lists, "1 79.9 80 3 2 90 99").set("keep", "threshold");
    assertThatThrownBy(() -> bench.run(select)).hasMessageContaining("'threshold' goes with");
    assertThat(labels(select.set("threshold", "80"))).isEqualTo("-AB-");
    assertThat(bench.run(select).measurements().score("kept")).isEqualTo(2);
  }

  @Test
  void gainKeepsTheLengthDistributionOfSourcePlusReference() {
    // The six short pairs gain 9, 8, 8, 8, 0 and 5; the three long ones 1, 2 and 0.
    Invocation select =
        given(LIST.repeat(9), "0 9 1 9 0 8 0 8 99 99 0 5 0 1 0 2 5 0")
            .input("references", bench.file("references", "a\n".repeat(6) + "a b c\n".repeat(3)))
            .set("keep", "gain");
    assertThat(labels(select.set("size", "3"))).isEqualTo("BB-----B-");
    assertThat(labels(select.set("size", "4"))).isEqualTo("BBB----B-");
    assertThat(labels(select.set("size", "0"))).isEqualTo("---------");
    assertThat(labels(select.set("size", "50"))).isEqualTo("BBBBABBBA");
  }

  @Test
  void everyJudgeDrawsTheSameSampleWhateverTheThreads() {
    Invocation select = given(LIST.repeat(200), "0 1 ".repeat(200)).set("keep", "random");
    String sample = labels(select.set("size", "50").threads(3));
    assertThat(sample.replace("-", "")).hasSize(50);
    assertThat(sample.substring(100).replace("-", "").length()).isBetween(15, 35);
    Invocation plain =
        Bench.invocation("select", "judge", "parser", "keep", "random", "size", 50)
            .input("candidates", folder.resolve("candidates"));
    assertThat(labels(plain)).isEqualTo(sample.replace('B', 'A'));
    assertThat(labels(plain.set("seed", "2"))).isNotEqualTo(sample.replace('B', 'A'));
  }

  private Invocation script(String script, String candidates) {
    return Bench.invocation("select", "judge", "command", "command", "sh {1}")
        .input("files", bench.file("script", script))
        .input("candidates", bench.file("candidates", candidates));
  }

  @Test
  void theProgramReadsALineForEachCandidate() {
    String copy = "tee '" + folder.resolve("seen") + "' | awk '{print NR}'";
    Path references = bench.file("references", "$(x)\t{1}\n");
    assertThat(labels(script(copy, LIST).input("references", references))).isEqualTo("B");
    assertThat(Bench.text(folder.resolve("seen")))
        .isEqualTo("1\tw\t(ROOT (A w))\t$(x) {1}\n1\tw\t(ROOT (B w))\t$(x) {1}\n");
    String arcs =
        IntStream.of(1, 2)
            .mapToObj(word -> word + "\tw\t_\tX\t_\t_\t" + (word - 1) + "\tdep\t_\t_\n")
            .collect(joining());
    bench.run(script(copy, arcs));
    assertThat(Bench.text(folder.resolve("seen"))).isEqualTo("1\tw w\t0:dep 1:dep\t\n");
  }

  @Test
  void aProgramsFaultsAreTheUsers() {
    assertRefused(script("echo no model >&2; exit 3", LIST), "status 3. It said:\nno model");
    assertRefused(given(LIST, "1"), "1 lines for the 2 that it read");
    assertRefused(given(LIST, "1 nan"), "found 'nan'");
    assertRefused(given(LIST, "1 2").set("command", "cat {2}"), "names {2}");
    assertRefused(given(LIST, "1 2").set("command", "{1}"), "cannot be started");
  }

  private void assertRefused(Invocation select, String message) {
    assertThatThrownBy(() -> bench.run(select))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
