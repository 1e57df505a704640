package org.espalier.parse.mst;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.espalier.corpus.Scored;
import org.espalier.parse.internal.linear.Hashes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiblingChartTest {
  private record RandomScores(int words, long seed) implements PartScores {
    @Override
    public int arc(int head, int dependent) {
      return sibling(head, -2, dependent);
    }

    @Override
    public int sibling(int head, int sibling, int dependent) {
      return (int) (Hashes.pair(Hashes.pair(seed, head), Hashes.pair(sibling, dependent)) % 1000);
    }

    double of(int[] heads) {
      int total = 0;
      for (int word = 0; word < words; word++) {
        int head = heads[word];
        total += arc(head, word);
        if (head >= 0) {
          int dependent = word;
          int sibling =
              IntStream.range(Math.min(head, word) + 1, Math.max(head, word))
                  .filter(other -> heads[other] == head)
                  .boxed()
                  .min(Comparator.comparingInt(other -> Math.abs(other - dependent)))
                  .orElse(head);
          total += sibling(head, sibling, word);
        }
      }
      return total;
    }
  }

  private static boolean isUnder(int[] heads, int word, int ancestor) {
    int at = word;
    for (int steps = 0; at >= 0 && at != ancestor && steps <= heads.length; steps++) {
      at = heads[at];
    }
    return at == ancestor;
  }

  /** Tries every head for every word. */
  private static List<int[]> projectiveTrees(int words) {
    List<int[]> trees = new ArrayList<>();
    for (int code = 0; code < Math.pow(words + 1, words); code++) {
      int[] heads = new int[words];
      boolean valid = true;
      for (int word = 0, rest = code; word < words; word++, rest /= words + 1) {
        heads[word] = rest % (words + 1) - 1;
      }
      for (int word = 0; word < words; word++) {
        valid &= isUnder(heads, word, -1);
        for (int between = Math.min(word, heads[word]) + 1;
            between < Math.max(word, heads[word]);
            between++) {
          valid &= isUnder(heads, between, heads[word]);
        }
      }
      if (valid && IntStream.of(heads).filter(head -> head < 0).count() == 1) {
        trees.add(heads);
      }
    }
    return trees;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void equalsExhaustiveSearch(int words) {
    List<int[]> trees = projectiveTrees(words);
    for (int seed = 0; seed < 10; seed++) {
      RandomScores scores = new RandomScores(words, seed);
      List<Double> expected =
          trees.stream().map(scores::of).sorted(Comparator.reverseOrder()).toList();
      SiblingChart chart = new SiblingChart(scores);
      assertThat(scores.of(chart.best().value()))
          .isEqualTo(chart.best().score())
          .isEqualTo(expected.get(0));
      List<Scored<int[]>> list = chart.best(1000);
      assertThat(list.stream().map(Scored::score)).isEqualTo(expected);
      assertThat(list.stream().map(each -> scores.of(each.value()))).isEqualTo(expected);
      assertThat(list.stream().map(each -> Arrays.toString(each.value()))).doesNotHaveDuplicates();
    }
  }
}
