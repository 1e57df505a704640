package org.espalier.translate.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.espalier.api.Monitor;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.Forests;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.testkit.Bench;
import org.espalier.translate.Feature;
import org.espalier.translate.FeatureFunction.Formalism;
import org.espalier.translate.FeatureFunction.Grammar;
import org.espalier.translate.Translation;
import org.espalier.translate.Weights;
import org.espalier.translate.internal.features.FeatureSet;
import org.espalier.translate.lm.KneserNey;
import org.espalier.translate.lm.LanguageModel;
import org.espalier.translate.syntax.RuleExtractor.Options;
import org.espalier.translate.syntax.RuleExtractor.TreeSide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForestDecoderTest {
  private static final int ALL = 1_000_000;
  private static final int NBEST = 30;
  private static final List<Feature> FEATURES =
      new FeatureSet(new Grammar(Formalism.TREE_TO_STRING, false, false)).list();
  private static final int PARSER = FEATURES.stream().map(Feature::name).toList().indexOf("parser");

  @TempDir Path folder;

  private record Models(RandomTrees random, RuleTable table, LanguageModel model, Weights weights) {
    static Models of(int seed) {
      RandomTrees random = new RandomTrees(new Random(seed));
      Optional<Binarization> binarization =
          seed % 3 == 2 ? Optional.empty() : Optional.of(Binarization.values()[seed % 3]);
      RuleExtractor extractor =
          new RuleExtractor(new Options(TreeSide.SOURCE, binarization, 3, 3, 2, 1, 2));
      KneserNey estimator = new KneserNey();
      for (int pair = 0; pair < 40; pair++) {
        List<String> source = random.words("ab", 1 + pair % 4);
        List<String> target = random.words("xyz", source.size());
        extractor.add(
            random.tree(source, () -> random.letter("AB")),
            target,
            random.links(source.size(), target.size()));
        estimator.add(random.words("xxyz", 1 + pair % 7));
      }
      double[] weights = random.random().doubles(FEATURES.size(), -0.5, 1).toArray();
      return new Models(
          random,
          extractor.table(Monitor.SILENT),
          estimator.estimate(1 + seed % 5, Monitor.SILENT),
          new Weights(FEATURES, weights));
    }

    Function<PhraseForest, List<Translation>> session(int popLimit, int nbest) {
      return new ForestDecoder(table, model, new ForestDecoder.Breadth(popLimit, ALL))
          .session(weights, nbest);
    }

    String text(List<Translation> list) {
      return list.stream().map(one -> one.format(0, weights, true) + tree(one)).toList().toString();
    }
  }

  private static PhraseTree tree(Translation translation) {
    return translation.tree().orElseThrow().get();
  }

  @Test
  void withoutPruningAForestGivesTheBestTranslationsOverItsTreesAndTheTreesThatGaveThem() {
    int longerRules = 0;
    for (int seed = 0; seed < 45; seed++) {
      Models models = Models.of(seed);
      Exhaustive twin = new Exhaustive(models.table(), models.model(), models.weights());
      PhraseForest forest =
          models
              .random()
              .forest(models.random().words("aaabbbq", seed % 7 == 0 ? 4 : 2 + seed % 2));
      Map<PhraseTree, Map<List<String>, Double>> byTree = new HashMap<>();
      Map<List<String>, Double> best = new HashMap<>();
      double bestOfTrees = Double.NEGATIVE_INFINITY;
      for (Scored<PhraseTree> tree : forest.best(ALL)) {
        double parser = models.weights().get(PARSER) * tree.score();
        Map<List<String>, Double> own = twin.translations(tree.value());
        own.replaceAll((words, score) -> score + parser);
        own.forEach((words, score) -> best.merge(words, score, Math::max));
        byTree.put(tree.value(), own);
        Translation alone = models.session(ALL, 1).apply(PhraseForest.of(tree.value())).get(0);
        bestOfTrees = Math.max(bestOfTrees, models.weights().dot(alone.features()) + parser);
      }
      List<Double> expected =
          best.values().stream().sorted(Comparator.reverseOrder()).limit(NBEST).toList();
      List<Translation> list = models.session(ALL, NBEST).apply(forest);
      assertThat(list).map(Translation::words).doesNotHaveDuplicates().hasSameSizeAs(expected);
      for (int rank = 0; rank < list.size(); rank++) {
        Translation entry = list.get(rank);
        assertThat(models.weights().dot(entry.features()))
            .isCloseTo(expected.get(rank), within(1e-4))
            .isCloseTo(byTree.get(tree(entry)).get(entry.words()), within(1e-4));
        longerRules += entry.features()[PARSER + 1] > 0 ? 1 : 0;
      }
      assertThat(models.weights().dot(models.session(ALL, 1).apply(forest).get(0).features()))
          .isCloseTo(bestOfTrees, within(1e-4));
    }
    assertThat(longerRules).as("translations that use extracted rules").isGreaterThan(300);
  }

  @Test
  void aForestOfOneTreeDecodesExactlyAsThatTreeWhateverCameBefore() {
    Bench bench = new Bench(folder);
    for (int seed = 0; seed < 30; seed++) {
      Models models = Models.of(seed);
      RandomTrees random = models.random();
      Function<PhraseForest, List<Translation>> used = models.session(5, NBEST);
      for (int length = 1; length < 12; length += 2) {
        PhraseTree tree = random.tree(random.words("aabbq", length), () -> random.letter("AB"));
        PhraseForest brackets = Forests.read(bench.input("tree", tree + "\n")).toList().get(0);
        PhraseForest packed =
            Forests.read(bench.input("forest", Forests.format(brackets))).toList().get(0);
        List<Translation> list = used.apply(packed);
        assertThat(models.text(list))
            .isEqualTo(models.text(models.session(5, NBEST).apply(brackets)));
        assertThat(list).map(ForestDecoderTest::tree).containsOnly(tree);
      }
    }
  }

  @Test
  void everyInputIsTranslated() {
    Function<PhraseForest, List<Translation>> session = Models.of(1).session(20, 3);
    for (int length : new int[] {0, 1, 500, 10_000}) {
      List<String> words = Collections.nCopies(length, "new");
      PhraseTree flat = PhraseTree.flat(Sentence.untagged(words));
      Translation best = session.apply(PhraseForest.of(flat)).get(0);
      assertThat(Collections.frequency(best.words(), "new")).isEqualTo(length);
      assertThat(best.fallback()).isEqualTo(length > ForestDecoder.LONGEST_SENTENCE);
      assertThat(tree(best)).isEqualTo(flat);
    }
  }
}
