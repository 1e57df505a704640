package org.espalier.translate.phrase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.espalier.api.Monitor;
import org.espalier.corpus.AlignedPair;
import org.espalier.testkit.Bench;
import org.espalier.translate.Translation;
import org.espalier.translate.Weights;
import org.espalier.translate.lm.KneserNey;
import org.espalier.translate.lm.LanguageModel;
import org.espalier.translate.phrase.PhraseDecoder.Breadth;
import org.espalier.translate.phrase.PhraseExtractor.Reordering;
import org.espalier.translate.phrase.PhraseExtractor.Smoothing;
import org.espalier.translate.phrase.ZonedSentence.Wall;
import org.espalier.translate.phrase.ZonedSentence.Zone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhraseDecoderTest {
  private static final int ALL = 1_000_000;
  private static final int NBEST = 20;

  @TempDir Path folder;

  private record Models(PhraseTable table, LanguageModel language) {
    PhraseDecoder decoder(int beam, int limit) {
      return new PhraseDecoder(table, language, new Breadth(beam, limit, ALL));
    }
  }

  private Models models(int seed) throws IOException {
    List<AlignedPair> pairs = RandomPairs.of(new Random(seed), 15);
    KneserNey estimator = new KneserNey();
    pairs.forEach(pair -> estimator.add(pair.target()));
    PhraseExtractor.Options options =
        new PhraseExtractor.Options(
            3, 2, Reordering.values()[seed % 4], Smoothing.KNESER_NEY, 1 << 20);
    return new Models(
        RandomPairs.table(pairs, options, folder.resolve("table" + seed)),
        estimator.estimate(2 + seed % 3, Monitor.SILENT));
  }

  private ZonedSentence marked(String line) {
    return ZonedSentence.read(new Bench(folder).input("zones", line + "\n")).toList().get(0);
  }

  /** Words, one of them unknown, with tags that nest. */
  private ZonedSentence sentence(Random random, int length, boolean zones) {
    StringBuilder line = new StringBuilder();
    int open = 0;
    for (String word : RandomPairs.words(random, "aabbcc[q", length)) {
      for (; zones && random.nextInt(3) == 0; open++) {
        line.append("<zone> ");
      }
      line.append(word).append(zones && random.nextInt(8) == 0 ? " <wall /> " : " ");
      for (; open > 0 && random.nextInt(3) == 0; open--) {
        line.append("</zone> ");
      }
    }
    return marked(line + "</zone>".repeat(open));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withoutPruningFindsTheExhaustiveBest(boolean zones) throws IOException {
    for (int seed = 0; seed < 24; seed++) {
      Models models = models(seed);
      Random random = new Random(seed);
      for (int limit : new int[] {-1, 0, 1, 2, 2, 3, 3, 4}) {
        PhraseDecoder decoder = models.decoder(ALL, limit);
        Weights weights =
            new Weights(
                decoder.features(), random.doubles(decoder.features().size(), -1, 1).toArray());
        int longest = limit < 0 || limit > 3 ? 4 : 6;
        ZonedSentence sentence = sentence(random, longest - random.nextInt(3), zones);
        Map<List<String>, Double> all =
            new Exhaustive(models.table(), models.language(), weights, sentence, limit)
                .translations();
        List<Double> best = all.values().stream().sorted(Comparator.reverseOrder()).toList();
        for (int nbest : new int[] {1, NBEST}) {
          List<Translation> list = decoder.session(weights, nbest).apply(sentence);
          assertThat(list).hasSize(Math.min(nbest, all.size())).noneMatch(Translation::fallback);
          assertThat(list).map(Translation::words).doesNotHaveDuplicates();
          for (int rank = 0; rank < list.size(); rank++) {
            assertThat(weights.dot(list.get(rank).features()))
                .isCloseTo(best.get(rank), within(1e-6))
                .isCloseTo(all.get(list.get(rank).words()), within(1e-6));
          }
        }
      }
    }
  }

  @Test
  void withoutFutureDistortionOnlyAPrunedSearchDoesWorse() throws IOException {
    Models models = models(4);
    assertThat(totalScore(models, ALL, false))
        .isCloseTo(totalScore(models, ALL, true), within(1e-6));
    assertThat(totalScore(models, 1, false)).isLessThan(totalScore(models, 1, true));
  }

  private double totalScore(Models models, int beam, boolean futureDistortion) {
    PhraseDecoder decoder =
        new PhraseDecoder(
            models.table(), models.language(), new Breadth(beam, -1, ALL, futureDistortion));
    Weights weights = Weights.defaults(decoder.features());
    Random random = new Random(1);
    double total = 0;
    for (int sentence = 0; sentence < 40; sentence++) {
      total +=
          weights.dot(
              decoder.session(weights, 1).apply(sentence(random, 6, false)).get(0).features());
    }
    return total;
  }

  @Test
  void aNarrowBeamGivesASortedListThatStartsWithItsBest() throws IOException {
    Models models = models(2);
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      PhraseDecoder decoder = models.decoder(1 + trial % 5, trial % 7 - 1);
      Weights weights = Weights.defaults(decoder.features());
      ZonedSentence sentence = sentence(random, 15, trial % 2 == 0);
      List<Double> scores =
          decoder.session(weights, NBEST).apply(sentence).stream()
              .map(entry -> weights.dot(entry.features()))
              .toList();
      for (int rank = 1; rank < scores.size(); rank++) {
        assertThat(scores.get(rank)).isLessThan(scores.get(rank - 1) + 1e-9);
      }
      assertThat(weights.dot(decoder.session(weights, 1).apply(sentence).get(0).features()))
          .isCloseTo(scores.get(0), within(1e-9));
    }
  }

  @Test
  void zonesAndWallsLeaveTheseOrders() throws IOException {
    Models models = models(3);
    Function<String, List<String>> orders =
        line -> {
          PhraseDecoder decoder = models.decoder(ALL, -1);
          return decoder
              .session(Weights.defaults(decoder.features()), 100)
              .apply(marked(line))
              .stream()
              .map(entry -> String.join("", entry.words()))
              .toList();
        };
    assertThat(orders.apply("1 <zone> 2 3 </zone>"))
        .containsExactlyInAnyOrder("123", "132", "231", "321");
    assertThat(orders.apply("1 <wall /> 2 3")).containsExactlyInAnyOrder("123", "132");
    assertThat(orders.apply("1 <zone> 2 <wall /> 3 </zone>"))
        .containsExactlyInAnyOrder("123", "231");
  }

  @Test
  void anOverlongSentenceKeepsItsOrderAndIsFlagged() throws IOException {
    PhraseDecoder decoder = models(0).decoder(5, 6);
    List<String> words =
        IntStream.range(0, 2 * PhraseDecoder.LONGEST_SENTENCE + 1)
            .mapToObj(at -> "w" + at)
            .toList();
    Translation translation =
        decoder
            .session(Weights.defaults(decoder.features()), 3)
            .apply(ZonedSentence.of(words))
            .get(0);
    assertThat(translation.words()).isEqualTo(words);
    assertThat(translation.fallback()).isTrue();
  }

  @Test
  void readsMarkupAndLeavesOtherTextAlone() {
    Zone inner = new Zone(1, 3);
    assertThat(marked("< <zone><zone>&lt;zone&gt; <wall/>&amp;lt;</zone> <b></zone> <wall /> &"))
        .isEqualTo(
            new ZonedSentence(
                List.of("<", "<zone>", "&lt;", "<b>", "&"),
                List.of(inner, new Zone(1, 4)),
                List.of(new Wall(2, inner), new Wall(4, new Zone(0, 5)))));
    assertThatThrownBy(() -> marked("<zone> a")).hasMessageStartingWith("zones:1: A <zone> is not");
    assertThatThrownBy(() -> marked("a </zone>"))
        .hasMessageStartingWith("zones:1: A </zone> closes");
  }
}
