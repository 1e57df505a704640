package org.espalier.translate.lm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Monitor;
import org.espalier.corpus.Text;
import org.espalier.testkit.Bench;
import org.espalier.testkit.Shared;
import org.espalier.translate.internal.storage.Scratch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageModelTest {
  /** Pruned: "a b c" is there without "b c". */
  private static final String ARPA =
      """
      Made by some other tool.

      \\data\\
      ngram 1=5
      ngram 2=2
      ngram 3=1

      \\1-grams:
      -0.5 b -0.25
      -99 <s> -0.125
      -1 a -0.5
      -2e0 c
      -0.75 </s>

      \\2-grams:
      -0.2 a b -0.1
      -0.3 <s> a -0.4

      \\3-grams:
      -0.05 a b c

      \\end\\
      """;

  @TempDir Path folder;

  private static LanguageModel train(int order, Monitor monitor, List<List<String>> sentences) {
    KneserNey estimator = new KneserNey();
    sentences.forEach(estimator::add);
    return estimator.estimate(order, monitor);
  }

  private LanguageModel read(String arpa) throws IOException {
    return LanguageModel.load(new Bench(folder).input("lm.arpa", arpa));
  }

  @ParameterizedTest
  @ValueSource(strings = {"en", "ja"})
  void givesKenLmsCountsAndLogProbabilities(String language) throws IOException {
    LanguageModel model = train(5, Monitor.SILENT, tanaka("train", language));
    for (String line :
        Files.readAllLines(Shared.reference("lm/train." + language + ".discounts"))) {
      List<String> fields = Text.split(line);
      assertThat(model.count(Integer.parseInt(fields.get(0))))
          .isEqualTo(Integer.parseInt(fields.get(1)));
    }
    List<String> expected = Files.readAllLines(Shared.reference("lm/test." + language + ".query"));
    List<List<String>> test = tanaka("test", language);
    assertThat(test).hasSize(500);
    for (int sentence = 0; sentence < test.size(); sentence++) {
      float[] found = model.logProbabilities(test.get(sentence));
      List<String> fields = Text.split(expected.get(sentence));
      double total = 0;
      for (int word = 0; word < found.length; word++) {
        assertThat(found[word])
            .isCloseTo(Float.parseFloat(fields.get(3 * word + 2)), within(1e-3f));
        total += found[word];
      }
      assertThat(total)
          .isCloseTo(Double.parseDouble(fields.get(3 * found.length + 1)), within(1e-3));
    }
  }

  private static List<List<String>> tanaka(String split, String language) {
    return Text.words(InputFile.of(Shared.corpus("tanaka/" + split + "." + language + ".gz")))
        .toList();
  }

  @Test
  void fallsBackToFixedDiscountsWithAWarning() {
    List<String> warnings = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    LanguageModel model = train(2, monitor, List.of(List.of("a"), List.of("a")));
    // p(a) = 0.5 / 2 + 0.5 / 3, and p(a | <s>) = (2 - 1) / 2 + 0.5 p(a).
    assertThat(Math.pow(10, model.logProbabilities(List.of("a"))[0]))
        .isCloseTo(0.5 + 0.5 * (0.25 + 0.5 / 3), within(1e-5));
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("0.5, 1 and 1.5"));
  }

  @Test
  void everyStateIsADistributionAndBothFormsScoreAlike() throws IOException {
    List<String> words = List.of("a", "b", "c", "<s>", "</s>", "<unk>", "\\<s>", "x\r", "\\end\\");
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Supplier<List<String>> sentences =
          () -> random.ints(random.nextInt(7), 0, words.size()).mapToObj(words::get).toList();
      LanguageModel model =
          train(1 + seed % 6, Monitor.SILENT, Stream.generate(sentences).limit(60).toList());
      assertThat(model.count(1)).isEqualTo(words.size() + 3);
      int state = model.start();
      for (String word : sentences.get()) {
        double total = 0;
        for (int next = 0; next < model.count(1); next++) {
          total += Math.pow(10, LanguageModel.logProbability(model.step(state, next)));
        }
        assertThat(total).isCloseTo(1, within(1e-4));
        state = LanguageModel.state(model.step(state, model.id(word)));
      }
      model.saveArpa(folder.resolve("text"));
      model.save(folder.resolve("direct"));
      LanguageModel.load(InputFile.of(folder.resolve("text"))).save(folder.resolve("converted"));
      assertThat(folder.resolve("converted")).hasSameBinaryContentAs(folder.resolve("direct"));
      List<String> sentence = sentences.get();
      assertThat(
              LanguageModel.load(InputFile.of(folder.resolve("direct"))).logProbabilities(sentence))
          .isEqualTo(model.logProbabilities(sentence));
    }
  }

  @Test
  void aTinySortBufferChangesNoByteAndLeavesNoFile() throws IOException {
    Random random = new Random(1);
    try (KneserNey estimator = new KneserNey(folder);
        Scratch tiny = new Scratch(folder, 2000)) {
      for (int sentence = 0; sentence < 500; sentence++) {
        estimator.add(random.ints(random.nextInt(12), 0, 9).mapToObj(Integer::toString).toList());
      }
      estimator.write(5, folder.resolve("roomy"), Monitor.SILENT);
      estimator.content(5, tiny, Monitor.SILENT).write(folder.resolve("tiny"));
    }
    assertThat(folder.resolve("tiny")).hasSameBinaryContentAs(folder.resolve("roomy"));
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void sentencesSideBySideScoreAsWordByWord() throws IOException {
    LanguageModel model = read(ARPA);
    Random random = new Random(1);
    int[][] sentences =
        Stream.generate(() -> random.ints(random.nextInt(9), 0, model.count(1)).toArray())
            .limit(50)
            .toArray(int[][]::new);
    float[][] found = model.logProbabilities(sentences);
    for (int sentence = 0; sentence < sentences.length; sentence++) {
      int[] words = sentences[sentence];
      float[] expected = new float[words.length + 1];
      int state = model.start();
      for (int at = 0; at < expected.length; at++) {
        long step = model.step(state, at < words.length ? words[at] : LanguageModel.END);
        expected[at] = LanguageModel.logProbability(step);
        state = LanguageModel.state(step);
      }
      assertThat(found[sentence]).containsExactly(expected);
    }
  }

  @Test
  void backsOffInAPrunedModelOfAnotherTool() throws IOException {
    LanguageModel model = read(ARPA);
    assertThat(model.logProbabilities(List.of("a", "b", "c")))
        .containsExactly(new float[] {-0.3f, -0.4f - 0.2f, -0.05f, -0.75f}, within(1e-6f));
    assertThat(model.logProbabilities(List.of("b", "<s>")))
        .containsExactly(new float[] {-0.125f - 0.5f, -0.25f - 100, -0.75f}, within(1e-6f));
  }

  @Test
  void forgetsHistoryThatCannotMatter() throws IOException {
    LanguageModel model = read(ARPA);
    assertThat(LanguageModel.state(model.step(model.start(), model.id("c"))))
        .isEqualTo(LanguageModel.NO_CONTEXT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          \\data\\   ; data       ; lm.arpa: Expected a language model
          ngram 2=2  ; ngram 2=3  ; lm.arpa:19: Expected 2-gram 3 of 3
          ngram 2=2  ; ngram 2=1  ; lm.arpa:17: Expected '\\3-grams:'
          ngram 2=2  ; ngram 4=2  ; lm.arpa:5: Expected the count of 2-grams
          -0.2 a b   ; -0,2 a b   ; lm.arpa:16: Expected a logarithm
          -0.2 a b   ; -0.2 a z   ; lm.arpa:16: The word 'z' is not among
          <s> a -0.4 ; a b -0.4   ; lm.arpa:17: The section that ends here repeats
          a b c      ; b a c      ; lm.arpa:20: The context of this n-gram
          \\end\\    ; ''         ; lm.arpa:22: The model is cut short
          """)
  void saysWhatIsWrongAndWhere(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(ARPA.replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }
}
