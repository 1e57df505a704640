package org.espalier.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import org.espalier.api.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** References as treebanks and shared tasks publish them. */
class PublishedReferencesTest extends TaskFixture {
  private static final String OUTPUT = "the cat sat on the mat\n";

  @ParameterizedTest
  @ValueSource(strings = {"VROOT", "TOP"})
  void theRootIsNoBracket(String root) {
    String system = "(%s (S (NP (ART Der) (NN Hund)) (VVFIN bellt)))".formatted(root);
    String gold = "(%s (NP (ART Der) (VP (NN Hund) (VVFIN bellt))))".formatted(root);
    assertScore(evaluate("evalb", system, gold), "score", 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bleu", "bleu+1", "chrf", "ribes"})
  void referencesSideBySideAreSeveral(String metric) {
    Invocation.Result result = evaluate(metric, OUTPUT, "a cat is on a mat\t" + OUTPUT);
    assertScore(result, "score", 100);
    assertThat(result.measurements().notes().get("signature")).contains("references:2");
    assertThat(bench.warnings()).singleElement().asString().contains("as 2 references");
  }

  @Test
  void anEmptyReferenceAmongSeveralHasNoLength() {
    Invocation.Result result =
        evaluate("bleu", "the cat\n", OUTPUT, "reference", bench.file("other", "\n"));
    assertScore(result, "reference-length", 6);
  }

  @Test
  void blankLinesAtTheEndOfOneFileAreIgnored() {
    assertScore(evaluate("bleu+1", OUTPUT, OUTPUT + "\n\n"), "score", 100);
    assertThat(bench.warnings()).singleElement().asString().contains("gold: Blank lines");
    assertScore(evaluate("bleu+1", OUTPUT + "\n", OUTPUT), "score", 100);
  }

  @Test
  void tagsThatTheReferenceLacksGetNoScore() {
    String tree = conllu("Dogs/NOUN/2/nsubj bark/VERB/0/root");
    Invocation.Result result = evaluate("las", tree, tree);
    assertThat(result.measurements().scores())
        .containsEntry("upos", 100.0)
        .doesNotContainKey("xpos");
    assertThat(bySentence(result, "xpos")).containsExactly(0);
    assertScore(evaluate("las", tree, tree.replace("NOUN\t_", "NOUN\tNNS")), "xpos", 50);
  }

  @Test
  void linksWithoutAnyZeroGetAWarning() {
    evaluate("aer", "1-1\n0-1 1-0\n", "1-1 2-2\n1-2 2-1\n");
    assertThat(bench.warnings()).singleElement().asString().contains("gold: No link has a 0");
    assertScore(evaluate("aer", "0-0\n", "1-1\n", "one-based-reference", true), "score", 0);
    assertThat(bench.warnings()).isEmpty();
  }
}
