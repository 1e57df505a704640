package org.espalier.corpus.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.api.Monitor;
import org.espalier.api.Source;
import org.espalier.corpus.ConlluSentence;
import org.espalier.corpus.Token;
import org.espalier.testkit.Bench;
import org.espalier.testkit.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawTextTest {
  @TempDir Path folder;

  private String run(String task, String text, Object... more) {
    Bench bench = new Bench(folder);
    Object[] arguments =
        Stream.concat(Stream.of("text", bench.file("text", text)), Stream.of(more)).toArray();
    return Bench.text(bench.run(task, arguments).output("text"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
          de => Das kostet 3,50 (netto), oder? => Das kostet 3,50 ( netto ) , oder ?
          en => "It's well-kept," she said. => " It 's well - kept , " she said .
          es => ¿Qué tal? => ¿ Qué tal ?
          zh => 我們喜歡音樂，你呢？ => 我們 喜歡 音樂 ， 你 呢 ？
          """)
  void theRulesSplitAndJoinWithoutChangingACharacter(String language, String raw, String tokens) {
    assertThat(run("tokenize", raw, "language", language, "normalize", "none"))
        .isEqualTo(tokens + "\n");
    assertThat(run("detokenize", tokens, "language", language)).isEqualTo(raw + "\n");
  }

  @Test
  void aTreebankTeachesItsOwnConventions() throws IOException {
    List<List<Token>> treebank = new ArrayList<>();
    for (String noun : List.of("ami", "eau", "hiver", "orange", "usine", "arbre")) {
      treebank.add(
          List.of(
              new Token("du", List.of("de", "le"), true),
              new Token("pain", List.of("pain"), true),
              new Token("l'", List.of("l'"), false),
              new Token(noun, List.of(noun), true),
              new Token("!", List.of("!"), true)));
    }
    Tokenizer.of("fr", Normalization.NONE).learn(treebank).save(folder.resolve("model"));
    Tokenizer learnt = Tokenizer.load(InputFile.of(folder.resolve("model")));
    assertThat(learnt.split("Du vin, l'ours !"))
        .containsExactly("De", "le", "vin", ",", "l'", "ours", "!");
    assertThat(learnt.join(learnt.split("Du vin, l'ours !"))).isEqualTo("Du vin, l'ours !");
  }

  @Test
  void tokensAlwaysSpellTheLine() {
    Tokenizer tokenizer =
        Tokenizer.of("en", Normalization.NONE)
            .learn(
                List.of(
                    List.of(
                        new Token("a", List.of("a"), false),
                        new Token("b.", List.of("b."), true))));
    Random random = new Random(1);
    String[] pieces = "a,b,n't,.,-, ,1,😀,é,\u200d,\u00a0,猫".split(",");
    for (int trial = 0; trial < 2000; trial++) {
      String raw =
          random
              .ints(7, 0, pieces.length)
              .mapToObj(piece -> pieces[piece])
              .collect(Collectors.joining());
      assertThat(Token.text(tokenizer.tokens(raw))).isEqualTo(Normalization.NONE.apply(raw));
      assertThat(tokenizer.split(raw)).noneMatch(word -> word.isEmpty() || word.contains(" "));
    }
  }

  private static List<List<Token>> sentences(String file) {
    return ConlluSentence.read(InputFile.of(Shared.corpus(file)))
        .map(ConlluSentence::tokens)
        .toList();
  }

  @Test
  void whatGumTeachesHoldsOnItsDevelopmentSet() {
    Tokenizer tokenizer =
        Tokenizer.of("en", Normalization.NONE)
            .learn(sentences("gum/train.conllu.gz").subList(0, 4000));
    List<List<Token>> dev = sentences("gum/dev.conllu.gz");
    assertThat(
            dev.stream()
                .filter(gold -> tokenizer.split(Token.text(gold)).equals(Token.allWords(gold)))
                .count())
        .isGreaterThan(dev.size() * 96L / 100);
    assertThat(
            dev.stream()
                .map(Token::text)
                .filter(raw -> tokenizer.join(tokenizer.split(raw)).equals(raw))
                .count())
        .isGreaterThan(dev.size() * 95L / 100);
  }

  @Test
  void recasingUsesTheNeighboursTheSourceAndTheLanguage() {
    Bench bench = new Bench(folder);
    String text =
        "We saw the White House .\n"
            + "The house is white .\n"
            + "A house , a white house .\n"
            + "The white cat sat .\n";
    Path model =
        bench
            .run("train-recaser", "text", bench.file("cased", text + "I like the White House .\n"))
            .output("model");
    assertThat(
            run(
                "recase",
                "\" the cat is white . we saw ulm\n\n",
                "model",
                model,
                "source",
                bench.file("source", "in Ulm\n\n")))
        .isEqualTo("\" The cat is white . We saw Ulm\n\n");
    assertThat(run("recase", "we like the white house .", "model", model))
        .isEqualTo("We like the White House .\n");
    Path turkish =
        bench
            .run("train-recaser", "text", bench.file("tr", "Bu Irmak .\n"), "language", "tr")
            .output("model");
    assertThat(run("recase", "iyi ırmak", "model", turkish)).isEqualTo("İyi Irmak\n");
  }

  @Test
  void sentencesEndAtMarksButNotAtAbbreviations() {
    assertThat(
            run("split-sentences", "Mr. J. Lee left. \"Why?\" No idea.\n\nTwo\n", "language", "en"))
        .isEqualTo("Mr. J. Lee left.\n\"Why?\"\nNo idea.\nTwo\n");
    assertThat(
            run(
                "split-sentences",
                "Am 3. Mai kam\nDr. Weber. Gut\n\nEnde",
                "language",
                "de",
                "wrapped",
                true))
        .isEqualTo("Am 3. Mai kam Dr. Weber.\nGut\nEnde\n");
    assertThat(run("split-sentences", "猫だ。犬か？", "language", "ja")).isEqualTo("猫だ。\n犬か？\n");
  }

  @Test
  void cleaningDropsMismatchedRepeatedAndHeldOutPairs() {
    Bench bench = new Bench(folder);
    Invocation.Result result =
        bench.run(
            "filter",
            "source",
            bench.file("de", "a b\nA  b\na b\nc\nd\n"),
            "target",
            bench.file("en", "x\nX\ny\nw w w\nz\n"),
            "max-ratio",
            2,
            "unique",
            true,
            "held-out-target",
            bench.file("test", "Z\n"));
    assertThat(result.output("target")).hasContent("x\ny\n");
  }

  @Test
  void aModelThatKnowsOtherSpellingsSaysSo() {
    List<String> known = IntStream.range(0, 12).mapToObj(number -> "word" + number).toList();
    List<String> warnings = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    for (UnaryOperator<String> change :
        List.<UnaryOperator<String>>of(
            word -> word, word -> word + ".", word -> word.replace('w', 'W'))) {
      Habits.compare(
          Source.of("in", List.of(known.stream().map(change).toList())), known::contains, monitor);
    }
    assertThat(warnings)
        .satisfiesExactly(
            first -> assertThat(first).contains("Tokenise"),
            second -> assertThat(second).contains("lower case"));
  }
}
