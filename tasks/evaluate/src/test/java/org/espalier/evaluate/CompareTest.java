package org.espalier.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.Invocation;
import org.espalier.api.Measurements;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompareTest extends TaskFixture {
  private static final String GOLD = "0 1 2 3\n".repeat(40);
  private static final String GOOD = "0 1 2 3\n".repeat(25) + "1 0 2 3\n".repeat(15);
  private static final String POOR = "1 0 2 3\n".repeat(22) + "0 1 2 3\n".repeat(18);

  private Path statistics(String system) {
    return evaluate("reordering", system, GOLD).output("statistics");
  }

  private Invocation.Result compare(Path system, Path baseline, Object... more) {
    Object[] first = {"system", system, "baseline", baseline};
    return bench.run("compare", Stream.concat(Stream.of(first), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"bootstrap", "randomisation"})
  void comparingStatisticsEqualsEvaluatingWithABaseline(String test) {
    Invocation.Result compared = compare(statistics(GOOD), statistics(POOR), "test", test);
    assertScore(compared, "difference", 7 * (2.0 / 3) / 40);
    assertThat(compared.measurements().scores())
        .containsOnlyKeys("difference", "low", "high", "p", "least-p", "detectable");
    Measurements evaluated =
        evaluate("reordering", GOOD, GOLD, "baseline", bench.file("poor", POOR), "test", test)
            .measurements();
    for (String score : List.of("difference", "low", "high", "p")) {
      assertThat(evaluated.score(score)).isEqualTo(compared.measurements().score(score));
    }
    assertThat(evaluated.notes().get("test")).contains(test, "so p is at least 0.00", "1 seed");
  }

  /** A run with so many of 2,000 sentences right; the others are wholly wrong. */
  private Path run(int right) {
    return evaluate(
            "reordering",
            "0 1\n".repeat(right) + "1 0\n".repeat(2000 - right),
            "0 1\n".repeat(2000))
        .output("statistics");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bootstrap", "randomisation"})
  void oneOutlyingSeedMakesNoSignificantDifference(String test) {
    Measurements result =
        compare(
                run(808),
                run(813),
                "system",
                run(788),
                "system",
                run(794),
                "baseline",
                run(785),
                "baseline",
                run(757),
                "test",
                test)
            .measurements();
    assertThat(result.score("difference")).isCloseTo(0.00583, within(1e-5));
    assertThat(result.score("p")).isGreaterThan(0.4);
    assertThat(result.notes().get("test")).isEqualTo("paired bootstrap and t, 3 seeds");
  }

  @Test
  void pairingRemovesWhatSeedsShareAndRepeatsAreNoSeeds() {
    Object[] runs = {
      "system",
      run(950),
      "system",
      run(1302),
      "system",
      run(1651),
      "baseline",
      run(900),
      "baseline",
      run(1250),
      "baseline",
      run(1600)
    };
    Function<List<Object>, Measurements> with =
        more ->
            bench
                .run("compare", Stream.concat(Stream.of(runs), more.stream()).toArray())
                .measurements();
    assertThat(with.apply(List.of()).score("p")).isGreaterThan(0.5);
    assertThat(with.apply(List.of("paired-seeds", true)).score("p")).isLessThan(0.01);
    assertThat(with.apply(List.of("baseline-repeats", 3)).notes().get("test"))
        .endsWith("3 seeds against 1");
    assertThatThrownBy(() -> with.apply(List.of("system-repeats", 2)))
        .hasMessageContaining("there are 3 files");
    assertThatThrownBy(() -> with.apply(List.of("system-repeats", 3, "paired-seeds", true)))
        .hasMessageContaining("cannot be paired");
  }

  @Test
  void assessingCorrectsForTheFamilyAndSaysWhatWouldDecide() {
    Invocation.Result compared = compare(statistics(GOOD), statistics(POOR));
    Path file = compared.output("comparison");
    Measurements alone = bench.run("assess", "comparison", file, "effect", 0.05).measurements();
    for (String score : List.of("low", "high", "p", "detectable")) {
      assertThat(alone.score(score)).isEqualTo(compared.measurements().score(score));
    }
    double widths = (alone.score("high") - alone.score("low")) / 0.05;
    assertThat(alone.score("sentences")).isCloseTo(40 * widths * widths, within(1.0));

    Invocation.Result inFamily = bench.run("assess", "comparison", file, "family", 4);
    assertScore(inFamily, "p", Math.min(1, 4 * alone.score("p")));
    assertScore(inFamily, "level", 98.75);
    assertThat(inFamily.measurements().score("low")).isLessThan(alone.score("low"));
    Path cut = bench.file("cut", Bench.text(file).substring(0, 900));
    assertThatThrownBy(() -> bench.run("assess", "comparison", cut))
        .hasMessageContaining("cut:1: This is no whole");
  }

  @Test
  void severalFilesAreSeedsAndAnyPairedScoreCanBeTested() {
    Invocation.Result result =
        compare(statistics(GOOD), statistics(POOR), "system", statistics(GOLD), "score", "tau");
    assertScore(result, "difference", (22 - 7.5) / 3 / 40);
    assertThatThrownBy(() -> compare(statistics(GOOD), statistics(POOR), "score", "tao"))
        .hasMessageContaining("Did you mean 'tau'?");
  }

  @Test
  void aReferenceIsKnownByItsContent() {
    Path windows =
        evaluate("reordering", GOOD, "\uFEFF" + GOLD.replace("\n", "\r\n")).output("statistics");
    assertScore(compare(statistics(GOOD), windows), "p", 1);
    Path other = evaluate("reordering", GOOD, POOR).output("statistics");
    assertThatThrownBy(() -> compare(statistics(GOOD), other))
        .hasMessageContaining("different references");
  }

  @Test
  void otherOptionsAreRefused() {
    Path cased = evaluate("bleu", GOOD, GOLD).output("statistics");
    Path lower = evaluate("bleu", GOOD, GOLD, "lowercase", true).output("statistics");
    assertThatThrownBy(() -> compare(cased, lower))
        .hasMessageContainingAll("case:mixed", "case:lower");
  }

  @ParameterizedTest
  @CsvSource({
    "statistics 1, statistics 2, of format 1",
    "version:1, version:9, no such metric or version",
    "= reordering, = other, no such metric or version",
    "= 40, = 41, but found 40",
    "# espalier, #, damaged:1: Expected the header",
    "0.333333333, NaN, damaged:31: Expected 3 numbers"
  })
  void damagedStatisticsAreRefused(String from, String to, String message) {
    Path whole = statistics(GOOD);
    Path damaged = bench.file("damaged", Bench.text(whole).replace(from, to));
    assertThatThrownBy(() -> compare(whole, damaged))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
