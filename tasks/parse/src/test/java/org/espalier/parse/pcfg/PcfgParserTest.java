package org.espalier.parse.pcfg;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.Forests;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.parse.Parser;
import org.espalier.parse.Parsers;
import org.espalier.parse.WeightedTrees;
import org.espalier.testkit.Bench;
import org.espalier.testkit.Shared;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PcfgParserTest {
  /** A phrase of "with" modifies the verb, and one of "of" the noun. */
  private static final String TREEBANK =
      """
      (S (NP-SBJ-1 (D The) (N cat)) (VP (V saw) (NP (D a) (N dog)) (NP (-NONE- *T*-1))))
      (S (NP-SBJ (N Dogs)) (VP (VP (V ate) (NP (N rice))) (PP (P with) (NP (D a) (N fork)))))
      (S (NP-SBJ (N Cats)) (VP (V ate) (NP (NP (N rice)) (PP (P of) (NP (N Japan))))))
      (S (NP-SBJ *pro*) (VP (V Look) (NP (D the) (A big) (A red) (N dog))))
      (NP (SYM *))
      """;

  private Bench bench;
  private Path treebank;

  @BeforeEach
  void writeTreebank(@TempDir Path folder) {
    bench = new Bench(folder);
    treebank = bench.file("treebank", TREEBANK.repeat(20));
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

  private static Parser load(Path model) throws IOException {
    return Parsers.load(new InputFile(model, "model", Optional.empty()));
  }

  private WeightedTrees trees(String name, String text, double weight) {
    return new WeightedTrees(Trees.read(bench.input(name, text)), weight);
  }

  private byte[] bytes(Parser parser) throws IOException {
    Path path = bench.file("saved", "");
    Parsers.save(parser, path);
    return Files.readAllBytes(path);
  }

  private static String best(Parser parser, String text) {
    return parser
        .session(Parser.Options.best(1))
        .apply(Sentence.untagged(Text.split(text)))
        .get(0)
        .value()
        .toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pcfg", "pcfg-la"})
  void givesBackItsTreesInPreparedForm(String type) {
    String prepared =
        Bench.text(
            bench
                .run("prepare-treebank", "treebank", bench.file("once", TREEBANK))
                .output("trees"));
    assertThat(prepared)
        .startsWith("(ROOT (S (NP (D The) (N cat)) (VP (V saw) (NP (D a) (N dog)))))\n");
    assertThat(parse(train(type), TREEBANK)).isEqualTo(prepared);
    assertThat(parse(train(type, "binarize", "right"), TREEBANK)).isEqualTo(prepared);
  }

  @Test
  void keepsFunctionTagsAndIgnoresCaseOnRequest() {
    Path model = train("pcfg-la", "function-tags", true, "lowercase", true);
    assertThat(parse(model, "THE CAT SAW Rice"))
        .isEqualTo("(ROOT (S (NP-SBJ (D THE) (N CAT)) (VP (V SAW) (NP (N Rice)))))\n");
  }

  @Test
  void keepsGoldTagsEvenIfTheyAreUnknown() {
    assertThat(parse(train("pcfg-la"), "(X (N saw) (V cat) (NEW rice))", "gold-tags", true))
        .isEqualTo("(ROOT (S (NP (N saw)) (VP (V cat) (NP (NEW rice)))))\n");
  }

  @Test
  void writesOneRecordForEverySentence() {
    Path model = train("pcfg-la");
    assertThat(parse(model, "\nCats ate the rice\nCats ate 𠮷(\n", "max-length", 3))
        .isEqualTo(
            """
            (ROOT)
            (ROOT (FALLBACK (X Cats) (X ate) (X the) (X rice)))
            (ROOT (S (NP (N Cats)) (VP (V ate) (NP (N 𠮷-LRB-)))))
            """);
    assertThat(parse(model, "(X (D a) (D a))", "gold-tags", true))
        .isEqualTo("(ROOT (FALLBACK (D a) (D a)))\n");
  }

  @Test
  void usesARuleUnderAParentThatItWasNeverSeenWith() {
    String text = "(X (D the) (A big) (N dog) (P of) (N Japan) (V ate) (N rice))";
    assertThat(parse(train("pcfg", "vertical", 3, "horizontal", 3), text, "gold-tags", true))
        .startsWith("(ROOT (S (NP (NP (D the) (A big) (N dog)) (PP (P of) (NP (N Japan)))) (VP");
  }

  @Test
  void fillsTheLongestList() {
    String text = "Cats ate rice" + " of Japan with a fork".repeat(4);
    String written = parse(train("pcfg-la"), text, "nbest", Parser.MOST_CANDIDATES);
    List<Scored<Tree>> list = Trees.lists(bench.input("trees", written)).toList().get(0);
    assertThat(list).hasSize(Parser.MOST_CANDIDATES);
  }

  @Test
  void neverTagsAnAsteriskAsAnEmptyElement() {
    String trees = parse(train("pcfg-la"), "Cats ate *", "nbest", 20, "vary-tags", true);
    assertThat(Trees.lists(bench.input("trees", trees)).toList().get(0))
        .allSatisfy(scored -> assertThat(scored.value().words()).hasSize(3));
  }

  @Test
  void parsesASentenceTooLongForAFullChart() {
    String text = "Dogs ate rice" + " with a fork".repeat(CoarsePass.EXHAUSTIVE_LENGTH / 2);
    treebank =
        bench.file(
            "lists",
            "(L (S (N Dogs) (V ate) (N rice))"
                + " (PP (P with) (NP (D a) (N fork)))".repeat(3)
                + ")");
    Tree tree = Trees.read(bench.input("trees", parse(train("pcfg-la"), text))).toList().get(0);
    assertThat(tree.fallback()).isFalse();
    assertThat(tree.words()).isEqualTo(Text.split(text));
  }

  @Test
  void packsItsBestTreesIntoAForest() {
    Path model = train("pcfg-la");
    String text = "Cats ate rice of Japan with a fork of rice\n\n";
    List<PhraseForest> forests =
        Forests.read(
                bench.input(
                    "forests", parse(model, text, "nbest", 8, "vary-tags", true, "forest", true)))
            .toList();
    assertThat(forests.get(0).best(8)).hasSize(8);
    assertThat(forests.stream().map(forest -> Trees.format(forest.best(8))).collect(joining()))
        .isEqualTo(parse(model, text, "nbest", 8, "vary-tags", true));
  }

  @ParameterizedTest
  @CsvSource({"pcfg-la, MODEL", "pcfg-la, SCRATCH", "pcfg, MODEL"})
  void anAddedTreeWinsOnlyWithEnoughWeight(String type, Parser.Start start) throws IOException {
    Parser parser = load(train(type));
    Parser.Retraining how = new Parser.Retraining(start, Optional.empty(), 1);
    String added = "(ROOT (Q (AUX Look) (NP (D the) (N dog))))";
    WeightedTrees original = trees("original", TREEBANK, 1);
    try (Workers workers = new Workers(1)) {
      Function<WeightedTrees, Parser> with =
          more -> parser.retrain(List.of(original, more), how, workers, Monitor.SILENT);
      Parser weighted = with.apply(trees("added", added, 5));
      assertThat(best(weighted, "Look the dog")).isEqualTo(added);
      assertThat(best(with.apply(trees("added", added, 1e-4)), "Look the dog"))
          .startsWith("(ROOT (S (VP");
    }
  }

  @Test
  void refusesTreesThatItCannotLearnFrom() {
    treebank = bench.file("flat", "(ROOT (FALLBACK (X a)))\n(ROOT)\n");
    assertThatThrownBy(() -> train("pcfg"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no trees");
    treebank = bench.file("dependencies", "1\ta\t_\tX\t_\t_\t0\troot\t_\t_\n");
    assertThatThrownBy(() -> train("pcfg-la")).hasMessageContaining("Expected bracketed trees");
  }

  @Test
  void learnsFromARealTreebankWithTheSameBytesOnAnyThreads() throws IOException {
    InputFile file = new InputFile(Shared.corpus("gum/dev.ptb.gz"), "gum", Optional.empty());
    List<WeightedTrees> trees = List.of(new WeightedTrees(Trees.read(file), 1));
    PcfgParser.Preparation plain = new PcfgParser.Preparation(false, false, Binarization.LEFT);
    List<Double> likelihoods = new ArrayList<>();
    Monitor curve =
        new Monitor() {
          @Override
          public void curve(String name, int step, double value) {
            if (name.equals("log-likelihood")) {
              likelihoods.add(value);
            }
          }
        };
    try (Workers one = new Workers(1);
        Workers two = new Workers(2)) {
      Parser parser = PcfgParser.train(trees, plain, new PcfgParser.Latent(1, 12), 1, one, curve);
      assertThat(likelihoods.subList(0, 12)).isSorted().doesNotHaveDuplicates();
      assertThat(
              bytes(
                  PcfgParser.train(
                      trees, plain, new PcfgParser.Latent(1, 12), 1, two, Monitor.SILENT)))
          .isEqualTo(bytes(parser));
      assertThat(best(parser, "The zorbles are glimming a frobnication ."))
          .isEqualTo(
              "(ROOT (S (NP (DT The) (NNS zorbles)) (VP (VBP are) (VP (VBG glimming) (NP (DT a) (NN frobnication)))) (. .)))");
    }
  }
}
