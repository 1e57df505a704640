package org.espalier.translate.internal.tasks;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.espalier.api.InputException;
import org.espalier.api.Invocation;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TranslationTasksTest {
  private static final String SOURCE =
      "i see cats\ni like dogs\n\nyou see dogs\nyou like ||| [X]\ni see <s> <unk> &amp;\n";
  private static final String TARGET =
      "I CATS SEE\nI DOGS LIKE\n\nYOU DOGS SEE\nYOU ||| [X] LIKE\nI <s> <unk> &amp; SEE\n";
  private static final String LINKS =
      "0-0 1-2 2-1\n0-0 1-2 2-1\n\n0-0 1-2 2-1\n0-0 1-3 2-1 3-2\n0-0 1-4 2-1 3-2 4-3\n";

  private Bench bench;
  private Path source;
  private Path target;
  private Path lm;
  private Path table;

  @BeforeEach
  void train(@TempDir Path folder) {
    bench = new Bench(folder);
    source = bench.file("source", SOURCE);
    target = bench.file("target", TARGET);
    lm = bench.run("train-lm", "text", target, "order", 3).output("model");
    table = extract("msd").output("table");
  }

  private Invocation.Result extract(String reordering) {
    Path links = bench.file("links", LINKS);
    return bench.run(
        "extract-phrases",
        "source",
        source,
        "target",
        target,
        "links",
        links,
        "reordering",
        reordering);
  }

  private Invocation.Result run(String task, Path input, Object... more) {
    Stream<Object> system = Stream.of("table", table, "lm", lm, "source", input);
    return bench.run(task, Stream.concat(system, Stream.of(more)).toArray());
  }

  private String translate(String text, Object... more) {
    return Bench.text(run("decode", bench.file("input", text), more).output("text"));
  }

  @Test
  void translatesLineByLineAndKeepsOddTokens() {
    assertThat(translate(SOURCE)).isEqualTo(TARGET);
    assertThat(translate("you see cats\n</s>\n")).isEqualTo("YOU CATS SEE\n</s>\n");
    assertThat(extract("none").measurements().scores())
        .containsEntry("sentences", 5.0)
        .containsEntry("skipped", 1.0);
  }

  @Test
  void readsMarkupOnlyWhenAsked() {
    assertThat(translate("you like <wall/> cats\n", "markup", true)).isEqualTo("YOU LIKE CATS\n");
    assertThat(translate("<zone>\n")).isEqualTo("<zone>\n");
  }

  @Test
  void writesEscapedNbestListsWhoseScoresFall() {
    Path input = bench.file("input", "i\nyou like ||| [X]\n");
    List<String> lines =
        Bench.text(run("decode", input, "nbest", 3).output("candidates")).lines().toList();
    assertThat(lines).hasSize(4);
    assertThat(lines.get(1))
        .startsWith("1 ||| YOU &#124;&#124;&#124; &#91;X&#93; LIKE ||| phrase-inverse= ")
        .contains(" words= 4 ");
    assertThat(lines.subList(1, 4))
        .map(line -> -Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .isSorted();
  }

  @Test
  void tunedWeightsReachTheirBleuAndFitAnySystemOfTheSameFeatures() {
    String monotone = "I SEE CATS I LIKE DOGS\nYOU SEE DOGS\n";
    String text = "i see cats i like dogs\nyou see dogs\n";
    Path reference = bench.file("reference", monotone.toLowerCase(Locale.ROOT));
    assertThat(translate(text)).isNotEqualTo(monotone);
    Invocation.Result tuned =
        run("tune", bench.file("dev", text), "reference", reference, "lowercase", true);
    Path weights = tuned.output("weights");
    assertThat(tuned.measurements().score("bleu")).isEqualTo(100);
    assertThat(translate(text, "weights", weights)).isEqualTo(monotone);

    Path phrases = bench.file("phrases", "a ||| b ||| 1 1 1 1\n");
    Path orientations = bench.file("orientations", "");
    table =
        bench.run("import-table", "phrases", phrases, "orientations", orientations).output("table");
    assertThat(translate("a\n", "weights", weights)).isEqualTo("b\n");
    table = extract("maxent").output("table");
    assertThatThrownBy(() -> translate(text, "weights", weights))
        .hasMessageContaining(":10: The feature 'previous-monotone' is not in this system.");
  }

  @ParameterizedTest
  @CsvSource({
    "words one, weights:1: Expected a feature and its weight",
    "words 1e99, weights:1: Expected a feature and its weight",
    "words 1;words 2, weights:2: The feature 'words' is given twice",
    ";# none, weights: There are no weights"
  })
  void refusesBadWeights(String lines, String message) {
    Path weights = bench.file("weights", lines.replace(';', '\n'));
    assertThatThrownBy(() -> translate("i\n", "weights", weights))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesEmptyAndUnevenData() {
    Path empty = bench.file("empty", "");
    assertThatThrownBy(() -> run("tune", source, "reference", empty))
        .hasMessageContaining("has 6 sentences, but");
    assertThatThrownBy(() -> run("tune", empty, "reference", empty))
        .hasMessageContaining("no sentences to tune on");
    assertThatThrownBy(() -> bench.run("train-lm", "text", empty)).hasMessageContaining("no words");
    assertThatThrownBy(
            () -> bench.run("extract-phrases", "source", empty, "target", empty, "links", empty))
        .hasMessageContaining("no links");
  }

  @Test
  void tablesSurviveMosesTextInAnyOrder() {
    String before = Bench.text(run("decode", source, "nbest", 5).output("candidates"));
    Invocation.Result text = bench.run("export-table", "table", table);
    assertThat(Bench.text(text.output("phrases"))).contains("&amp;amp; ||| &amp;amp; ||| ");
    Path sorted =
        bench.file(
            "sorted",
            Bench.text(text.output("orientations")).lines().sorted().collect(joining("\n")));
    table =
        bench
            .run("import-table", "phrases", text.output("phrases"), "orientations", sorted)
            .output("table");
    assertThat(Bench.text(run("decode", source, "nbest", 5).output("candidates")))
        .isEqualTo(before);
  }

  @Test
  void importsMosesLinesWithFurtherFieldsAndRefusesOthers() {
    Function<String, Invocation.Result> convert =
        line -> bench.run("import-table", "phrases", bench.file("phrases", line));
    table =
        convert
            .apply("&apos;s ||| &quot; ||| 1 0.5 1e-07 0 2.718 ||| 0-0 ||| 1 1 1 ||| |||")
            .output("table");
    assertThat(translate("'s\n")).isEqualTo("\"\n");
    assertThatThrownBy(() -> convert.apply("a ||| b ||| 1 1"))
        .hasMessageContaining(":1: Expected 'source");
    assertThatThrownBy(() -> convert.apply("a b")).hasMessageContaining(":1: Expected 'source");
    assertThatThrownBy(() -> convert.apply("a ||| b ||| 1 1 1 -2"))
        .hasMessageContaining(":1: Expected a probability");
  }

  @Test
  void readsAGzippedTableAndRefusesADamagedOne() throws IOException {
    byte[] bytes = Files.readAllBytes(table);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    table = bench.file("packed", packed.toByteArray());
    assertThat(translate(SOURCE)).isEqualTo(TARGET);
    for (int at : new int[] {20, 60, bytes.length / 2}) {
      byte[] flipped = bytes.clone();
      flipped[at] ^= 1;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(bytes, at))) {
        table = bench.file("damaged" + at + "-" + damaged.length, damaged);
        assertThatThrownBy(() -> translate(SOURCE)).hasMessageContaining("cut short or damaged");
      }
    }
    table = lm;
    assertThatThrownBy(() -> translate(SOURCE)).hasMessageContaining("Expected a phrase table");
    table = bench.run("convert-lm", "model", lm).output("model");
    assertThatThrownBy(() -> translate(SOURCE)).hasMessageContaining("kind 'language-model'");
  }

  @Test
  void perplexityCountsUnknownWordsAndSentenceEnds() {
    Path model =
        bench.file(
            "arpa", "\\data\\\nngram 1=4\n\\1-grams:\n-99 <s>\n-1 a\n-1 </s>\n-4 <unk>\n\\end\\\n");
    Invocation.Result result =
        bench.run("perplexity", "model", model, "text", bench.file("text", "a b\n"));
    assertThat(result.measurements().scores())
        .isEqualTo(Map.of("score", 100.0, "known", 10.0, "tokens", 3.0, "unknown", 1.0));
    assertThat(Bench.text(result.output("log-probabilities"))).isEqualTo("-6\n");
  }
}
