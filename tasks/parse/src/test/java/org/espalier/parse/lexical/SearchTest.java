package org.espalier.parse.lexical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.espalier.api.Monitor;
import org.espalier.api.Source;
import org.espalier.api.Workers;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.parse.Parser;
import org.espalier.parse.WeightedTrees;
import org.espalier.parse.internal.heads.HeadTable;
import org.espalier.parse.lexical.Distribution.Kind;
import org.espalier.parse.pcfg.PcfgParser;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Without pruning, the search must agree with scoring every tree of the coarse grammar. */
class SearchTest {
  private static final Parser.Options ALL = new Parser.Options(512, true, false, 100);

  private final HeadTable heads = HeadTable.english();
  private final Labels labels = new Labels(List.of());
  private List<PhraseTree> trees;
  private PcfgParser coarse;

  @BeforeEach
  void trainCoarseGrammar(@TempDir Path folder) {
    trees = Brackets.read(new Bench(folder).input("trees", Attachments.treebank(100, 1))).toList();
    try (Workers workers = new Workers(1)) {
      coarse =
          PcfgParser.train(
              List.of(new WeightedTrees(Source.<Tree>of("trees", List.copyOf(trees)), 1)),
              new PcfgParser.Preparation(false, false, Binarization.LEFT),
              new PcfgParser.Markov(1, 0, false),
              1,
              workers,
              Monitor.SILENT);
    }
  }

  private ProbabilityTable train(Conditioning model) {
    Estimator estimator = new Estimator(model, labels, heads);
    trees.forEach(tree -> estimator.add(tree, 1));
    return estimator.estimate();
  }

  private List<Scored<Tree>> search(Conditioning model, ProbabilityTable table, Sentence sentence) {
    List<Scored<Tree>> found =
        new LexicalParser(
                new LexicalParser.Settings("", model, heads, false), coarse, labels, table)
            .session(ALL, List.of(new LexicalParser.Pruning(1e-9f, 0, 1e9)))
            .apply(sentence);
    assertThat(found)
        .hasSizeBetween(2, ALL.nbest() - 1)
        .map(Scored::value)
        .containsExactlyInAnyOrderElementsOf(
            coarse.session(ALL).apply(sentence).stream().map(Scored::value).toList());
    return found;
  }

  private double score(Conditioning model, ProbabilityTable table, Tree tree) {
    return new TreeWalk(model, labels, heads, new Interpolation(table)).walk((PhraseTree) tree);
  }

  @Test
  void overItsBudgetASentenceKeepsTheTreesSoFarOrElseGetsAFallback() {
    LexicalParser parser =
        new LexicalParser(
            new LexicalParser.Settings("", Conditioning.CHARNIAK, heads, false),
            coarse,
            labels,
            train(Conditioning.CHARNIAK));
    Sentence sentence = trees.get(0).sentence();
    LexicalParser.Pruning narrow = new LexicalParser.Pruning(1e-9f, 0, 1);
    LexicalParser.Pruning starved = new LexicalParser.Pruning(1e-9f, 0, 1e9, 10);
    assertThat(parser.session(ALL, List.of(narrow, starved)).apply(sentence))
        .isEqualTo(parser.session(ALL, List.of(narrow)).apply(sentence))
        .noneMatch(each -> each.value().fallback());
    assertThat(parser.session(ALL, List.of(starved, narrow)).apply(sentence))
        .containsExactly(new Scored<>(PhraseTree.flat(sentence), 0));
  }

  @Test
  void charniakGivesEachTreeItsOwnScore() {
    ProbabilityTable table = train(Conditioning.CHARNIAK);
    for (PhraseTree gold : trees.subList(0, 8)) {
      for (Scored<Tree> found : search(Conditioning.CHARNIAK, table, gold.sentence())) {
        assertThat(found.score())
            .isCloseTo(score(Conditioning.CHARNIAK, table, found.value()), within(1e-9));
      }
    }
  }

  /** Its trees do not show their complements, but the treebank's function tags do. */
  @Test
  void collinsFindsTheTreebanksComplements() {
    ProbabilityTable table = train(Conditioning.COLLINS);
    for (PhraseTree gold : trees.subList(0, 8)) {
      assertThat(search(Conditioning.COLLINS, table, gold.sentence()).get(0).score())
          .isCloseTo(score(Conditioning.COLLINS, table, gold), within(1e-9));
    }
  }

  @Test
  void aChainOfLevelsSumsToOne() {
    Interpolation estimates = new Interpolation(train(Conditioning.COLLINS));
    int outcomes = (int) Math.round(1 / Kind.SIBLING.uniform);
    Decisions check =
        (distribution, state, taken) -> {
          if (distribution.kind == Kind.SIBLING) {
            assertThat(
                    IntStream.range(0, outcomes)
                        .mapToDouble(one -> Math.exp(estimates.take(distribution, state, one)))
                        .sum())
                .isCloseTo(1, within(1e-5));
          }
          return 1;
        };
    assertThat(new TreeWalk(Conditioning.COLLINS, labels, heads, check).walk(trees.get(0)))
        .isPositive();
  }
}
