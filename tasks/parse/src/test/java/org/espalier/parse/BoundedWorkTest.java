package org.espalier.parse;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.corpus.Text;
import org.espalier.testkit.Bench;
import org.espalier.testkit.Shared;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The chart parsers count their work, and give a sentence up when it is over their budget. */
class BoundedWorkTest {
  @TempDir Path folder;

  private final Random random = new Random(1);

  /** A grammar of such trees gives any run of their words almost every tree, all equally likely. */
  private String randomTree(int words) {
    if (words == 1) {
      return "(T%s %s)".formatted(random.nextInt(2), randomWord());
    }
    int left = 1 + random.nextInt(words - 1);
    return "(P%s %s %s)".formatted(random.nextInt(8), randomTree(left), randomTree(words - left));
  }

  private String randomWord() {
    return "" + (char) ('a' + random.nextInt(26));
  }

  private Invocation.Result parse(
      String type, Path treebank, String text, int nbest, boolean forest) {
    Bench bench = new Bench(folder);
    Invocation training = Bench.invocation("train-parser", "type", type, "treebank", treebank);
    Path model =
        bench.run(type.equals("pcfg-la") ? training.set("cycles", "1") : training).output("model");
    return bench.run(
        "parse",
        "model",
        model,
        "text",
        bench.file("text", text),
        "nbest",
        nbest,
        "forest",
        forest);
  }

  @ParameterizedTest
  @CsvSource({"pcfg, false", "pcfg-la, true", "collins, false"})
  void aSentenceThatOverfillsTheChartIsFlaggedAndCountedAndTheNextIsParsed(
      String type, boolean forest) {
    Path treebank =
        new Bench(folder)
            .file(
                "treebank",
                Stream.generate(() -> randomTree(12)).limit(300).collect(joining("\n")));
    String text = Stream.generate(this::randomWord).limit(40).collect(joining(" "));
    Invocation.Result result = parse(type, treebank, text + "\na b c\n", 2, forest);
    assertThat(result.measurements().scores())
        .containsEntry("sentences", 2.0)
        .containsEntry("fallbacks", 1.0);
    assertThat(Bench.text(result.output("trees")).split("\n\n", -1)[0]).contains("FALLBACK");
  }

  @ParameterizedTest
  @CsvSource({"charniak, 100", "collins, 400"})
  void aLexicalisedSearchGivesUpOnOneWordRepeated(String type, int times) {
    String trees =
        Text.lines(InputFile.of(Shared.corpus("gum/train.ptb.gz"))).toList().stream()
            .limit(1500)
            .collect(joining("\n"));
    Path treebank = new Bench(folder).file("treebank", trees);
    Invocation.Result result =
        parse(type, treebank, "that ".repeat(times) + "\nThat is that .\n", 1, false);
    assertThat(result.measurements().scores()).containsEntry("fallbacks", 1.0);
  }
}
