package org.espalier.selftrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.api.Measurements;
import org.espalier.api.Shard;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelectTest {
  private static final String WORDS = "Wear sunscreen that has an SPF of 15 or greater";
  private static final String REFERENCE = "9 8 7 6 4 5 3 0 1 2\n";
  private static final String CLAUSE = " ref rcmod det dobj prep pobj cc conj";

  /** The two parses of Figure 1 of Katz-Brown et al. 2011. */
  private static final Tree GOOD = figureOne("VB", -1, 0, "root dobj");

  private static final Tree BAD = figureOne("NN", 1, -1, "nn root");

  /** Another tree with the good one's order. */
  private static final Tree AS_GOOD = figureOne("VBP", -1, 0, "root dobj");

  @TempDir Path folder;
  private Bench bench;

  @BeforeEach
  void setUp() {
    bench = new Bench(folder);
  }

  private static Tree figureOne(String tag, int wearHead, int sunscreenHead, String labels) {
    return DependencyTree.of(
        new Sentence(
            Text.split(WORDS),
            Collections.nCopies(10, Sentence.NO_TAG),
            Text.split(tag + " NN WDT VBZ DT NN IN CD CC JJR")),
        new int[] {wearHead, sunscreenHead, 3, 1, 5, 3, 5, 6, 7, 7},
        Text.split(labels + CLAUSE));
  }

  private static String list(Tree... trees) {
    return Trees.format(
        IntStream.range(0, trees.length).mapToObj(at -> new Scored<>(trees[at], -1 - at)).toList());
  }

  private Invocation reordering(String candidates, String references) {
    return reordering("katz-brown", candidates, references);
  }

  private Invocation reordering(String rules, String candidates, String references) {
    return Bench.invocation("select", "judge", "reordering", "rules", Path.of(rules))
        .input("candidates", bench.file("candidates", candidates))
        .input("references", bench.file("references", references));
  }

  private static List<Tree> chosen(Invocation.Result result) {
    return Trees.read(InputFile.of(result.output("trees"))).toList();
  }

  @Test
  void figureOneOfThePaper() {
    Path trees = bench.file("trees", Trees.format(GOOD) + Trees.format(BAD));
    assertThat(bench.run("reorder", "rules", Path.of("katz-brown"), "trees", trees).output("text"))
        .hasContent(
            """
            15 or greater of an SPF has that sunscreen Wear
            15 or greater of an SPF has that Wear sunscreen
            """);
    Invocation.Result result = bench.run(reordering(list(BAD, GOOD), REFERENCE));
    assertThat(chosen(result)).containsExactly(GOOD);
    assertThat(result.measurements().score("first")).isCloseTo(0.78, within(0.005));
    assertThat(result.measurements().score("chosen")).isEqualTo(1);
  }

  /** The judge sees UD labels, as convert gives them, and the bracketed tree is what is chosen. */
  @ParameterizedTest
  @ValueSource(strings = {"katz-brown", "ud-sov"})
  void figureOneAsPhraseStructureInLowerCase(String rules) {
    String clause =
        "(SBAR (WHNP (WDT that)) (S (VP (VBZ has) (NP (NP (DT an) (NN spf))"
            + " (PP (IN of) (NP (NP (CD 15)) (CC or) (NP (JJR greater))))))))";
    String good = "(ROOT (S (VP (VB wear) (NP (NP (NN sunscreen)) " + clause + "))))\n";
    String bad = "(ROOT (NP (NP (NN wear) (NN sunscreen)) " + clause + "))\n";
    Invocation.Result result =
        bench.run(reordering(rules, "-1\t" + bad + "-2\t" + good + "\n", REFERENCE));
    assertThat(result.output("trees")).hasContent(good);
    assertThat(result.measurements().score("first")).isCloseTo(0.78, within(0.005));
    assertThat(result.measurements().score("chosen")).isEqualTo(1);
  }

  @Test
  void warnsOfAJudgeThatTellsNoCandidatesApart() {
    bench.run(bench.listenedTo(reordering(list(GOOD, AS_GOOD) + list(BAD), REFERENCE.repeat(2))));
    assertThat(bench.warnings())
        .singleElement()
        .asString()
        .contains("'reordering' gave all candidates");
    bench.run(
        bench.listenedTo(reordering(list(GOOD, AS_GOOD) + list(BAD, GOOD), REFERENCE.repeat(2))));
    assertThat(bench.warnings()).isEmpty();
  }

  @Test
  void warnsWhenFewerSentencesCanBeKeptThanAskedFor() {
    bench.run(
        bench.listenedTo(
            reordering(list(BAD, GOOD), REFERENCE).set("keep", "gain").set("size", "2")));
    assertThat(bench.warnings()).singleElement().asString().contains("Only 1", "not the 2");
  }

  @Test
  void tiesGoToTheHigherRank() {
    Invocation.Result result =
        bench.run(reordering(list(BAD, AS_GOOD, GOOD) + list(GOOD, AS_GOOD), REFERENCE.repeat(2)));
    assertThat(chosen(result)).containsExactly(AS_GOOD, GOOD);
    assertThat(result.measurements().scores())
        .containsEntry("changed", 50.0)
        .containsEntry("rank", 1.5);
  }

  @Test
  void firstChoiceStandsWhereAllScoreZeroAndScoresMayBeNegative() {
    List<Scored<Tree>> list = List.of(new Scored<>(BAD, 0), new Scored<>(GOOD, 0));
    assertThat(Verdict.of(new Judge.Contest(list, () -> new double[] {0, 0})))
        .contains(new Verdict(BAD, 1, 0, 0));
    assertThat(Verdict.of(new Judge.Contest(list, () -> new double[] {-2, -1})))
        .contains(new Verdict(GOOD, 2, -1, -2));
  }

  @Test
  void nbestCutsEachList() {
    String lists = list(BAD, BAD, GOOD) + list(BAD, GOOD, BAD, BAD) + list(BAD);
    assertThat(chosen(bench.run(reordering(lists, REFERENCE.repeat(3)).set("nbest", "2"))))
        .containsExactly(BAD, GOOD, BAD);
  }

  @Test
  void parserJudgeKeepsTheFirstTreeOfEitherKind() {
    Path lists =
        bench.file("lists", "-1\t(ROOT (A a))\n-2\t(ROOT\n (B a))\n\n-3\t(ROOT (C c))\n\n");
    Invocation.Result result =
        bench.run("select", "judge", "parser", "candidates", lists, "nbest", 1);
    assertThat(result.output("trees")).hasContent("(ROOT (A a))\n(ROOT (C c))");
    assertThat(result.measurements().score("chosen")).isEqualTo(-2);
    lists = bench.file("lists", list(BAD, GOOD));
    assertThat(chosen(bench.run("select", "judge", "parser", "candidates", lists)))
        .containsExactly(BAD);
  }

  @Test
  void everySentenceKeepsItsRecord() {
    Tree empty = DependencyTree.flat(Sentence.untagged(List.of()));
    Tree fallback = DependencyTree.flat(GOOD.sentence());
    Invocation.Result result =
        bench.run(reordering(list(empty) + list(GOOD) + list(fallback), "\n\n" + REFERENCE));
    assertThat(chosen(result)).containsExactly(empty, empty, fallback);
    assertThat(result.measurements().scores())
        .containsEntry("unjudged", 2.0)
        .containsEntry("fallbacks", 1.0);
  }

  @Test
  void shardsAndThreadsChangeNothing() {
    Invocation select =
        reordering(
            (list(BAD, GOOD) + list(BAD) + list(AS_GOOD, GOOD)).repeat(7), REFERENCE.repeat(21));
    Invocation.Result whole = bench.run(select);
    List<Invocation.Result> shards =
        IntStream.range(0, 4)
            .mapToObj(at -> bench.run(select.threads(3).shard(new Shard(at, 4))))
            .toList();
    assertThat(shards.stream().flatMap(shard -> chosen(shard).stream())).isEqualTo(chosen(whole));
    assertThat(Measurements.join(shards.stream().map(Invocation.Result::measurements).toList()))
        .isEqualTo(whole.measurements());
  }

  @Test
  void refusesReferencesOfOtherSentences() {
    assertThatThrownBy(() -> bench.run(reordering(list(GOOD).repeat(2), REFERENCE + "0 1\n")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("references:2: This order has 2 ranks");
    assertThatThrownBy(() -> bench.run(reordering(list(GOOD), REFERENCE.repeat(2))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("references has 2");
  }
}
