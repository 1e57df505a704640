package org.espalier.parse;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.espalier.api.InputFile;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RandomTreesTest {
  private static final String TREE =
      "(ROOT (S (NP (PRP we)) (VP (VBP eat) (NP (DT the) (NNS eggs)) (PP (IN with) (NP (NNS beans))))))\n";

  @TempDir Path folder;

  private Path scramble(Path trees, int seed) {
    return new Bench(folder).run("random-trees", "trees", trees, "seed", seed).output("trees");
  }

  private static List<Tree> read(Path trees) {
    return Trees.read(InputFile.of(trees)).toList();
  }

  private static List<String> labels(String tree) {
    return Pattern.compile("\\(\\S+").matcher(tree).results().map(MatchResult::group).toList();
  }

  @Test
  void phrasesKeepTheirWordsAndLabelsButNotTheirPlaces() {
    Path given = new Bench(folder).file("trees", TREE.repeat(50));
    List<Tree> trees = read(scramble(given, 1));
    assertThat(trees.stream().distinct()).hasSizeGreaterThan(45);
    for (Tree tree : trees) {
      assertThat(tree.sentence()).isEqualTo(read(given).get(0).sentence());
      assertThat(Trees.format(tree)).startsWith("(ROOT (S ");
      assertThat(labels(Trees.format(tree))).containsExactlyInAnyOrderElementsOf(labels(TREE));
    }
    assertThat(read(scramble(given, 1))).isEqualTo(trees);
    assertThat(read(scramble(given, 2))).isNotEqualTo(trees);
  }

  @Test
  void dependenciesHaveOneRootWithItsLabel() {
    Bench bench = new Bench(folder);
    Path given =
        bench.run("convert", "trees", bench.file("trees", TREE.repeat(50))).output("trees");
    List<Tree> trees = read(scramble(given, 1));
    assertThat(trees.stream().distinct()).hasSizeGreaterThan(40);
    for (Tree tree : trees) {
      DependencyTree arcs = (DependencyTree) tree;
      assertThat(arcs.sentence()).isEqualTo(read(given).get(0).sentence());
      assertThat(arcs.heads().toIntArray()).containsOnlyOnce(DependencyTree.ROOT);
      assertThat(arcs.label(arcs.heads().indexOf(DependencyTree.ROOT))).isEqualTo("root");
    }
  }

  @Test
  void fallbacksAndEmptyTreesStay() {
    String odd = "(ROOT (FALLBACK (X a) (X b) (X c)))\n(ROOT)\n";
    assertThat(scramble(new Bench(folder).file("trees", odd), 1)).hasContent(odd);
  }
}
