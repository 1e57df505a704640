package org.espalier.parse.mst;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.api.Monitor;
import org.espalier.api.Source;
import org.espalier.api.Workers;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.parse.Parser;
import org.espalier.parse.Parsers;
import org.espalier.parse.WeightedTrees;
import org.espalier.parse.internal.dependency.ToyTrees;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MstTest {
  private static final List<Tree> TREEBANK = ToyTrees.generate(80, 1);

  @TempDir Path folder;

  private Parser train(int threads) throws IOException {
    Bench bench = new Bench(folder);
    Path treebank =
        bench.file("train", TREEBANK.stream().map(Trees::format).collect(Collectors.joining()));
    Invocation training =
        Bench.invocation("train-parser", "type", "mst", "tags", "both", "treebank", treebank);
    return Parsers.load(InputFile.of(bench.run(training.threads(threads)).output("model")));
  }

  private byte[] bytes(Parser parser) throws IOException {
    Parsers.save(parser, folder.resolve("model"));
    return Files.readAllBytes(folder.resolve("model"));
  }

  private static List<Scored<Tree>> parse(Parser parser, int nbest, List<String> words) {
    return parser.session(Parser.Options.best(nbest)).apply(Sentence.untagged(words));
  }

  @Test
  void learnsAGrammarWhateverTheThreads() throws IOException {
    Parser parser = train(1);
    for (Tree gold : ToyTrees.generate(10, 2)) {
      assertThat(parse(parser, 1, gold.words()).get(0).value()).isEqualTo(gold);
    }
    assertThat(bytes(train(3))).isEqualTo(bytes(parser));
  }

  @Test
  void listsDistinctTreesThatBeginWithTheBest() throws IOException {
    Parser parser = train(1);
    List<String> words = Text.split("the old zork saw a blick near the big park");
    List<Scored<Tree>> list = parse(parser, 512, words);
    assertThat(list.stream().map(Scored::value)).hasSize(512).doesNotHaveDuplicates();
    assertThat(list.get(0)).isEqualTo(parse(parser, 1, words).get(0));
    assertThat(parse(parser, 8, Collections.nCopies(201, "dog")))
        .singleElement()
        .matches(each -> !each.value().fallback());
    assertThat(parse(parser, 8, Collections.nCopies(1001, "dog")))
        .singleElement()
        .matches(each -> each.value().fallback());
  }

  @ParameterizedTest
  @EnumSource(Parser.Start.class)
  void retrainingLearnsAddedTreesAndLeavesTheOldModel(Parser.Start start) throws IOException {
    Parser parser = train(1);
    byte[] before = bytes(parser);
    List<Tree> added =
        Stream.of("click", "wait")
            .<Tree>map(
                verb ->
                    ToyTrees.tree(
                        "please/INTJ/2/discourse " + verb + "/VERB/0/root here/ADV/2/advmod"))
            .toList();
    try (Workers workers = new Workers(1)) {
      Parser retrained =
          parser.retrain(
              List.of(
                  new WeightedTrees(Source.of("old", TREEBANK), 1),
                  new WeightedTrees(Source.of("new", added), 10)),
              new Parser.Retraining(start, Optional.empty(), 1),
              workers,
              Monitor.SILENT);
      assertThat(parse(retrained, 1, added.get(0).words()).get(0).value()).isEqualTo(added.get(0));
    }
    assertThat(bytes(parser)).isEqualTo(before);
  }
}
