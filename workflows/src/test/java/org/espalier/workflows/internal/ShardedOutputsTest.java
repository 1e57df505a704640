package org.espalier.workflows.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.espalier.api.Catalogue;
import org.espalier.workflows.internal.plan.Step;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Neither shards nor compact files change what a task writes. */
class ShardedOutputsTest {
  @TempDir static Path root;
  private static Shell whole;

  @BeforeAll
  static void runUnsplit() throws IOException {
    whole = run("1");
  }

  private static Shell run(String shards) throws IOException {
    Shell shell = new Shell(Files.createDirectory(root.resolve(shards)), Catalogue.load());
    Shell.Exit exit = shell.run(Recorded.FOLDER.resolve("spec.yaml"), "--shards", shards);
    assertThat(exit.status()).as(exit.err()).isZero();
    return shell;
  }

  @Test
  void everyTaskWritesTheSameBytesInShards() throws IOException {
    Shell split = run("3");
    for (Step step : whole.steps().values()) {
      assertThat(split.store().manifest(step.key()).orElseThrow().outputs())
          .as(step.label())
          .isEqualTo(whole.store().manifest(step.key()).orElseThrow().outputs());
    }
  }

  @Test
  void aTableFromCountsIsTheSameAndOtherCountsAreRefused() throws IOException {
    for (String kind : List.of("rules", "phrases")) {
      assertThat(whole.output("counted-" + kind, "table"))
          .hasSameBinaryContentAs(whole.output(kind, "table"));
    }
    Shell.Exit exit =
        whole.command(
            "extract-rules",
            "--source",
            Recorded.FOLDER.resolve("toy.ptb"),
            "--target",
            Recorded.FOLDER.resolve("toy.ja"),
            "--links",
            Recorded.FOLDER.resolve("toy.links"),
            "--compose",
            "2",
            "--counts",
            whole.output("rule-counts", "counts"));
    assertThat(exit.err()).contains("not the counts of these inputs and settings");
  }

  @Test
  void compactFilesHoldTheSameTextAndGiveTheSameChoices() throws IOException {
    assertUnpacksTo(whole.output("compact-forest", "trees"), whole.output("forest", "trees"));
    assertUnpacksTo(
        whole.output("compact-lists", "candidates"), whole.output("from-forest", "candidates"));
    assertThat(whole.output("compact-oracle", "trees"))
        .hasSameBinaryContentAs(whole.output("oracle", "trees"));
  }

  @Test
  void aCompactOutputIsNotCompressedTwice() throws IOException {
    Path out = root.resolve("trees.gz");
    Path model = whole.output("train[parser=pcfg]", "model");
    whole.command(
        "parse",
        "--model",
        model,
        "--text",
        Recorded.FOLDER.resolve("toy.ptb"),
        "--nbest",
        "4",
        "--compact",
        "--out",
        out);
    assertUnpacksTo(out, whole.output("lists", "trees"));
  }

  private static void assertUnpacksTo(Path compact, Path text) throws IOException {
    try (InputStream unpacked = new GZIPInputStream(Files.newInputStream(compact))) {
      assertThat(unpacked.readAllBytes()).isNotEmpty().isEqualTo(Files.readAllBytes(text));
    }
  }
}
