package org.espalier.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.espalier.api.Arguments;
import org.espalier.api.InputException;
import org.espalier.api.Invocation;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every registered aligner promises. */
class AlignerContractTest {
  private static final String SOURCE = "das haus\n\ndas buch\nein buch\n";
  private static final String TARGET = "the house\nalone\nthe book\na book\n";

  @TempDir Path folder;

  static Set<String> aligners() {
    return Aligner.CHOICE.variants().keySet();
  }

  @ParameterizedTest
  @MethodSource("aligners")
  void eachPairGetsALineAndExtraPairsGetNone(String aligner) {
    Bench bench = new Bench(folder);
    Invocation.Result result =
        bench.run(
            alignment(aligner, TARGET)
                .input("extra-source", bench.file("more.de", "ein haus\n"))
                .input("extra-target", bench.file("more.en", "a house\n")));
    for (String direction : List.of("forward", "reverse")) {
      assertThat(result.output(direction)).hasContent("0-0 1-1\n\n0-0 1-1\n0-0 1-1\n");
    }
    assertThat(result.measurements().scores())
        .containsEntry("pairs", 5.0)
        .containsEntry("empty", 1.0);
  }

  @ParameterizedTest
  @MethodSource("aligners")
  void sidesOfDifferentLengthsAreRefused(String aligner) {
    assertThatThrownBy(() -> new Bench(folder).run(alignment(aligner, TARGET + "more\n")))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aProgramCanGiveBothDirections() {
    Invocation.Result result =
        script("sed s/.*/0-1/ {source} >{forward}; sed s/.*/1-0/ {target} >{reverse}");
    assertThat(result.output("forward")).hasContent("0-1\n\n0-1\n0-1\n");
    assertThat(result.output("reverse")).hasContent("1-0\n\n1-0\n1-0\n");
  }

  @Test
  void aProgramsMissingOrStrayLinksAreRefused() {
    assertThatThrownBy(() -> script("echo 0-0"))
        .hasMessageContaining("1 lines of links for 3 pairs");
    assertThatThrownBy(() -> script("true {forward}")).hasMessageContaining("0 lines of links");
    assertThatThrownBy(() -> script("sed s/.*/0-5/ {source}")).hasMessageContaining("The link 0-5");
  }

  private Invocation.Result script(String script) {
    String command = Arguments.format(List.of("sh", "-c", script));
    return new Bench(folder).run(alignment("command", TARGET).set("command", command));
  }

  private Invocation alignment(String aligner, String target) {
    Bench bench = new Bench(folder);
    Invocation alignment =
        Bench.invocation("align", "aligner", aligner)
            .input("source", bench.file("source", SOURCE))
            .input("target", bench.file("target", target));
    if (aligner.equals("command")) {
      alignment.set("command", Arguments.format(List.of("sed", "s/.*/0-0 1-1/", "{source}")));
    }
    return alignment;
  }
}
