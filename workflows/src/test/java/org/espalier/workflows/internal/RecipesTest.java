package org.espalier.workflows.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.espalier.api.Catalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the shipped recipes and the sweep on the made-up corpus. */
class RecipesTest {
  @TempDir Path folder;

  @Test
  void eachWholeSystemLearnsToTranslateItsTrainingData() throws IOException {
    Shell shell = new Shell(Recorded.copy(folder), Catalogue.load());
    Shell.Exit exit =
        shell.run(
            """
        axes:
          system: {phrases: $phrases.bleu, from trees: $from-trees.bleu, into trees: $into-trees.bleu, untuned: $untuned.bleu}
        steps:
          english: {task: words, trees: toy.ptb}
          parser: {task: train-parser, type: pcfg, treebank: toy.ptb}
          round: {use: self-training-round, model: $parser.model, treebank: toy.ptb, text: $english.text}
          parsed: {task: parse, model: $round.model, text: $english.text}
          phrases: &phrases
            {use: phrase-based-system, source: $english.text, dev-source: $english.text, test-source: $english.text,
             target: toy.ja, dev-target: toy.ja, test-target: toy.ja, iterations: 1}
          untuned: {<<: *phrases, dev-source: null, dev-target: null}
          from-trees: {<<: *phrases, use: tree-to-string-system, source: $parsed.trees, dev-source: $parsed.trees, test-source: $parsed.trees}
          into-trees:
            {use: string-to-tree-system, source: toy.ja, dev-source: toy.ja, test-source: toy.ja,
             target: $parsed.trees, dev-target: $english.text, test-target: $english.text, iterations: 1}
        tables: {t: {rows: [system], columns: {BLEU: $system}}}
        """);
    assertThat(exit.status()).as(exit.err()).isZero();
    assertThat(shell.results().tables().get(0).rows())
        .hasSize(4)
        .allSatisfy(row -> assertThat(row.cells().get("BLEU").value()).isGreaterThan(50));
    assertThat(shell.steps())
        .containsKeys("phrases/tuned", "from-trees/tuned", "into-trees/tuned")
        .doesNotContainKey("untuned/tuned");
  }

  @Test
  void theSweepIsShortAndRunsOnAUsersOwnFiles() throws IOException {
    Path sweep = Build.home().resolve("experiments/sweep.yaml");
    assertThat(Files.readAllLines(sweep))
        .hasSizeLessThan(25)
        .allMatch(line -> line.length() <= 110);
    Map<String, String> files =
        Map.of(
            "treebank",
            "toy.conllu",
            "source",
            "toy.ptb",
            "target",
            "toy.ja",
            "dev-source",
            "toy.ptb",
            "dev-target",
            "toy.ja");
    Shell shell = new Shell(folder, Catalogue.load());
    Shell.Exit exit =
        shell.run(
            sweep,
            files.entrySet().stream()
                .map(
                    file ->
                        "--set=" + file.getKey() + "=" + Recorded.FOLDER.resolve(file.getValue()))
                .toArray());
    assertThat(exit.status()).as(exit.err()).isZero();
    assertThat(shell.results().tables().get(0).rows())
        .hasSize(7)
        .allSatisfy(row -> assertThat(row.cells().get("Reordering").value()).isPositive());
  }

  @Test
  void theQuickStartIsShort() throws IOException {
    assertThat(Files.readAllLines(Build.home().resolve("experiments/quickstart.yaml")))
        .hasSizeLessThan(70)
        .allMatch(line -> line.length() <= 110);
  }
}
