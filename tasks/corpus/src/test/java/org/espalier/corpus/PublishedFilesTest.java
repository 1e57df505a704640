package org.espalier.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.espalier.api.InputFile;
import org.espalier.api.Invocation;
import org.espalier.api.Source;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as treebanks and other tools publish them. */
class PublishedFilesTest extends ReaderFixture {
  private static final String TREE = "( (IP (NN 猫) (VV 睡觉)) )\n";
  private static final String CONLLU =
      tabs("1 Dogs _ _ NNS _ 2 SBJ _ _\n2 bark _ _ VBP _ 0 ROOT _ _\n\n");

  private static String tabs(String text) {
    return text.replace(' ', '\t').replace('~', ' ');
  }

  private String words(String text) {
    return Bench.text(bench.run("words", "trees", bench.file("in", text)).output("text"));
  }

  private List<String> trees(String text) {
    return Trees.read(file(text)).map(Trees::format).map(String::strip).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<DOC>\n<S ID=1>\n@</S>\n<S ID=2>\n@</S>\n</DOC>\n",
        "<DOC>\n<DOCID>XIN (1996)</DOCID>\n<S ID=1>@</S><S ID=2> @</S>",
        "*x*x*x*\n*x* Copyright (C) 1995 *x*\n\n@*x*x*x*\n@",
        ";;01:1: 猫 (睡觉\n@%% two\n// three\n# text = 猫 睡觉\n@",
        "# sent_id = 1\n@# sent_id = 2\n@",
        "/*\n(NP (NN a))\n*/\n@/~*\nan example\n*~/\n@<!--\nend\n-->"
      })
  void tagsAndCommentsAroundTreesAreNotText(String layout) {
    assertThat(words(layout.replace("@", TREE))).isEqualTo("猫 睡觉\n猫 睡觉\n");
    assertThat(bench.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'A treebank\n"
        + "Copyright 2001\n"
        + "(C) 2001 by us\n"
        + "(see LICENSE)\n\n"
        + "@@', before its first tree, on line 6",
    "'Section 1\n@@', before its first tree, on line 2",
    "'@@\nEnd of section 1\nThank you', lines from 4 on, hold no tree"
  })
  void proseAroundTreesIsIgnoredWithAWarning(String layout, String one, String other) {
    assertThat(words(layout.replace("@", TREE))).isEqualTo("猫 睡觉\n猫 睡觉\n");
    assertThat(bench.warnings()).singleElement().asString().contains(one, other);
  }

  @Test
  void proseBetweenTreesMayStandForALostTree() {
    assertRefused(
        () -> Text.words(file(TREE + "Sentence skipped\n" + TREE)), "in:2:", "Sentence skipped");
  }

  @Test
  void aTextThatQuotesATreeIsText() {
    assertThat(Format.of(file("a tree looks\nlike this :\n" + TREE + "and so on\n")))
        .isEqualTo(Format.TEXT);
  }

  @Test
  void commentsMayStandInsideAnNbestList() {
    String list = "<S>\n-1\t" + TREE + "# second\n-2\t" + TREE + "</S>\n\n";
    assertThat(Trees.lists(file(list + list)).map(List::size).toList()).containsExactly(2, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "( (IP-MAT (VB 行く) (PU 。)) (ID 1_demo;JP)), (ROOT (IP-MAT (VB 行く) (PU 。)))",
    "( (S (CODE <P_1>) (NP (CODE {x})) (ID a))), (ROOT (S (ID a)))",
    "( (CODE (SYM SpeakerA1) (. .))), (ROOT)",
    "(VROOT (S (NN Hund)) ($. .)), (ROOT (S (NN Hund)) ($. .))",
    "( (VROOT (S (NN Hund)))), (ROOT (S (NN Hund)))",
    "( (NP (NN##lem=Hund|case=nom## Hunde) (###lem=#|_## #) (## ##))), (ROOT (NP (NN Hunde) (# #)"
        + " (## ##)))"
  })
  void nodesWithoutWordsVirtualRootsAndMorphologyAreDropped(String published, String read) {
    assertThat(trees(published)).containsExactly(read);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 Dogs dog dog NNS NN _ _ 2 2 SBJ SBJ _ _ A0\n"
            + "2 bark bark bark VBP VB _ _ 0 0 ROOT ROOT Y bark.01 _\n",
        "1 Dogs _ dog _ NNS _ pl -1 2 _ SBJ\n2 bark _ bark _ VBP _ _ _ 0 _ ROOT\n",
        "1 Dogs dog NNS NN Dogs dog NN 2 SBJ _ A0\n"
            + "2 bark bark VBP VB bark bark VB 0 ROOT bark.01 _\n",
        "#~global.columns~=~ID~HEAD~FORM~MY:OWN~DEPREL~XPOS\n"
            + "1 2 Dogs x SBJ NNS\n"
            + "2 0 bark y ROOT VBP\n",
        "#~global.columns~=~FORM~XPOS~HEAD~DEPREL\nDogs NNS 2 SBJ\nbark VBP 0 ROOT\n",
        "1 Dogs dog _ NNS _ 2 SBJ _ _ *\n2 bark bark _ VBP _ 0 ROOT _ _ 1:VID\n",
        "1 Dogs dog _ NNS _ 2 SBJ _\n2 bark bark _ VBP _ 0 ROOT _\n",
        "1 Dogs dog _ NNS _ 2 SBJ _ _ \n2 bark bark _ VBP _ 0 ROOT _ \n"
      })
  void otherConllLayoutsAreReadByTheirOwnColumnsAlsoAfterSampling(String sentence) {
    String treebank = tabs(sentence + "\n" + sentence.replaceFirst("#.*\n", ""));
    assertThat(trees(treebank)).containsExactly(CONLLU.strip(), CONLLU.strip());
    Invocation.Result second =
        bench.run(
            "sample", "source", bench.file("all", treebank), "size", 1, "skip", 1, "first", true);
    assertThat(trees(Bench.text(second.output("source")))).containsExactly(CONLLU.strip());
    assertThat(bench.warnings()).isEmpty();
  }

  @Test
  void predictedHeadsBesideGoldOnesGetAWarning() {
    assertThat(words(tabs("1 a _ _ X X _ _ 0 2 R D _ _\n2 b _ _ X X _ _ 1 0 D R _ _\n")))
        .isEqualTo("a b\n");
    assertThat(bench.warnings()).singleElement().asString().contains("HEAD is read");
  }

  @ParameterizedTest
  @CsvSource({"1 Dogs, 1~Dogs, 1", "Dogs _, Dogs~_, 1", "ROOT _, ROOT~_, 2", "VBP _, VBP~_, 2"})
  void aSpaceForATabIsNamedAsAMissingColumn(String good, String bad, int line) {
    InputFile file = file(CONLLU.replace(tabs(good), tabs(bad)));
    assertRefused(() -> Text.words(file), "in:" + line, "10 columns, but found 9");
  }

  @Test
  void otherWrongNumbersOfColumnsAreNamed() {
    assertRefused(() -> Text.words(file(CONLLU.replace('\t', ' '))), "in:1", "but found 1 in");
    assertRefused(() -> Text.words(file(CONLLU.replace("bark", "b\tark"))), "in:2", "but found 11");
    assertRefused(() -> Text.words(file(tabs("1 a~_ X _ _ 0 root _ _\n"))), "in:1", "but found 9");
  }

  @ParameterizedTest
  @CsvSource({"lz4, 04224d186440", "7z, 377abcaf271c0004", "compress, 1f9d9061"})
  void anotherCompressionIsNamed(String name, String start) {
    assertRefused(
        () -> Text.words(file(HexFormat.of().parseHex(start))), "compressed with " + name + ",");
  }

  @Test
  void gzipInsideGzipIsNamed() throws IOException {
    InputFile file = file(gzip(gzip(new byte[] {'a'})));
    assertRefused(() -> Text.words(file), "gzip twice");
  }

  @Test
  void sentenceMarkersGetOneWarning() {
    assertThat(words("<s> a </s>\n\n<s> b </s>\n")).isEqualTo("<s> a </s>\n\n<s> b </s>\n");
    assertThat(bench.warnings()).singleElement().asString().contains("<s> or </s>");
    words("<s> is a tag\nso is </s> here\n");
    assertThat(bench.warnings()).isEmpty();
  }

  @Test
  void blankLinesAtTheEndOfOneParallelFileAreIgnored() {
    Path two = bench.file("two", "a\nb\n");
    Path padded = bench.file("padded", "x\n\n \n\n");
    for (String task : List.of("concatenate", "filter")) {
      Invocation invocation =
          Bench.invocation(task, "source", padded, "target", padded, "docs", two);
      Invocation.Result result =
          bench.run(
              bench.listenedTo(
                  task.equals("filter") ? invocation.set("min-length", "0") : invocation));
      assertThat(Bench.text(result.output("source"))).isEqualTo("x\n\n");
      assertThat(Bench.text(result.output("target"))).isEqualTo("x\n\n");
      assertThat(bench.warnings()).first().asString().contains("padded: Blank lines at its end");
    }
    Source<List<String>> words = Text.words(InputFile.of(two));
    assertThat(words.zip(Text.words(InputFile.of(padded)), List::of).toList()).hasSize(2);
    assertThat(Text.words(InputFile.of(padded)).zip(words, List::of).toList()).hasSize(2);
    assertThatThrownBy(() -> words.zip(Text.words(bench.input("gap", "x\n\ny\n\n")), List::of))
        .hasMessageContaining("has 2 sentences, but gap has 4");
  }

  @ParameterizedTest
  @CsvSource({
    "'a b\tc d e\nf g\t\n', 2, '[[[a, b], [c, d, e]], [[f, g]]]'",
    "'a b\tc d\n\te f\n\n', 2, '[[[a, b], [c, d]], [[e, f]], [[]]]'",
    "'a\tb c d e f\n', 1, '[[[a, b, c, d, e, f]]]'",
    "'a\tb\tc\td\n', 1, '[[[a, b, c, d]]]'",
    "'a b\tc d\ne f\ng h\n', 1, '[[[a, b, c, d]], [[e, f]], [[g, h]]]'"
  })
  void tabsPartReferencesWhereTheyMakeColumns(String text, int count, String read) {
    References references = References.read(List.of(file(text)));
    assertThat(references.count()).isEqualTo(count);
    assertThat(references.sentences().toList()).hasToString(read);
  }

  @Test
  void aSampleThatComesUpShortGetsAWarning() {
    Path text = bench.file("text", "a\nb\nc\n");
    bench.run("sample", "source", text, "size", 3);
    assertThat(bench.warnings()).isEmpty();
    bench.run("sample", "source", text, "size", 3, "skip", 1);
    assertThat(bench.warnings()).singleElement().asString().contains("has 2 sentences, not the 3");
  }

  @Test
  void turkishIsLowerCasedByItsOwnRules() {
    for (String text :
        List.of(
            "%s %s\n",
            "(ROOT (I %s) (I %s))\n", tabs("1 %s I I I I 0 I I I\n2 %s I I I I 1 I I I\n\n"))) {
      Path file = bench.file("text", text.formatted("IŞIK", "İzmir"));
      assertThat(Bench.text(bench.run("lowercase", "text", file, "language", "tr").output("text")))
          .isEqualTo(text.formatted("ışık", "izmir"));
      assertThat(bench.warnings()).isEmpty();
      bench.run("lowercase", "text", file);
      assertThat(bench.warnings()).singleElement().asString().contains("--language tr");
      assertThatThrownBy(() -> bench.run("lowercase", "text", file, "language", "turkish"))
          .hasMessageContaining("two-letter code");
    }
  }
}
