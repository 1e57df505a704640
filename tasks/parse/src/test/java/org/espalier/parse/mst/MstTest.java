package org.espalier.parse.mst;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.parse.Parser;
import org.espalier.parse.Parsers;
import org.espalier.parse.internal.dependency.ToyTrees;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MstTest {
  private static final List<Tree> TREEBANK = ToyTrees.generate(80, 1);

  @TempDir Path folder;

  private Parser train() throws IOException {
    Bench bench = new Bench(folder);
    Path treebank =
        bench.file("train", TREEBANK.stream().map(Trees::format).collect(Collectors.joining()));
    Invocation training =
        Bench.invocation("train-parser", "type", "mst", "tags", "both", "treebank", treebank);
    return Parsers.load(InputFile.of(bench.run(training).output("model")));
  }

  private static List<Scored<Tree>> parse(Parser parser, int nbest, List<String> words) {
    return parser
        .session(new Parser.Options(nbest, false, false, 10_000))
        .apply(Sentence.untagged(words));
  }

  @Test
  void learnsAGrammar() throws IOException {
    Parser parser = train();
    for (Tree gold : ToyTrees.generate(10, 2)) {
      assertThat(parse(parser, 1, gold.words()).get(0).value()).isEqualTo(gold);
    }
  }

  @Test
  void aListBeginsWithTheBestTreeAndLongSentencesAreBounded() throws IOException {
    Parser parser = train();
    List<String> words = Text.split("the old zork saw a blick near the big park");
    List<Scored<Tree>> list = parse(parser, 512, words);
    assertThat(list.stream().map(Scored::value)).hasSize(512);
    assertThat(list.get(0)).isEqualTo(parse(parser, 1, words).get(0));
    assertThat(parse(parser, 8, Collections.nCopies(201, "dog")))
        .singleElement()
        .matches(each -> !each.value().fallback());
    assertThat(parse(parser, 8, Collections.nCopies(1001, "dog")))
        .singleElement()
        .matches(each -> each.value().fallback());
  }
}
