package org.espalier.parse;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.parse.Parser.Options;
import org.espalier.parse.Parser.Start;
import org.espalier.parse.internal.dependency.ToyTrees;
import org.espalier.parse.lexical.Attachments;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every registered parser type promises, with its default settings; and a reranked parser too.
 * A type that requires an input besides its treebank finds it in this package's resource {@code
 * TYPE-INPUT}.
 */
class ParserContractTest {
  /** These only know the trees that they were given, so they have no second one to offer. */
  private static final Set<String> WITHOUT_LISTS = Set.of("outside", "ready-made");

  private static final Set<String> WITHOUT_RETRAINING = Set.of("ready-made");

  private static final String AMBIGUOUS =
      "the cat saw a big box" + " in the cup near the dog".repeat(3) + " .";

  private static final Treebank DEPENDENCIES =
      new Treebank(
          ToyTrees.generate(80, 1).stream().map(Trees::format).collect(joining()),
          Stream.of("click", "wait")
              .map(verb -> "please/INTJ/2/discourse " + verb + "/VERB/0/root here/ADV/2/advmod")
              .map(words -> Trees.format(ToyTrees.tree(words)))
              .collect(joining()));
  private static final Treebank BRACKETS =
      new Treebank(
          Attachments.treebank(100, 1),
          "(ROOT (Q (UH please) (VB click) (RB here)))\n(ROOT (Q (UH please) (VB wait) (RB here)))\n");

  private static final List<Subject> SUBJECTS = new ArrayList<>();

  @TempDir static Path folder;

  /** The novel trees have words, tags and labels that the others lack. */
  private record Treebank(String trees, String novel) {}

  private record Subject(Parser parser, Path model, Treebank treebank) {
    List<Scored<Tree>> parse(Options options, String text) {
      return parser.session(options).apply(Sentence.untagged(Text.split(text)));
    }

    /** The words of a training tree. */
    String known() {
      return Text.join(weighted(treebank.trees, 1).trees().toList().get(0).words());
    }

    @Override
    public String toString() {
      return parser.type();
    }
  }

  @BeforeAll
  static void trainEveryType() throws IOException {
    for (String type : ParserType.CHOICE.variants().keySet()) {
      try {
        add(train(type, DEPENDENCIES, 1), DEPENDENCIES);
      } catch (InputException wrongKindOfTree) {
        add(train(type, BRACKETS, 1), BRACKETS);
      }
    }
    Path first = train("pcfg", BRACKETS, 1);
    Path gold = bench().file("gold", Attachments.treebank(40, 2));
    Path lists = bench().run("parse", "model", first, "text", gold, "nbest", 8).output("trees");
    Path reranker =
        bench()
            .run("train-reranker", "candidates", lists, "treebank", gold, "variance", 0.1)
            .output("model");
    add(
        bench().run("attach-reranker", "model", first, "reranker", reranker).output("model"),
        BRACKETS);
  }

  static List<Subject> subjects() {
    return SUBJECTS;
  }

  static Stream<Subject> registered() {
    return SUBJECTS.stream()
        .filter(subject -> ParserType.CHOICE.variants().containsKey(subject.parser.type()));
  }

  private static void add(Path model, Treebank treebank) throws IOException {
    SUBJECTS.add(new Subject(Parsers.load(InputFile.of(model)), model, treebank));
  }

  private static Bench bench() {
    return new Bench(folder);
  }

  private static Path train(String type, Treebank treebank, int threads) throws IOException {
    Invocation training =
        Bench.invocation(
            "train-parser", "type", type, "treebank", bench().file("treebank", treebank.trees));
    for (Field field : ParserType.CHOICE.parse(type).declaration().fields()) {
      if (field instanceof Input input && input.required()) {
        String name = type + "-" + input.name();
        try (InputStream bytes =
            requireNonNull(ParserContractTest.class.getResourceAsStream(name), name)) {
          training.input(input.name(), bench().file(name, bytes.readAllBytes()));
        }
      }
    }
    return bench().run(training.threads(threads)).output("model");
  }

  private static WeightedTrees weighted(String trees, double weight) {
    return new WeightedTrees(Trees.read(bench().input("trees" + trees.hashCode(), trees)), weight);
  }

  private static Parser retrain(Subject subject, Start start, WeightedTrees added) {
    try (Workers workers = new Workers(1)) {
      return subject.parser.retrain(
          List.of(weighted(subject.treebank.trees, 1), added),
          new Parser.Retraining(start, Optional.empty(), 1),
          workers,
          Monitor.SILENT);
    }
  }

  private static Path saved(Parser parser) throws IOException {
    Path path = Files.createTempFile(folder, "model", "");
    Parsers.save(parser, path);
    return path;
  }

  /** All of a tree but its XPOS, which a dependency parser need not predict. */
  private static Object analysis(Tree tree) {
    return tree instanceof DependencyTree arcs
        ? List.of(arcs.heads(), arcs.labels(), arcs.sentence().upos())
        : tree;
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void aListHoldsDistinctTreesOfTheWordsBestFirst(Subject subject) {
    boolean lists = !WITHOUT_LISTS.contains(subject.parser.type());
    String text = lists ? AMBIGUOUS : subject.known();
    for (int nbest : new int[] {1, 8, Parser.MOST_CANDIDATES}) {
      List<Scored<Tree>> list = subject.parse(Options.best(nbest), text);
      assertThat(list)
          .hasSizeBetween(lists ? Math.min(nbest, 8) : 1, nbest)
          .allMatch(each -> Double.isFinite(each.score()))
          .isSortedAccordingTo(Comparator.comparingDouble(each -> 0 - each.score()));
      assertThat(list.stream().map(Scored::value))
          .doesNotHaveDuplicates()
          .noneMatch(Tree::fallback)
          .allMatch(tree -> tree.words().equals(Text.split(text)));
    }
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void everySentenceGetsARecordOfItsWordsAndFallbacksAreCounted(Subject subject) {
    List<String> text =
        List.of(
            subject.known(),
            "",
            "Zebras saw 日本 near 42 .",
            "( 𠮷 ) #",
            ". . .",
            repeated("the", 150),
            repeated("zork", 150),
            repeated("dog", 1001));
    Path file = bench().file("text", String.join("\n", text) + "\n");
    Invocation.Result result =
        bench().run("parse", "model", subject.model, "text", file, "nbest", 2);
    List<Tree> trees = Trees.read(InputFile.of(result.output("trees"))).toList();
    assertThat(trees).map(tree -> Text.join(tree.words())).isEqualTo(text);
    assertThat(trees.get(0).fallback()).isFalse();
    assertThat(trees.get(text.size() - 1).fallback()).isTrue();
    assertThat(result.measurements().score("fallbacks"))
        .isEqualTo((double) trees.stream().filter(Tree::fallback).count());
  }

  private static String repeated(String word, int times) {
    return Text.join(Collections.nCopies(times, word));
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void onlyASentencePastTheMaximumLengthGetsOneFlaggedFallback(Subject subject) {
    int length = Text.split(subject.known()).size();
    assertThat(subject.parse(new Options(4, false, false, length), subject.known()))
        .noneMatch(each -> each.value().fallback());
    assertThat(subject.parse(new Options(4, false, false, length - 1), subject.known()))
        .singleElement()
        .matches(each -> each.value().fallback() && each.value().words().size() == length);
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void aSentenceIsParsedAlikeWhateverCameBefore(Subject subject) {
    List<Sentence> sentences =
        weighted(subject.treebank.trees, 1).trees().map(Tree::sentence).toList().stream()
            .distinct()
            .limit(12)
            .toList();
    Options options = Options.best(16);
    assertThat(subject.parser.parseBatch(sentences, options))
        .isEqualTo(
            sentences.stream().map(each -> subject.parser.session(options).apply(each)).toList());
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void aLoadedModelIsSavedAsTheSameBytes(Subject subject) throws IOException {
    assertThat(saved(subject.parser)).hasSameBinaryContentAs(subject.model);
  }

  @ParameterizedTest
  @MethodSource("registered")
  void trainingGivesTheSameBytesOnAnyThreads(Subject subject) throws IOException {
    assertThat(train(subject.parser.type(), subject.treebank, 3))
        .hasSameBinaryContentAs(subject.model);
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void retrainingLearnsNewTreesAndLeavesTheOldModel(Subject subject) throws IOException {
    WeightedTrees added = weighted(subject.treebank.novel, 10);
    Tree novel = added.trees().toList().get(0);
    Sentence words = Sentence.untagged(novel.words());
    assertThat(analysis(subject.parse(Options.best(1), Text.join(novel.words())).get(0).value()))
        .isNotEqualTo(analysis(novel));
    for (Start start : Start.values()) {
      if (WITHOUT_RETRAINING.contains(subject.parser.type())) {
        assertThatThrownBy(() -> retrain(subject, start, added)).isInstanceOf(InputException.class);
        continue;
      }
      Parser retrained = retrain(subject, start, added);
      Path model = saved(retrained);
      List<Scored<Tree>> list = retrained.session(Options.best(4)).apply(words);
      assertThat(retrained.type()).isEqualTo(subject.parser.type());
      assertThat(analysis(list.get(0).value())).as("from %s", start).isEqualTo(analysis(novel));
      assertThat(Parsers.load(InputFile.of(model)).session(Options.best(4)).apply(words))
          .as("after saving")
          .isEqualTo(list);
    }
    assertThat(saved(subject.parser)).hasSameBinaryContentAs(subject.model);
  }

  static Stream<Subject> retrainable() {
    return SUBJECTS.stream().filter(subject -> !WITHOUT_RETRAINING.contains(subject.parser.type()));
  }

  @ParameterizedTest
  @MethodSource("retrainable")
  void aWeightOfFiveIsFiveCopies(Subject subject) throws IOException {
    String tree = Trees.format(weighted(subject.treebank.novel, 1).trees().toList().get(0));
    assertThat(Files.readAllBytes(saved(retrain(subject, Start.MODEL, weighted(tree, 5)))))
        .isEqualTo(
            Files.readAllBytes(saved(retrain(subject, Start.MODEL, weighted(tree.repeat(5), 1)))))
        .isNotEqualTo(Files.readAllBytes(saved(retrain(subject, Start.MODEL, weighted(tree, 1)))));
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void askingForAListWarnsJustIfNoneIsGiven(Subject subject) {
    boolean lists = !WITHOUT_LISTS.contains(subject.parser.type());
    Path text = bench().file("text", (lists ? AMBIGUOUS : subject.known()) + "\n");
    List<String> warnings = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    for (int nbest : new int[] {1, 32}) {
      bench()
          .run(
              Bench.invocation("parse", "model", subject.model, "text", text, "nbest", nbest)
                  .monitor(monitor));
    }
    assertThat(warnings)
        .hasSize(lists ? 0 : 1)
        .allMatch(warning -> warning.contains("Lists of 32"));
  }
}
