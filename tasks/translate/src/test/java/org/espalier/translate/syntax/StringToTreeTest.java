package org.espalier.translate.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.espalier.api.Invocation;
import org.espalier.api.Monitor;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.PhraseTree;
import org.espalier.testkit.Bench;
import org.espalier.translate.Translation;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.chart.ChartGrammar;
import org.espalier.translate.internal.forcing.RuleTotals;
import org.espalier.translate.lm.KneserNey;
import org.espalier.translate.lm.LanguageModel;
import org.espalier.translate.syntax.RuleExtractor.Options;
import org.espalier.translate.syntax.RuleExtractor.TreeSide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StringToTreeTest {
  private static final int ALL = 1_000_000;
  private static final int PAIRS = 25;
  private static final int DIRECT = 0;
  private static final int INVERSE = 2;
  private static final int GIVEN_LABEL = 4;

  @TempDir Path folder;

  private record Pair(List<String> source, PhraseTree tree) {}

  private record Corpus(List<Pair> pairs, RuleExtractor extractor, Weights weights) {
    static Corpus of(int seed) {
      return of(seed, PAIRS, "abcdef", "uvwxyz");
    }

    /** No sentence has more words than the source has letters. */
    static Corpus of(int seed, int size, String sourceLetters, String targetLetters) {
      RandomTrees random = new RandomTrees(new Random(seed));
      Optional<Binarization> binarization =
          seed % 3 == 2 ? Optional.empty() : Optional.of(Binarization.values()[seed % 3]);
      RuleExtractor extractor =
          new RuleExtractor(
              new Options(TreeSide.TARGET, binarization, 1 + seed % 4, 3, 4, seed % 2, ALL));
      List<Pair> pairs = new ArrayList<>();
      for (int pair = 0; pair < size; pair++) {
        List<String> source = random.words(sourceLetters, 1 + pair % sourceLetters.length());
        List<String> target =
            random.words(targetLetters, source.size() + random.random().nextInt(2));
        PhraseTree tree = random.tree(target, () -> random.letter("AB"));
        extractor.add(tree, source, random.links(source.size(), target.size()));
        pairs.add(new Pair(source, tree));
      }
      double[] weights = random.random().doubles(ChartDecoder.FEATURES.size(), -0.5, 1).toArray();
      return new Corpus(pairs, extractor, new Weights(ChartDecoder.FEATURES, weights));
    }
  }

  @Test
  void withoutPruningEveryPairThatGaveRulesIsAlignedWithoutNulls() {
    for (int seed = 0; seed < 36; seed++) {
      Corpus corpus = Corpus.of(seed);
      ForcedAligner aligner =
          new ForcedAligner(corpus.extractor(), corpus.weights(), ALL, Monitor.SILENT);
      for (int pair = 0; pair < PAIRS; pair++) {
        ForcedAligner.Result result = aligner.align(pair, false).orElseThrow();
        assertThat(result.hasNulls()).isFalse();
        assertThat(result.tree().words()).isEqualTo(corpus.pairs().get(pair).tree().words());
      }
    }
  }

  @Test
  void everyForcedDerivationYieldsItsReference() {
    int withNulls = 0;
    int unaligned = 0;
    for (int seed = 0; seed < 36; seed++) {
      Corpus corpus = Corpus.of(seed);
      ForcedAligner aligner =
          new ForcedAligner(corpus.extractor(), corpus.weights(), 3 + 5 * seed, Monitor.SILENT);
      for (int number = 0; number < PAIRS; number++) {
        Pair pair = corpus.pairs().get(number);
        Optional<ForcedAligner.Result> result = aligner.align(number, true);
        unaligned += result.isEmpty() ? 1 : 0;
        if (result.isPresent()) {
          withNulls += result.get().hasNulls() ? 1 : 0;
          assertThat(result.get().tree().words()).isEqualTo(pair.tree().words());
          assertThat(result.get().tree().toString()).startsWith("(ROOT ").doesNotContain("@");
          Pharaoh.requireInside(
              result.get().links(), pair.source().size(), pair.tree().words().size(), "", 1);
        }
      }
    }
    assertThat(List.of(withNulls, unaligned)).allMatch(count -> count > 20);
  }

  @Test
  void withoutPruningTheListIsThatOfExhaustiveSearch() {
    Set<String> used = new HashSet<>();
    for (int seed = 0; seed < 120; seed++) {
      Corpus corpus = Corpus.of(seed, 9, "abc", "xy");
      KneserNey estimator = new KneserNey();
      corpus.pairs().forEach(pair -> estimator.add(pair.tree().words()));
      LanguageModel model = estimator.estimate(1 + seed % 5, Monitor.SILENT);
      RuleTable table = corpus.extractor().table(Monitor.SILENT);
      Set<String> known = new HashSet<>();
      corpus.pairs().forEach(pair -> known.addAll(pair.source()));
      Random random = new Random(~seed);
      List<String> source = new RandomTrees(random).words("aabbccq", 1 + random.nextInt(4));
      int maxSpan = 2 + random.nextInt(3);
      Map<List<String>, Double> all =
          new ExhaustiveChart(table, known, model, corpus.weights(), maxSpan).translations(source);
      List<Double> best = all.values().stream().sorted(Comparator.reverseOrder()).toList();
      ChartDecoder decoder =
          new ChartDecoder(table, model, new ChartDecoder.Breadth(ALL, ALL, maxSpan));
      for (int nbest : new int[] {1, 30}) {
        List<Translation> list = decoder.session(corpus.weights(), nbest).apply(source);
        assertThat(list)
            .map(Translation::words)
            .doesNotHaveDuplicates()
            .hasSize(Math.min(nbest, all.size()));
        for (int rank = 0; rank < list.size(); rank++) {
          double[] features = list.get(rank).features();
          assertThat(corpus.weights().dot(features))
              .as("seed %d, rank %d", seed, rank)
              .isCloseTo(best.get(rank), within(1e-4))
              .isCloseTo(all.get(list.get(rank).words()), within(1e-4));
          IntStream.range(0, features.length)
              .filter(at -> features[at] != 0)
              .forEach(at -> used.add(decoder.features().get(at).name()));
        }
      }
    }
    assertThat(used).as("features that had a say").hasSameSizeAs(ChartDecoder.FEATURES);
  }

  @Test
  void prunedListsAreDistinctAndOrderedAndTheirTreesHoldTheirWords() {
    for (int seed = 0; seed < 24; seed++) {
      Corpus corpus = Corpus.of(seed);
      KneserNey estimator = new KneserNey();
      corpus.pairs().forEach(pair -> estimator.add(pair.tree().words()));
      ChartDecoder decoder =
          new ChartDecoder(
              corpus.extractor().table(Monitor.SILENT),
              estimator.estimate(1 + seed % 4, Monitor.SILENT),
              new ChartDecoder.Breadth(60, 10, 5));
      List<String> source = new RandomTrees(new Random(seed)).words("abcq", seed % 8);
      List<Translation> list = decoder.session(corpus.weights(), 20).apply(source);
      assertThat(list).map(Translation::words).isNotEmpty().doesNotHaveDuplicates();
      double above =
          corpus
              .weights()
              .dot(decoder.session(corpus.weights(), 1).apply(source).get(0).features());
      for (Translation entry : list) {
        // The features are recomputed from the words, so this also checks the search's scores.
        assertThat(corpus.weights().dot(entry.features())).isLessThan(above + 1e-4);
        above = corpus.weights().dot(entry.features());
        assertThat(entry.tree().orElseThrow().get().words()).isEqualTo(entry.words());
      }
    }
  }

  @Test
  void aNegativeWeightOfAProbabilityBuysNoRareNode() {
    RuleExtractor extractor =
        new RuleExtractor(new Options(TreeSide.TARGET, Optional.empty(), 1, 3, 4, 0, ALL));
    PhraseTree word = PhraseTree.preterminal("N", "x");
    PhraseTree plain = PhraseTree.phrase(PhraseTree.ROOT, List.of(word));
    PhraseTree rare =
        PhraseTree.phrase(PhraseTree.ROOT, List.of(PhraseTree.phrase("RARE", List.of(word))));
    for (PhraseTree tree : List.of(plain, plain, plain, rare)) {
      extractor.add(tree, List.of("a"), new Alignment.Builder().add(0, 0).build());
    }
    double[] weights = new double[ChartDecoder.FEATURES.size()];
    weights[DIRECT] = -1;
    weights[GIVEN_LABEL] = 0.1;
    ForcedAligner aligner =
        new ForcedAligner(
            extractor, new Weights(ChartDecoder.FEATURES, weights), ALL, Monitor.SILENT);
    assertThat(aligner.align(0, false).orElseThrow().tree()).isEqualTo(plain);
  }

  @Test
  void leavingOneOutGivesTheFeaturesOfTheOtherPairsCounts() {
    RuleExtractor extractor =
        new RuleExtractor(new Options(TreeSide.TARGET, Optional.empty(), 1, 3, 4, 0, ALL));
    for (String word : List.of("x", "x", "x", "y")) {
      extractor.add(
          PhraseTree.phrase(PhraseTree.ROOT, List.of(PhraseTree.preterminal("N", word))),
          List.of("a"),
          new Alignment.Builder().add(0, 0).build());
    }
    ChartGrammar grammar = new ChartGrammar(extractor.table(Monitor.SILENT).index);
    RuleTotals own = new RuleTotals(grammar.sides);
    List<Integer> rules = new ArrayList<>();
    extractor.eachRule(0, (fragment, string) -> rules.add(grammar.trie.find(fragment, string)));
    rules.forEach(rule -> own.add(rule, 1));
    RuleTotals all = RuleTotals.of(grammar.sides);
    assertThat(own.discount(rules.get(1), DIRECT, all))
        .isCloseTo(Math.log((2 / 3.0) / (3 / 4.0)), within(1e-6));
    assertThat(own.discount(rules.get(1), INVERSE, all)).isCloseTo(0, within(1e-6));
  }

  @Test
  void otherPairsRulesMendATreeAndNullsKeepToTheirLimits() {
    Bench bench = new Bench(folder);
    String good = "(ROOT (S (N dogs) (V bark)))\n";
    Invocation leavingOut =
        Bench.invocation("force-align")
            .input(
                "source",
                bench.file("source", "inu hoeru\n".repeat(3) + "inu wa hoeru\ninu hoeru\n\n"))
            .input(
                "target",
                bench.file(
                    "target",
                    good.repeat(2)
                        + "(ROOT (NP (N dogs) (N bark)))\n"
                        + "(ROOT (S (N dogs) (M do) (V bark)))\n"
                        + "(ROOT (S (N dogs) (X a) (X b) (X c) (X d) (X e) (V bark)))\n(ROOT)\n"))
            .input("links", bench.file("links", "0-0 1-1\n".repeat(3) + "0-0 2-2\n0-0 1-6\n\n"))
            .set("leave-one-out", "true");
    Invocation.Result result = bench.run(leavingOut);
    assertThat(Bench.text(result.output("trees")))
        .startsWith(
            good.repeat(3) + "(ROOT (S (N dogs) (M do) (V bark)))\n(ROOT (FALLBACK (N dogs)")
        .endsWith("\n(ROOT)\n");
    assertThat(Bench.text(result.output("alignment")))
        .isEqualTo("0-0 1-1\n".repeat(3) + "0-0 2-2\n\n\n");
    assertThat(result.measurements().score("aligned")).isCloseTo(400 / 6.0, within(1e-6));
    assertThat(result.measurements().score("changed")).isEqualTo(25);
    assertThat(result.measurements().score("nulls")).isEqualTo(25);

    Invocation.Result strict = bench.run(leavingOut.set("without-nulls", "true"));
    assertThat(Bench.text(strict.output("trees")))
        .startsWith(good.repeat(3) + "(ROOT (FALLBACK (N dogs) (M do)");
    assertThat(strict.measurements().score("aligned")).isEqualTo(50);
  }
}
