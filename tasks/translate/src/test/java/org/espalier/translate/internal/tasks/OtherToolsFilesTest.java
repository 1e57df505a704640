package org.espalier.translate.internal.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.espalier.api.InputException;
import org.espalier.api.Invocation;
import org.espalier.api.Monitor;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Language models, tables and texts as other toolkits write them. */
class OtherToolsFilesTest {
  private static final String ARPA =
      """
      \\data\\
      ngram 1=5
      ngram 2=2

      \\1-grams:
      -99 <s>
      -1 a
      -4 <UNK>
      -2 b
      -1 </s>

      \\2-grams:
      -0.5 <UNK> b
      -0.25 b </s>

      \\end\\
      """;

  private final List<String> warnings = new ArrayList<>();
  private Bench bench;

  @BeforeEach
  void start(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  private Invocation.Result run(String task, Object... arguments) {
    warnings.clear();
    Monitor monitor =
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    return bench.run(Bench.invocation(task, arguments).monitor(monitor));
  }

  private String logProbabilities(String arpa, String text) {
    return Bench.text(
        run("perplexity", "model", bench.file("lm", arpa), "text", bench.file("text", text))
            .output("log-probabilities"));
  }

  @Test
  void theUnknownWordMayBeInCapitals() {
    assertThat(logProbabilities(ARPA, "a x b\na\n")).isEqualTo("-5.75\n-2\n");
    assertThat(warnings).isEmpty();
    Path converted =
        run("convert-lm", "model", bench.file("lm", ARPA), "format", "arpa").output("model");
    assertThat(Bench.text(converted)).contains("-0.500000\t<unk> b\n").doesNotContain("<UNK>");
  }

  @Test
  void besideTheSmallOneItIsAnOrdinaryWord() {
    String both = ARPA.replace("-1 a", "-3 <unk>");
    assertThat(logProbabilities(both, "x\n<UNK>\n")).isEqualTo("-4\n-5\n");
  }

  @Test
  void aModelWithoutAnUnknownWordWarnsWhenItMeetsOne() {
    String closed = ARPA.replace("<UNK>", "c");
    assertThat(logProbabilities(closed, "a\n")).isEqualTo("-2\n");
    assertThat(warnings).isEmpty();
    assertThat(logProbabilities(closed, "x\n")).isEqualTo("-101\n");
    assertThat(warnings).singleElement().asString().contains("has no <unk>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<s>", "</s>"})
  void aModelWithoutASentenceMarkerIsRefused(String marker) {
    assertThatThrownBy(() -> logProbabilities(ARPA.replace(marker, "c"), "a\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("lm:10: The 1-grams that end here lack " + marker);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {"l&apos;, l'", "l', l&apos;", "&#124;, |", "|, &#124;", "&lt;s&gt;, <s>"})
  void aLanguageModelMatchesWordsWithOrWithoutEscapes(String inModel, String inText) {
    assertThat(logProbabilities(ARPA.replace("-1 a", "-1 " + inModel), inText + "\n"))
        .isEqualTo("-2\n");
  }

  @Test
  void theExactSpellingComesFirst() {
    String both = ARPA.replace("-1 a", "-1 &").replace(" b", " &amp;");
    assertThat(logProbabilities(both, "&\n&amp;\n")).isEqualTo("-2\n-2.25\n");
  }

  @Test
  void anImportedTableMeetsMosesLanguageModel() {
    Path phrases =
        bench.file("phrases", "the ||| l&apos; ||| 0.5 0.5 0.5 0.5\nthe ||| b ||| 0.5 0.5 0.5 0.5");
    Path table = run("import-table", "phrases", phrases).output("table");
    Path lm = bench.file("lm", ARPA.replace("-1 a", "-0.1 l&apos;"));
    Path source = bench.file("source", "the\n");
    assertThat(Bench.text(run("decode", "table", table, "lm", lm, "source", source).output("text")))
        .isEqualTo("l'\n");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "phrase, l', l&apos;",
        "phrase, l&apos;, l'",
        "forest, l', l&apos;",
        "string-to-tree, &#124;, |"
      })
  void aTextSpeltUnlikeTheTableGetsOneWarning(String decoder, String inTable, String inText) {
    String line = decoder.equals("forest") ? "(S (X %s))\n" : "%s\n";
    Path table =
        run(
                decoder.equals("phrase") ? "extract-phrases" : "extract-rules",
                withTreeSide(
                    decoder,
                    "source",
                    bench.file("source", line.replace("%s", inTable)),
                    "target",
                    bench.file("target", "(S (X a))\n"),
                    "links",
                    bench.file("links", "0-0\n")))
            .output("table");
    Path lm = bench.file("lm", ARPA);
    Path alike = bench.file("alike", line.replace("%s", inTable) + line.replace("%s", "<"));
    run("decode", "decoder", decoder, "table", table, "lm", lm, "source", alike);
    assertThat(warnings).noneMatch(warning -> warning.contains("escapes"));
    Path unlike = bench.file("unlike", line.replace("%s", inText).repeat(2));
    run("decode", "decoder", decoder, "table", table, "lm", lm, "source", unlike);
    assertThat(warnings)
        .filteredOn(warning -> warning.contains("escapes"))
        .singleElement()
        .asString()
        .contains("unlike has '" + inText + "' where the table has '" + inTable + "'");
  }

  private static Object[] withTreeSide(String decoder, Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(arguments));
    if (decoder.equals("string-to-tree")) {
      all.addAll(List.of("tree-side", "target"));
    }
    return all.toArray();
  }

  @Test
  void textWithSentenceMarkersGetsAWarning() {
    String marked = "<s> a b </s>\n<s> a </s>\n";
    String warning = "text: Its lines have <s> or </s> around them";
    logProbabilities(ARPA, marked);
    assertThat(warnings).singleElement().asString().contains(warning);
    run("train-lm", "text", bench.file("text", marked));
    assertThat(warnings).anyMatch(found -> found.contains(warning));
    run("train-lm", "text", bench.file("text", "a <s> b </s> c\n"));
    assertThat(warnings).noneMatch(found -> found.contains("around"));
  }
}
