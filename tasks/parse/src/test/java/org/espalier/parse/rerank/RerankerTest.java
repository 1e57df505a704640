package org.espalier.parse.rerank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.api.Monitor;
import org.espalier.api.Source;
import org.espalier.api.Workers;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Trees;
import org.espalier.parse.Parser;
import org.espalier.parse.Parsers;
import org.espalier.parse.WeightedTrees;
import org.espalier.parse.internal.heads.HeadTable;
import org.espalier.parse.internal.linear.Gradients;
import org.espalier.parse.lexical.Attachments;
import org.espalier.parse.rerank.RerankerTraining.Sample;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RerankerTest {
  private final HeadTable heads = HeadTable.english();
  private Bench bench;
  private Path parser;
  private Path treebank;
  private Path lists;

  @BeforeEach
  void parseWithAGrammarThatIgnoresWords(@TempDir Path folder) {
    bench = new Bench(folder);
    Path own = bench.file("own", Attachments.treebank(60, 1));
    parser = bench.run("train-parser", "type", "pcfg", "treebank", own).output("model");
    treebank = bench.file("treebank", Attachments.treebank(60, 2));
    lists = parse(parser, treebank, 8);
  }

  private Path parse(Path model, Path text, int nbest) {
    return bench.run("parse", "model", model, "text", text, "nbest", nbest).output("trees");
  }

  private Invocation training(Object... more) {
    return Bench.invocation(
        "train-reranker",
        Stream.concat(Stream.of("candidates", lists, "treebank", treebank), Stream.of(more))
            .toArray());
  }

  private List<Sample> samples() {
    return Trees.lists(InputFile.of(lists))
        .map(list -> Reranker.bracketed(list, "lists"))
        .zip(Brackets.read(InputFile.of(treebank)), Sample::new)
        .toList();
  }

  private RerankerTraining on(List<Sample> samples, int threshold, Workers workers) {
    return new RerankerTraining(
        List.of(Source.of("samples", samples)), threshold, heads, workers, Monitor.SILENT);
  }

  @Test
  void theGradientMatchesFiniteDifferences() {
    try (Workers workers = new Workers(1)) {
      RerankerTraining training = on(samples().subList(0, 20), 2, workers);
      Gradients.assertMatchesFiniteDifferences(training.likelihood(0.1), training.features() + 1);
    }
  }

  @Test
  void sharedPatternsScoreAsEachTreesOwnFeaturesDo() {
    for (Sample sample : samples().subList(0, 10)) {
      Example example = new Example(sample.candidates(), sample.gold(), heads);
      double[] weights = new Random(1).doubles(1000).toArray();
      example.number(key -> 1 + Math.floorMod(key, 999));
      LongArrayList keys = new LongArrayList();
      double[] naive =
          sample.candidates().stream()
              .mapToDouble(
                  one -> {
                    Features.extract(Node.of(one.value(), heads), keys);
                    return keys.longStream()
                        .mapToDouble(key -> weights[1 + Math.floorMod(key, 999)])
                        .sum();
                  })
              .toArray();
      for (int at = 0; at < naive.length; at++) {
        double firstStage = weights[0] * Reranker.relativeScores(sample.candidates())[at];
        assertThat(example.scores(weights)[at])
            .isCloseTo(firstStage + naive[at] - naive[0], within(1e-9));
      }
    }
  }

  @Test
  void keepsAFeatureThatVariesInFiveSentences() {
    try (Workers workers = new Workers(1)) {
      assertThat(on(Collections.nCopies(4, samples().get(0)), 5, workers).features()).isZero();
      assertThat(on(Collections.nCopies(5, samples().get(0)), 5, workers).features()).isPositive();
    }
  }

  @Test
  void matchesBracketsWithoutPunctuationOrFunctionTags() {
    List<PhraseTree> trees =
        Brackets.read(
                bench.input(
                    "pair",
                    """
                    (S (NP-SBJ (-NONE- *)) (VP (VB go) (PRT (RP on)) (NP (NP (NN a)))) (. .))
                    (S (VP (VB go) (ADVP (RB on)) (NP (NN a) (. .))))
                    """))
            .toList();
    assertThat(
            new GoldBrackets(Node.of(trees.get(0), heads))
                .match(Node.of(trees.get(1), heads).get(0)))
        .isEqualTo(new GoldBrackets.Match(4, 9));
  }

  @Test
  void mendsItsParsersAttachmentsAndOutlivesRetraining() throws IOException {
    Path dev = bench.file("dev", Attachments.treebank(20, 3));
    Invocation.Result tuned =
        bench.run(training("dev-candidates", parse(parser, dev, 8), "dev-treebank", dev));
    assertThat(tuned.measurements().score("dev-first")).isLessThan(99);
    assertThat(tuned.measurements().score("dev")).isEqualTo(100);

    Path joined =
        bench
            .run("attach-reranker", "model", parser, "reranker", tuned.output("model"))
            .output("model");
    String gold = Bench.text(bench.run("prepare-treebank", "treebank", dev).output("trees"));
    assertThat(parse(joined, dev, 1)).hasContent(gold);

    Path retrained = bench.file("retrained", "");
    try (Workers workers = new Workers(1)) {
      Parsers.save(
          Parsers.load(InputFile.of(joined))
              .retrain(
                  List.of(new WeightedTrees(Trees.read(InputFile.of(treebank)), 1)),
                  new Parser.Retraining(Parser.Start.SCRATCH, Optional.empty(), 1),
                  workers,
                  Monitor.SILENT),
          retrained);
    }
    assertThat(parse(retrained, dev, 1)).hasContent(gold);
    assertThat(Bench.text(parse(retrained, dev, 3)))
        .isNotEqualTo(Bench.text(parse(joined, dev, 3)));
  }

  @Test
  void trainsTheSameOnAnyThreads() {
    assertThat(bench.run(training("variance", 0.1).threads(3)).output("model"))
        .hasSameBinaryContentAs(bench.run(training("variance", 0.1).threads(1)).output("model"));
  }

  @Test
  void refusesWhatItCannotLearnFrom() {
    assertRefused(training(), "either development lists or a variance");
    assertRefused(training("variance", 1, "candidates", lists), "2 files of candidates");
    lists = parse(parser, treebank, 1);
    assertRefused(training("variance", 1), "In no list");
    treebank = bench.file("other", Attachments.treebank(60, 9));
    assertRefused(training("variance", 1), "Sentence 1 has other words");
    lists = bench.file("dependencies", "1\ta\t_\tX\t_\t_\t0\troot\t_\t_\n\n".repeat(60));
    assertRefused(training("variance", 1), "needs bracketed trees");
  }

  private void assertRefused(Invocation invocation, String message) {
    assertThatThrownBy(() -> bench.run(invocation))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
