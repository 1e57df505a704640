package org.espalier.reorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.espalier.api.InputException;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearntRulesTest {
  private static final String TREE =
      """
      1 cats _ NOUN _ _ 2 nsubj _ _
      2 see _ VERB _ _ 0 root _ _
      3 dogs _ NOUN _ _ 2 obj _ _
      4 in _ ADP _ _ 5 case _ _
      5 parks _ NOUN _ _ 2 obl _ _

      """
          .replace(' ', '\t');

  @TempDir Path folder;

  private String reordered(Path rules) {
    Bench bench = new Bench(folder);
    return Bench.text(
            bench.run("reorder", "rules", rules, "trees", bench.file("tree", TREE)).output("text"))
        .strip();
  }

  private String reordered(String rules) {
    return reordered(new Bench(folder).file("rules", rules));
  }

  @Test
  void aWindowSlidesToTheRightAndRulesApplyInTurn() {
    assertThat(reordered("under VERB HEAD * -> 2 1")).isEqualTo("cats dogs in parks see");
    assertThat(reordered("under NOUN HEAD * -> 2 1")).isEqualTo("cats see dogs in parks");
    assertThat(
            reordered(
                "under * HEAD obj obl -> 3 2 1\nunder *[label=obl] case[word=in] HEAD -> 2 1"))
        .isEqualTo("cats parks in dogs see");
    assertThat(reordered("for VERB\nOTHERS\nHEAD\nunder * obj obl -> 2 1"))
        .isEqualTo("cats in parks dogs see");
  }

  @Test
  void aMalformedPermutationIsRefusedAtItsLine() {
    for (String rule :
        List.of(
            "under VERB HEAD obj -> 2 2",
            "under VERB HEAD -> 1",
            "under VERB HEAD obj",
            "under * a b -> 1 2 3")) {
      assertThatThrownBy(() -> reordered("\n" + rule))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("rules:2");
    }
  }

  @Test
  void theOrderOfTheLinksIsLearnt() {
    Bench bench = new Bench(folder);
    Path trees = bench.file("trees", TREE.repeat(30));
    Path verbFinal =
        bench
            .run(
                "learn-rules",
                "trees",
                trees,
                "links",
                bench.file("links", "0-0 4-1 3-2 2-3 1-4\n".repeat(30)))
            .output("rules");
    assertThat(reordered(verbFinal)).isEqualTo("cats parks in dogs see");
    Path same =
        bench
            .run(
                "learn-rules",
                "trees",
                trees,
                "links",
                bench.file("same", "0-0 1-1 2-2 3-3 4-4\n".repeat(30)))
            .output("rules");
    assertThat(bench.warnings()).singleElement().asString().contains("No rule helps");
    assertThat(reordered(same)).isEqualTo("cats see dogs in parks");
    assertThatThrownBy(
            () ->
                bench.run(
                    "learn-rules", "trees", trees, "links", bench.file("far", "9-0\n".repeat(30))))
        .hasMessageContaining("far:1");
  }
}
