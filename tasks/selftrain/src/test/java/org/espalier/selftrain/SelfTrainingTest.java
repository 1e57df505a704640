package org.espalier.selftrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.corpus.Format;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The whole loop on a toy language. Its treebank mostly attaches a final prepositional phrase to
 * the verb, but the reference orders of the new domain need it on the object.
 */
class SelfTrainingTest {
  private static final String PP = "(PP (IN with) (NP (NNS beans)))";
  private static final String ON_VERB =
      "(ROOT (S (NP (PRP we)) (VP (VBP eat) (NP (NNS eggs)) " + PP + ")))\n";
  private static final String ON_OBJECT =
      "(ROOT (S (NP (PRP we)) (VP (VBP eat) (NP (NP (NNS eggs)) " + PP + "))))\n";
  private static final String RULES = "for VERB\nOTHERS\nHEAD\nfor NOUN\nnmod\nHEAD OTHERS\n";
  private static final String TEXT = "we eat beans with eggs\n";
  private static final String REFERENCE = "0 4 3 1 2\n";

  @TempDir Path folder;
  private Bench bench;
  private Path rules;
  private Path text;

  @BeforeEach
  void setUp() {
    bench = new Bench(folder);
    rules = bench.file("rules", RULES);
    text = bench.file("text", TEXT.repeat(4));
  }

  private Path convert(Path trees) {
    return bench.run("convert", "trees", trees).output("trees");
  }

  private Path parse(Path model, int nbest) {
    return bench.run("parse", "model", model, "text", text, "nbest", nbest).output("trees");
  }

  private String reordered(Path model) {
    return Bench.text(
        bench.run("reorder", "rules", rules, "trees", convert(parse(model, 1))).output("text"));
  }

  @ParameterizedTest
  @CsvSource({"pcfg-la, model", "pcfg-la, scratch", "pcfg, model", "arc-eager, model"})
  void targetedSelfTrainingLearnsWhatPlainSelfTrainingCannot(String type, String start) {
    Path phrases = bench.file("treebank", ON_VERB.repeat(16) + ON_OBJECT.repeat(4));
    Path treebank = type.equals("arc-eager") ? convert(phrases) : phrases;
    Path baseline = bench.run("train-parser", "type", type, "treebank", treebank).output("model");
    Path candidates = parse(baseline, 64);
    Path references = bench.file("references", REFERENCE.repeat(4));
    UnaryOperator<Path> retrain =
        added ->
            bench
                .run(
                    "retrain",
                    "model",
                    baseline,
                    "treebank",
                    treebank,
                    "added",
                    added,
                    "weight",
                    50,
                    "start",
                    start)
                .output("model");

    Path plain = bench.run("select", "judge", "parser", "candidates", candidates).output("trees");
    Path targeted =
        bench
            .run(
                "select",
                "judge",
                "reordering",
                "candidates",
                candidates,
                "rules",
                rules,
                "references",
                references)
            .output("trees");

    assertThat(Format.of(InputFile.of(targeted))).isEqualTo(Format.of(InputFile.of(treebank)));
    assertThat(reordered(baseline)).startsWith("we beans with eggs eat\n");
    assertThat(reordered(retrain.apply(plain))).startsWith("we beans with eggs eat\n");
    assertThat(reordered(retrain.apply(targeted))).startsWith("we with eggs beans eat\n");
  }

  @Test
  void retrainingNeedsATreeWithWeight() {
    Path treebank = bench.file("treebank", ON_VERB);
    Path model = bench.run("train-parser", "type", "pcfg", "treebank", treebank).output("model");
    assertThatThrownBy(
            () -> bench.run("retrain", "model", model, "treebank", treebank, "treebank-weight", 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("weight 0");
  }

  @ParameterizedTest
  @CsvSource({"pcfg, false, JJ", "pcfg, true, NN", "charniak, false, JJ", "charniak, true, NN"})
  void addedTreesTeachTheirOwnWordsButUnknownOnesOnlyIfAllowed(
      String type, boolean fromTreebank, String guess) {
    Path treebank = bench.file("treebank", words("NN", "ase", 8) + words("JJ", "ful", 8));
    Path model = bench.run("train-parser", "type", type, "treebank", treebank).output("model");
    Invocation retrain =
        Bench.invocation("retrain", "model", model, "treebank", treebank)
            .input("added", bench.file("added", words("JJ", "tase", 26) + words("JJ", "ttase", 26)))
            .set("unknown-from-treebank", String.valueOf(fromTreebank));
    text = bench.file("text", "atase\nzzztase\n");
    assertThat(Bench.text(parse(bench.run(retrain).output("model"), 1)))
        .contains("(JJ atase)", "(" + guess + " zzztase)");
  }

  /** Trees of one word each, with a tag and an ending in common. */
  private static String words(String tag, String ending, int count) {
    return IntStream.range('a', 'a' + count)
        .mapToObj(letter -> "(ROOT (NP (%s %c%s)))\n".formatted(tag, letter, ending))
        .collect(Collectors.joining());
  }
}
