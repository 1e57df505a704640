package org.espalier.parse.lexical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Monitor;
import org.espalier.api.Source;
import org.espalier.api.Workers;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.parse.Parser;
import org.espalier.parse.Parsers;
import org.espalier.parse.WeightedTrees;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LexicalParserTest {
  private Bench bench;
  private Path treebank;

  @BeforeEach
  void writeTreebank(@TempDir Path folder) {
    bench = new Bench(folder);
    treebank = bench.file("treebank", Attachments.treebank(200, 1));
  }

  private Path train(String type, Object... more) {
    Object[] arguments =
        Stream.concat(Stream.of("type", type, "treebank", treebank), Stream.of(more)).toArray();
    return bench.run("train-parser", arguments).output("model");
  }

  private String parse(Path model, String text, Object... more) {
    Object[] arguments =
        Stream.concat(Stream.of("model", model, "text", bench.file("text", text)), Stream.of(more))
            .toArray();
    return Bench.text(bench.run("parse", arguments).output("trees"));
  }

  private Source<Tree> trees(String name, String text) {
    return Trees.read(bench.input(name, text));
  }

  private byte[] retrained(Path model, WeightedTrees... treebanks) throws IOException {
    Path path = bench.file("saved", "");
    Parser.Retraining how = new Parser.Retraining(Parser.Start.MODEL, Optional.empty(), 1);
    try (Workers workers = new Workers(1)) {
      Parser parser = Parsers.load(InputFile.of(model));
      Parsers.save(parser.retrain(List.of(treebanks), how, workers, Monitor.SILENT), path);
    }
    return Files.readAllBytes(path);
  }

  @ParameterizedTest
  @CsvSource({"charniak, 0, 0", "collins, 0, 3", "pcfg, 8, 30"})
  void attachesByTheVerbAsAnUnlexicalisedGrammarCannot(
      String type, int fewestWrong, int mostWrong) {
    String test = Attachments.treebank(30, 2);
    String gold =
        Bench.text(
            bench.run("prepare-treebank", "treebank", bench.file("test", test)).output("trees"));
    assertThat(parse(train(type), test).lines().filter(tree -> !gold.contains(tree)).toList())
        .hasSizeBetween(fewestWrong, mostWrong);
  }

  /** The sizes lie on both sides of the number of trees that are held out. */
  @ParameterizedTest
  @CsvSource({"charniak, 50", "charniak, 700", "collins, 700"})
  void aWeightOfFiveGivesTheModelOfFiveCopies(String type, int size) throws IOException {
    Path model = train(type);
    String gold = Attachments.treebank(size, 3);
    WeightedTrees added = new WeightedTrees(trees("added", Attachments.treebank(100, 4)), 1);
    assertThat(retrained(model, new WeightedTrees(trees("once", gold), 5), added))
        .isEqualTo(retrained(model, new WeightedTrees(trees("copies", gold.repeat(5)), 1), added))
        .isNotEqualTo(retrained(model, new WeightedTrees(trees("once", gold), 1), added));
  }

  @Test
  void retrainsInOnePassWithoutFallbacks() throws IOException {
    Path model = train("charniak");
    Source<Tree> trees = trees("more", Bench.text(treebank) + "(ROOT (FALLBACK (X a)))\n(ROOT)\n");
    AtomicInteger passes = new AtomicInteger();
    Source<Tree> watched =
        new Source<>(
            "watched",
            () -> {
              passes.incrementAndGet();
              return trees.open();
            });
    assertThat(retrained(model, new WeightedTrees(watched, 1)))
        .isEqualTo(Files.readAllBytes(model));
    assertThat(passes).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"charniak", "collins"})
  void parsesUnknownWords(String type) {
    assertThat(parse(train(type), "Zebras saw 日本 near 42 .\n")).doesNotContain("FALLBACK");
  }

  @Test
  void keepsGoldTagsThatItDoesNotKnow() {
    String tree =
        "(ROOT (S (NP (NEW cat)) (VP (VBD put) (NP (NN dog)) (PP (IN in) (NP (NN box)))) (. .)))\n";
    assertThat(parse(train("charniak"), tree, "gold-tags", true)).isEqualTo(tree);
  }

  @ParameterizedTest
  @CsvSource({
    "'for NP\nfist NN', 2, first",
    "'last NN', 1, for NP",
    "'for NP\nlast NN[word=cat]', 2, no conditions",
    "'for', 1, ends too soon"
  })
  void saysWhereAHeadTableIsFaulty(String table, int line, String advice) {
    assertThatThrownBy(() -> train("charniak", "heads", bench.file("table", table)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("table:" + line)
        .hasMessageContaining(advice);
  }
}
