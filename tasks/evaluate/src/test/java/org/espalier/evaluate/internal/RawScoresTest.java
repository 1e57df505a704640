package org.espalier.evaluate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.Measurements;
import org.espalier.corpus.Text;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawScoresTest {
  @TempDir Path folder;

  /** The expected tokens are sacreBLEU 2.6.0's. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
          _13A => .5 a.b 1.5, 3-4 a-b &amp;lt; <skipped> it's «x» 5. => . 5 a . b 1.5 , 3 - 4 a-b < it's «x» 5 .
          INTL => .5 a.b 1.5, 3-4 a-b $5 it's «x»!? 5% => .5 a . b 1.5 , 3-4 a - b $ 5 it ' s « x » ! ? 5%
          ZH => .5 我们“OK”。a.b 3-4 &amp; 5. => .5 我 们 “ OK ” 。 a . b 3 - 4 & amp ; 5.
          CHAR => 猫が a1😀 => 猫 が a 1 😀
          """)
  void tokensAreThoseOfPublishedScores(Tokenization tokenization, String raw, String tokens) {
    assertThat(tokenization.split(Text.split(raw))).isEqualTo(Text.split(tokens));
  }

  @Test
  void theSignatureNamesTheTokeniserAndAMismatchIsWarnedOf() {
    Bench bench = new Bench(folder);
    Path raw = bench.file("raw", "Yes, the cat sat down.\n".repeat(10));
    Path tokens = bench.file("tokens", "Yes , the cat sat down .\n".repeat(10));
    bench.run("evaluate", "metric", "bleu", "system", tokens, "reference", raw);
    assertThat(bench.warnings()).singleElement().asString().contains("--tokenize 13a");
    bench.run(
        "evaluate",
        "metric",
        "chrf",
        "system",
        bench.file("small", "yes , the cat\n".repeat(10)),
        "reference",
        raw);
    assertThat(bench.warnings()).singleElement().asString().contains("capitals");
    Measurements same =
        bench
            .run("evaluate", "metric", "bleu", "tokenize", "13a", "system", raw, "reference", raw)
            .measurements();
    assertThat(bench.warnings()).isEmpty();
    assertThat(same.scores()).containsEntry("length", 70.0);
    assertThat(same.notes())
        .containsEntry("signature", "bleu|references:1|case:mixed|tokenize:13a|version:1");
  }

  private static String conllu(String... rows) {
    return Stream.of(rows)
        .map(
            row ->
                row.isEmpty()
                    ? "\n"
                    : "%s\t%s\t_\tX\t_\t_\t%s\t%s\t_\t_\n".formatted((Object[]) row.split(" ")))
        .collect(Collectors.joining());
  }

  @Test
  void otherTokensAndSentencesGiveAnF1() {
    Bench bench = new Bench(folder);
    Path gold =
        bench.file(
            "gold",
            conllu(
                "1 Geh 0 root",
                "2-3 zum _ _",
                "2 zu 4 case",
                "3 dem 4 det",
                "4 Zoo 1 obl",
                "5 ! 1 punct",
                "",
                "1 Ja 0 root"));
    // Of its 5 words, all but "der" and "!Ja" match, and "Zoo" has the wrong label. The gold has 6.
    Path system =
        bench.file(
            "system",
            conllu(
                "1 Geh 0 root",
                "2-3 zum _ _",
                "2 zu 4 case",
                "3 der 4 det",
                "4 Zoo 1 obj",
                "5 !Ja 1 punct"));
    Map<String, Double> scores =
        bench
            .run("evaluate", "metric", "las", "system", system, "reference", gold)
            .measurements()
            .scores();
    assertThat(scores.get("score")).isCloseTo(200.0 * 2 / 11, within(1e-9));
    assertThat(scores.get("uas")).isCloseTo(200.0 * 3 / 11, within(1e-9));
    assertThat(bench.warnings()).singleElement().asString().contains("F1");
  }
}
