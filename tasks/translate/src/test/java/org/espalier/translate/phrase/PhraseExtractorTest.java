package org.espalier.translate.phrase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.espalier.corpus.AlignedPair;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Text;
import org.espalier.translate.internal.shared.Bitext;
import org.espalier.translate.phrase.PhraseExtractor.Options;
import org.espalier.translate.phrase.PhraseExtractor.Reordering;
import org.espalier.translate.phrase.PhraseExtractor.Smoothing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PhraseExtractorTest {
  private static final long ROOMY = 1 << 30;
  private static final int LONGEST = 3;

  @TempDir Path folder;

  private record Phrases(List<String> source, List<String> target) {}

  /** The naive twin's counts of one pair. */
  private static final class Seen {
    double count;
    double inverse;
    double direct;
    final double[] orientations = new double[6];
  }

  @ParameterizedTest
  @EnumSource(Smoothing.class)
  void scoresAsTheDefinitionsSay(Smoothing smoothing) throws IOException {
    for (int seed = 0; seed < 5; seed++) {
      List<AlignedPair> pairs = RandomPairs.of(new Random(seed), 40);
      Options options = new Options(LONGEST, 1000, Reordering.MSD, smoothing, ROOMY);
      PhraseTable table = RandomPairs.table(pairs, options, folder.resolve("table" + seed));
      Map<Phrases, Seen> seen = new HashMap<>();
      pairs.forEach(pair -> extractNaively(pair, pairs, seen));
      assertThat(table.size()).isEqualTo(seen.size());
      double once = seen.values().stream().filter(pair -> pair.count == 1).count();
      double twice = seen.values().stream().filter(pair -> pair.count == 2).count();
      double discount = smoothing == Smoothing.NONE ? 0 : once / (once + 2 * twice);
      seen.forEach(
          (phrases, pair) -> {
            DoubleSummaryStatistics source = sharing(seen, phrases, Phrases::source);
            DoubleSummaryStatistics target = sharing(seen, phrases, Phrases::target);
            double count =
                pair.count
                    + discount * ((double) source.getCount() * target.getCount() / seen.size() - 1);
            double[] expected =
                DoubleStream.concat(
                        DoubleStream.of(
                            count / target.getSum(),
                            pair.inverse,
                            count / source.getSum(),
                            pair.direct),
                        DoubleStream.of(pair.orientations).map(n -> (n + 0.5) / (pair.count + 1.5)))
                    .map(Math::log)
                    .toArray();
            float[] found =
                table.find(phrases.source()).stream()
                    .filter(entry -> entry.target().equals(phrases.target()))
                    .findAny()
                    .orElseThrow()
                    .scores();
            assertThat(IntStream.range(0, found.length).mapToDouble(at -> found[at]).toArray())
                .containsExactly(expected, within(1e-3));
          });
    }
  }

  private static DoubleSummaryStatistics sharing(
      Map<Phrases, Seen> seen, Phrases phrases, Function<Phrases, List<String>> side) {
    return seen.keySet().stream()
        .filter(other -> side.apply(other).equals(side.apply(phrases)))
        .mapToDouble(other -> seen.get(other).count)
        .summaryStatistics();
  }

  private static void extractNaively(
      AlignedPair pair, List<AlignedPair> all, Map<Phrases, Seen> seen) {
    double[] direct = lexical(pair, all);
    double[] inverse = lexical(swapped(pair), all.stream().map(other -> swapped(other)).toList());
    for (int[] source : spans(pair.source().size())) {
      for (int[] target : spans(pair.target().size())) {
        int inside = 0;
        int crossing = 0;
        for (int link = 0; link < pair.links().size(); link++) {
          boolean inSource = holds(source, pair.links().source(link));
          boolean inTarget = holds(target, pair.links().target(link));
          inside += inSource && inTarget ? 1 : 0;
          crossing += inSource != inTarget ? 1 : 0;
        }
        if (inside > 0 && crossing == 0) {
          Seen counts =
              seen.computeIfAbsent(
                  new Phrases(
                      pair.source().subList(source[0], source[1]),
                      pair.target().subList(target[0], target[1])),
                  key -> new Seen());
          counts.count++;
          counts.inverse = Math.max(counts.inverse, product(inverse, source));
          counts.direct = Math.max(counts.direct, product(direct, target));
          counts.orientations[orientation(pair, source[0] - 1, source[1], target[0] - 1)]++;
          counts.orientations[3 + orientation(pair, source[1], source[0] - 1, target[1])]++;
        }
      }
    }
  }

  private static AlignedPair swapped(AlignedPair pair) {
    return new AlignedPair(pair.target(), pair.source(), pair.links().swapped());
  }

  private static List<int[]> spans(int length) {
    List<int[]> spans = new ArrayList<>();
    for (int start = 0; start < length; start++) {
      for (int end = start + 1; end <= Math.min(length, start + LONGEST); end++) {
        spans.add(new int[] {start, end});
      }
    }
    return spans;
  }

  private static boolean holds(int[] span, int position) {
    return span[0] <= position && position < span[1];
  }

  private static double product(double[] factors, int[] span) {
    return Arrays.stream(factors, span[0], span[1]).reduce(1, (left, right) -> left * right);
  }

  private static int orientation(AlignedPair pair, int monotone, int swap, int target) {
    IntPredicate linked =
        source ->
            (source == -1 && target == -1)
                || (source == pair.source().size() && target == pair.target().size())
                || (source >= 0 && target >= 0 && pair.links().contains(source, target));
    if (linked.test(monotone) && !linked.test(swap)) {
      return 0;
    }
    return linked.test(swap) && !linked.test(monotone) ? 1 : 2;
  }

  /**
   * For each target word, the mean of w(target | source) over its links, or over the empty word.
   */
  private static double[] lexical(AlignedPair pair, List<AlignedPair> all) {
    List<List<String>> events = new ArrayList<>();
    for (AlignedPair other : all) {
      for (int at = 0; at < other.target().size(); at++) {
        for (String source : linkedTo(other, at)) {
          events.add(List.of(source, other.target().get(at)));
        }
      }
      for (int at = 0; at < other.source().size(); at++) {
        if (linkedTo(swapped(other), at).contains("")) {
          events.add(List.of(other.source().get(at), ""));
        }
      }
    }
    double[] factors = new double[pair.target().size()];
    for (int at = 0; at < factors.length; at++) {
      List<String> sources = linkedTo(pair, at);
      for (String source : sources) {
        double together = Collections.frequency(events, List.of(source, pair.target().get(at)));
        long total = events.stream().filter(event -> event.get(0).equals(source)).count();
        factors[at] += together / total / sources.size();
      }
    }
    return factors;
  }

  private static List<String> linkedTo(AlignedPair pair, int target) {
    List<String> words =
        IntStream.range(0, pair.source().size())
            .filter(source -> pair.links().contains(source, target))
            .mapToObj(pair.source()::get)
            .toList();
    return words.isEmpty() ? List.of("") : words;
  }

  @Test
  void sortingOnDiskChangesNoByteAndLeavesNoFile() throws IOException {
    List<AlignedPair> pairs = RandomPairs.of(new Random(1), 8000);
    for (long budget : new long[] {0, ROOMY}) {
      Options options = new Options(5, 100, Reordering.BOTH, Smoothing.KNESER_NEY, budget);
      RandomPairs.table(pairs, options, folder.resolve("table" + budget));
    }
    assertThat(folder.resolve("table0")).hasSameBinaryContentAs(folder.resolve("table" + ROOMY));
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void keepsTheBestTranslations() throws IOException {
    List<AlignedPair> pairs = RandomPairs.of(new Random(2), 100);
    List<List<PhrasePair>> found = new ArrayList<>();
    for (int kept : new int[] {3, 1000}) {
      Options options = new Options(3, kept, Reordering.NONE, Smoothing.NONE, ROOMY);
      found.add(RandomPairs.table(pairs, options, folder.resolve("t" + kept)).find(List.of("a")));
    }
    assertThat(found.get(1))
        .hasSizeGreaterThan(3)
        .map(pair -> -(pair.scores()[0] + pair.scores()[1] + pair.scores()[2] + pair.scores()[3]))
        .isSorted();
    assertThat(found.get(0)).usingRecursiveComparison().isEqualTo(found.get(1).subList(0, 3));
  }

  @Test
  void theMaximumEntropyModelLearnsWhichWordsAreFollowedByAJumpLeft() throws IOException {
    List<AlignedPair> bitext = new ArrayList<>();
    Alignment swap = new Alignment.Builder().add(0, 1).add(1, 0).build();
    Alignment straight = new Alignment.Builder().add(0, 0).add(1, 1).build();
    for (int noun = 0; noun < 300; noun++) {
      bitext.add(new AlignedPair(List.of("in", "n" + noun), List.of("N" + noun, "DE"), swap));
      bitext.add(
          new AlignedPair(List.of("red", "n" + noun), List.of("AKAI", "N" + noun), straight));
    }
    Options options = new Options(2, 10, Reordering.MAXENT, Smoothing.NONE, ROOMY);
    JumpModel model =
        Objects.requireNonNull(RandomPairs.table(bitext, options, folder.resolve("table")).jumps());
    assertThat(model.leftOdds(List.of("in", "unseen"), 1).applyAsDouble("UNSEEN")).isGreaterThan(1);
    assertThat(model.leftOdds(List.of("red", "unseen"), 1).applyAsDouble("UNSEEN")).isLessThan(-1);
    assertThat(Math.exp(JumpModel.logRight(1.5)) + Math.exp(JumpModel.logRight(1.5) + 1.5))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void wordsThatFollowTheSameWordsShareAClass() {
    Bitext bitext = new Bitext(folder);
    for (int word = 0; word < 200; word++) {
      for (String start : List.of("the noun", "will verb", "to verb")) {
        bitext.add(new AlignedPair(Text.split(start + word), List.of(), Alignment.EMPTY));
      }
    }
    int[] classes = WordClasses.of(bitext, Bitext.Pair::source, bitext.sourceWords);
    Function<String, List<Integer>> classesOf =
        kind ->
            IntStream.range(0, 200)
                .mapToObj(at -> classes[bitext.sourceWords.find(kind + at)])
                .toList();
    assertThat(classesOf.apply("noun")).doesNotContainAnyElementsOf(classesOf.apply("verb"));
  }
}
