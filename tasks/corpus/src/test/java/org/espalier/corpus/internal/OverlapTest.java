package org.espalier.corpus.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import org.espalier.api.Invocation;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverlapTest {
  @Test
  void findsTestSentencesInTextsAndTreebanksWhateverTheirCaseAndSpaces(@TempDir Path folder) {
    Bench bench = new Bench(folder);
    Invocation.Result result =
        bench.run(
            "overlap",
            "test",
            bench.file("test", "It is new\n\ndo n't go\nCats sleep\ndo n't go\n"),
            "training",
            bench.file("text", "Don't go\n\nIt is\n"),
            "training",
            bench.file("trees", "(S (NP (NNS cats)) (VP (VBP sleep)))\n"));
    assertThat(result.measurements().scores())
        .containsOnly(entry("shared", 3.0), entry("sentences", 4.0));
    assertThat(Bench.text(result.output("found")))
        .isEqualTo("3\tdo n't go\n4\tCats sleep\n5\tdo n't go\n");
  }
}
