package org.espalier.selftrain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.espalier.api.Arguments;
import org.espalier.api.Invocation;
import org.espalier.api.Shard;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every registered judge promises. A new judge needs its inputs in {@link #selection}. */
class JudgeContractTest {
  /** Each judge is given the inputs that make it prefer this tree. */
  private static final String GOOD =
      "(ROOT (S (VB eat) (NP (NP (NN cake)) (PP (IN with) (NP (NN cream))))))\n";

  private static final String WORSE =
      "(ROOT (NP (NP (VB eat) (NN cake)) (PP (IN with) (NP (NN cream)))))\n";
  private static final int SENTENCES = 9;

  @TempDir Path folder;

  static Set<String> judges() {
    return Judge.CHOICE.variants().keySet();
  }

  @ParameterizedTest
  @MethodSource("judges")
  void choosesTheBetterTreeOfEverySentence(String judge) {
    assertThat(trees(selection(judge))).isEqualTo(GOOD.repeat(SENTENCES));
  }

  @ParameterizedTest
  @MethodSource("judges")
  void seesNoCandidateBeyondTheListSize(String judge) {
    String first = judge.equals("parser") ? GOOD : WORSE;
    assertThat(trees(selection(judge).set("nbest", "1"))).isEqualTo(first.repeat(SENTENCES));
  }

  @ParameterizedTest
  @MethodSource("judges")
  void scoresAlikeWithAnyThreadsAndShards(String judge) {
    String whole = scores(selection(judge));
    assertThat(whole).hasLineCount(SENTENCES);
    assertThat(scores(selection(judge).threads(3))).isEqualTo(whole);
    if (Judge.CHOICE.parse(judge).shardable()) {
      assertThat(
              scores(selection(judge).shard(new Shard(0, 2)))
                  + scores(selection(judge).shard(new Shard(1, 2))))
          .isEqualTo(whole);
    }
  }

  @ParameterizedTest
  @CsvSource({"ter, -0", "chrf, 100", "command, 7"})
  void aMetricOfTranslationsJudgesInItsOwnDirection(String metric, double best) {
    Invocation selection = selection("bleu+1").set("judge", "metric").set("metric", metric);
    if (metric.equals("command")) {
      selection.set(
          "command",
          Arguments.format(
              List.of("awk", "-F\t", "{print 7 * ($1 == \"eat cake with cream\" && $2 == $3)}")));
    }
    assertThat(trees(selection)).isEqualTo(GOOD.repeat(SENTENCES));
    assertThat(scores(selection).lines().map(Double::valueOf))
        .hasSize(SENTENCES)
        .allMatch(score -> score == best);
  }

  @Test
  void aProgramSeesTagsAndTheParsersScoreOnlyOnRequest() {
    Invocation fields = selection("command").set("command", "awk -F\\t {print(NF)}");
    assertThat(scores(fields)).startsWith("4\n");
    String script = "{print $5 == \"VB NN IN NN\" ? -$6 : 0}";
    fields.set("details", "true").set("command", Arguments.format(List.of("awk", "-F\t", script)));
    assertThat(scores(fields)).startsWith("2\n");
  }

  private String trees(Invocation selection) {
    return Bench.text(new Bench(folder).run(selection).output("trees"));
  }

  private String scores(Invocation selection) {
    return Bench.text(new Bench(folder).run(selection).output("scores"));
  }

  private Invocation selection(String judge) {
    String list = judge.equals("parser") ? list(GOOD, WORSE) : list(WORSE, GOOD);
    Invocation selection =
        Bench.invocation("select", "judge", judge, "candidates", each("candidates", list));
    return switch (judge) {
      case "parser" -> selection;
      case "command" -> selection.set("command", "awk {print(NR)}");
      case "frontier" ->
          selection.set("tree-side", "source").input("links", each("links", "0-3 1-0 2-1 3-2\n"));
      case "reordering" ->
          selection
              .input("rules", Path.of("ud-sov"))
              .input("references", each("orders", "3 2 1 0\n"));
      case "reranker" -> selection.input("reranker", reranker());
      case "metric" -> selection.set("metric", "evalb").input("references", each("gold", GOOD));
      case "bleu+1" ->
          selection
              .input("translations", translations())
              .input("references", each("references", "good words\n"));
      default -> throw new AssertionError("Add the inputs of " + judge);
    };
  }

  private static String list(String first, String second) {
    return "-1\t" + first + "-2\t" + second + "\n";
  }

  private Path each(String name, String record) {
    return new Bench(folder).file(name, record.repeat(SENTENCES));
  }

  private Path translations() {
    StringBuilder lists = new StringBuilder();
    for (int sentence = 0; sentence < SENTENCES; sentence++) {
      lists
          .append(sentence)
          .append(" ||| bad words\n")
          .append(sentence)
          .append(" ||| good words\n");
    }
    return new Bench(folder).file("translations", lists.toString());
  }

  private Path reranker() {
    Invocation training =
        Bench.invocation("train-reranker", "variance", 1)
            .input("candidates", each("lists", list(WORSE, GOOD)))
            .input("treebank", each("gold", GOOD));
    return new Bench(folder).run(training).output("model");
  }
}
