package org.espalier.parse.outside;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.espalier.api.InputException;
import org.espalier.api.Invocation;
import org.espalier.corpus.Trees;
import org.espalier.parse.internal.dependency.ToyTrees;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shell commands stand in for parsers. */
class OutsideTest {
  private static final String TREEBANK = "(S (NP-SBJ (N a)) (V b) (NP (-NONE- *)))\n";

  /** Gives each sentence the tree (S (W word) ...). */
  private static final String FLAT = "sed -e \"s/[^ ][^ ]*/(W &)/g\" -e \"s/.*/(S &)/\"";

  @TempDir Path folder;

  private Path file(String name, String text) {
    return new Bench(folder).file(name, text);
  }

  private Path train(String definition, String treebank) {
    return new Bench(folder)
        .run(
            "train-parser",
            "type",
            "outside",
            "definition",
            file("definition", definition),
            "treebank",
            file("treebank", treebank))
        .output("model");
  }

  private Path shell(String script) {
    return train("trees: brackets\ntimeout: 60\nparse: [sh, -c, '" + script + "']\n", TREEBANK);
  }

  private Invocation.Result parse(Path model, String text, Object... settings) {
    return new Bench(folder)
        .run(
            Bench.invocation("parse", settings)
                .input("model", model)
                .input("text", file("text", text))
                .threads(2));
  }

  private String trees(Path model, String text, Object... settings) {
    return Bench.text(parse(model, text, settings).output("trees"));
  }

  @Test
  void wordsStayTextAndEmptyLinesKeepTheirPlace() {
    assertThat(trees(shell(FLAT), "$(x) {input}\n\nb\n"))
        .isEqualTo("(ROOT (S (W $-LRB-x-RRB-) (W {input})))\n(ROOT)\n(ROOT (S (W b)))\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2d", "2s/.*/(())/", "2s/b/changed/", "2s/.*/(S (W b))\\n(S (W b))/"})
  void aLostOrChangedSentenceGetsAFallbackAndShiftsNothing(String damage) {
    Invocation.Result result = parse(shell(FLAT + " | sed \"" + damage + "\""), "a\nb b\nc\n");
    assertThat(result.output("trees"))
        .hasContent("(ROOT (S (W a)))\n(ROOT (FALLBACK (X b) (X b)))\n(ROOT (S (W c)))\n");
    assertThat(result.measurements().scores()).containsEntry("fallbacks", 1.0);
  }

  @Test
  void aParserThatSplitsATokenIsReported() {
    Bench bench = new Bench(folder);
    Path model = shell("sed s/cannot/can\\ not/ | " + FLAT);
    bench.run("parse", "model", model, "text", file("text", "a b\nwe cannot\n"));
    assertThat(bench.warnings())
        .singleElement()
        .asString()
        .contains("1 of 2 sentences", "'we cannot' became 'we can not'");
  }

  @Test
  void aTrainedParserJoinsWithItsFilesItsSettingAndItsSeed() {
    String definition =
        """
        trees: brackets
        prepare: [sh, "{folder}/fetch.sh", "--name={setting}", "{seed}", "a {seed}"]
        parse: [cat, trees]
        """;
    Invocation importing =
        Bench.invocation("import-parser", "setting", "small", "seed", 7)
            .input("definition", file("definition", definition))
            .input("program", file("fetch.sh", ". ${0%/*}/helper.sh; tree ${1#*=} $2 $3 >trees"))
            .input("program", file("helper.sh", "tree() { echo \"(S ($1 $2) ($3 $4))\"; }"));
    assertThat(trees(new Bench(folder).run(importing).output("model"), "7 {seed}\n"))
        .isEqualTo("(ROOT (S (small 7) (a {seed})))\n");
  }

  @Test
  void aRequirementWithoutAVersionIsRefusedAtItsLine() {
    assertThatThrownBy(() -> train("trees: brackets\npip: [spacy]\nparse: [cat]\n", TREEBANK))
        .hasMessageContainingAll("definition:2:", "'spacy' is no pinned requirement");
  }

  @Test
  void aCrashATimeOutAndOtherTokensAreErrors() {
    assertThatThrownBy(() -> parse(shell("echo no grammar >&2; exit 3"), "a\n"))
        .hasMessageContainingAll("status 3", "no grammar");
    assertThatThrownBy(
            () ->
                parse(
                    train(
                        "{trees: conllu, timeout: 1, parse: [sleep, 600]}",
                        "1\ta\t_\tX\t_\t_\t0\troot\t_\t_\n"),
                    "a\n"))
        .hasMessageContaining("did not end within 1 s");
    assertThatThrownBy(() -> parse(shell(FLAT + " | tr a-z A-Z"), "a\nb\n"))
        .hasMessageContaining("no tree with the words");
    assertThatThrownBy(
            () -> parse(train("{trees: brackets, parse: [no-such-parser]}", TREEBANK), "a\n"))
        .hasMessageContaining("'no-such-parser' cannot be started");
  }

  @Test
  void theModelKeepsWhatTrainingLeftAndListsAreRead() {
    Path model =
        train(
            """
            trees: brackets
            train: [cp, "{treebank}", learnt]
            parse: [cp, learnt, "{output}"]
            parse-list: [printf, -- , '-1\\t(S (N a) (V b))\\n-{nbest}\\t(S (V a) (V b))\\n\\n']
            """,
            TREEBANK);
    assertThat(trees(model, "a b\n")).isEqualTo("(ROOT (S (NP (N a)) (V b)))\n");
    assertThat(trees(model, "a b\n", "nbest", 7)).contains("-7\t(ROOT (S (V a) (V b)))");
  }

  @Test
  void aProgramThatReadsTagsIsGivenThem() {
    String treebank = ToyTrees.generate(40, 1).stream().map(Trees::format).collect(joining());
    assertThat(
            trees(
                train("{trees: conllu, input: tagged, parse: [cat]}", treebank), "the dog slept\n"))
        .contains("\tdog\t_\tNOUN\tnoun\t");
  }

  @Test
  void readsMoreThanOneBatch() {
    String text = IntStream.range(0, 5003).mapToObj(number -> number + "\n").collect(joining());
    assertThat(trees(shell(FLAT), text)).isEqualTo(text.replaceAll("[0-9]+", "(ROOT (S (W $0)))"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      prase: [a]          | definition:2: A parser's definition has no key 'prase'. Did you mean 'parse'?
      parse: a b          | definition:2: 'parse' is no argument list
      parse: [a, {input}] | definition:2: Expected one plain value
      trees: conllu       | definition:2: 'trees' is given twice
      input: conllu       | definition:2: 'input' cannot be 'conllu'
      parse: [a           | is not valid YAML
      timeout: 5          | lacks 'parse'
      """)
  void explainsABadDefinition(String line, String message) {
    assertThatThrownBy(() -> train("trees: brackets\n" + line, TREEBANK))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readyMadeTreesAreFoundByTheirWords() {
    Path model =
        new Bench(folder)
            .run(
                "train-parser",
                "type",
                "ready-made",
                "treebank",
                file("trees", "(S (N a))\n(S (V b))\n"))
            .output("model");
    assertThat(trees(model, "b\nc\na\n"))
        .isEqualTo("(ROOT (S (V b)))\n(ROOT (FALLBACK (X c)))\n(ROOT (S (N a)))\n");
  }
}
