package org.espalier.parse.arceager;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.espalier.parse.internal.dependency.ToyTrees.tree;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.api.Monitor;
import org.espalier.api.Source;
import org.espalier.api.Workers;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.parse.Parser;
import org.espalier.parse.Parser.Options;
import org.espalier.parse.Parser.Start;
import org.espalier.parse.Parsers;
import org.espalier.parse.WeightedTrees;
import org.espalier.parse.internal.dependency.ToyTrees;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArcEagerTest {
  private static final List<Tree> TREEBANK = ToyTrees.generate(80, 1);
  private static final Parser PARSER = train(1, weighted(TREEBANK, 1));
  private static final Tree NOVEL =
      tree("please/INTJ/2/discourse click/VERB/0/root here/ADV/2/advmod");

  @TempDir Path folder;

  private static WeightedTrees weighted(List<Tree> trees, double weight) {
    return new WeightedTrees(Source.of("trees", trees), weight);
  }

  private static Parser train(int threads, WeightedTrees... treebanks) {
    try (Workers workers = new Workers(threads)) {
      return ArcEagerParser.train(
          List.of(treebanks), ArcEagerSettings.DEFAULT, 1, workers, Monitor.SILENT);
    }
  }

  private static Parser retrain(Start start, WeightedTrees... treebanks) {
    try (Workers workers = new Workers(1)) {
      return PARSER.retrain(
          List.of(treebanks),
          new Parser.Retraining(start, Optional.empty(), 1),
          workers,
          Monitor.SILENT);
    }
  }

  private static List<Scored<Tree>> parse(Parser parser, Options options, String text) {
    return parser.session(options).apply(Sentence.untagged(Text.split(text)));
  }

  private static Tree best(Parser parser, Tree gold) {
    return parse(parser, Options.best(1), String.join(" ", gold.words())).get(0).value();
  }

  private static void assertSameArcs(Tree parsed, Tree gold) {
    assertThat(((DependencyTree) parsed).heads().toIntArray())
        .isEqualTo(((DependencyTree) gold).heads().toIntArray());
    assertThat(((DependencyTree) parsed).labels()).isEqualTo(((DependencyTree) gold).labels());
  }

  private byte[] bytes(Parser parser) throws IOException {
    Parsers.save(parser, folder.resolve("model"));
    return Files.readAllBytes(folder.resolve("model"));
  }

  private Invocation.Result trainTask(String treebank, Object... settings) {
    Bench bench = new Bench(folder);
    Invocation invocation = Bench.invocation("train-parser", settings);
    invocation.set("type", "arc-eager");
    invocation.input("treebank", bench.file("train.conllu", treebank));
    return bench.run(invocation);
  }

  private static String text(List<Tree> trees) {
    return trees.stream().map(Trees::format).collect(Collectors.joining());
  }

  private static InputFile file(Path path) {
    return new InputFile(path, path.toString(), Optional.empty());
  }

  @ParameterizedTest
  @CsvSource({
    "features,rich",
    "features,paper",
    "tagger,tnt",
    "tags,xpos",
    "tags,both",
    "folds,1",
    "tag-choices,1",
    "beam,1"
  })
  void learnsAGrammarAndSurvivesSaving(String name, String value) throws IOException {
    Path model = trainTask(text(TREEBANK), name, value).output("model");
    Parser parser = Parsers.load(file(model));
    ToyTrees.generate(10, 2).forEach(gold -> assertSameArcs(best(parser, gold), gold));
    assertThat(bytes(parser)).isEqualTo(Files.readAllBytes(model));
  }

  @Test
  void fillsAListWithTreesOfTheSameTags() {
    List<Scored<Tree>> list =
        parse(PARSER, Options.best(512), "the old zork saw a blick near the big park");
    assertThat(list).hasSize(512);
    assertThat(list.stream().map(each -> each.value().sentence()).distinct()).hasSize(1);
  }

  @Test
  void aSentenceOfOverAThousandWordsGetsOnlyItsBestTree() {
    Options options = new Options(4, false, false, 2000);
    assertThat(parse(PARSER, options, "dog ".repeat(1000))).hasSize(4);
    assertThat(parse(PARSER, options, "dog ".repeat(1001)))
        .singleElement()
        .matches(each -> !each.value().fallback());
  }

  @Test
  void variesTagsOnRequest() {
    List<Scored<Tree>> list = parse(PARSER, new Options(64, false, true, 100), "zork blick");
    assertThat(list.stream().map(Scored::value)).doesNotHaveDuplicates();
    assertThat(list.stream().map(each -> each.value().sentence()).distinct()).hasSizeGreaterThan(1);
  }

  @Test
  void keepsGoldTagsAndGuessesThoseThatAreMissing() {
    var session = PARSER.session(new Options(4, true, true, 100));
    Sentence odd = new Sentence(List.of("the", "dog"), List.of("SYM", "X"), List.of("a", "b"));
    assertThat(session.apply(odd)).allMatch(each -> each.value().sentence().equals(odd));
    Sentence bare = new Sentence(odd.words(), List.of("_", "_"), odd.xpos());
    assertThat(session.apply(bare).get(0).value().sentence())
        .isEqualTo(new Sentence(odd.words(), List.of("DET", "NOUN"), odd.xpos()));
  }

  @Test
  void ignoresCaseOnRequestButWritesIt() throws IOException {
    Parser parser =
        Parsers.load(file(trainTask(text(TREEBANK), "lowercase", true).output("model")));
    Scored<Tree> upper = parse(parser, Options.best(1), "THE BIG DOG SAW IT").get(0);
    Scored<Tree> lower = parse(parser, Options.best(1), "the big dog saw it").get(0);
    assertThat(upper.score()).isEqualTo(lower.score());
    assertThat(upper.value().words()).startsWith("THE", "BIG");
  }

  @Test
  void onlyContinuingRemembersTheFirstTreebank() {
    Tree old = TREEBANK.get(0);
    WeightedTrees added = weighted(List.of(NOVEL), 1);
    assertSameArcs(best(retrain(Start.MODEL, added), old), old);
    assertThat(best(retrain(Start.SCRATCH, added), old).sentence().upos()).doesNotContain("NOUN");
  }

  @Test
  void trainsOnASingleWord() {
    Parser parser = train(1, weighted(List.of(tree("hi/INTJ/0/ROOT")), 1));
    assertThat(((DependencyTree) parse(parser, Options.best(1), "a b").get(0).value()).labels())
        .containsExactlyInAnyOrder("ROOT", "dep");
  }

  @Test
  void countsWhatItChangesOrLeavesOut() {
    var reported =
        trainTask(
                text(
                    List.of(
                        tree("a/X/3/x b/X/0/root c/X/2/x"),
                        tree("a/X/0/root b/X/0/root"),
                        tree("a/X/0/root" + " b/X/1/x".repeat(1000)),
                        DependencyTree.flat(NOVEL.sentence()))),
                "passes",
                2)
            .measurements();
    assertThat(reported.scores())
        .containsEntry("sentences", 2.0)
        .containsEntry("skipped", 2.0)
        .containsEntry("non-projective", 1.0)
        .containsEntry("several-roots", 1.0);
    assertThat(reported.curves().get("updates-per-100-words")).containsOnlyKeys(1, 2);
  }

  @Test
  void refusesTreebanksThatItCannotUse() {
    assertThatThrownBy(() -> trainTask("(S (NN a))\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("train.conllu:1: Expected dependency trees");
    assertThatThrownBy(() -> trainTask(""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no tree to train on");
    assertThatThrownBy(() -> trainTask(text(List.of(NOVEL, tree("a/_/0/root"))), "tags", "xpos"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("train.conllu:5: This sentence has no XPOS tags");
  }
}
