package org.espalier.corpus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.espalier.api.InputException;
import org.espalier.api.Invocation;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
  private static final String ARTICLE =
      """
      <tit><j>題</j><e type="check" ver="1">Title</e></tit>
      <sen id="1"><j>分かりません</j>
      <e type="trans" ver="1">Draft</e><e type="check" ver="1">Well-known &amp;lt;</e></sen>
      <sen id="2"><j>空</j><e type="check" ver="1"></e></sen>
      """;

  private Bench bench;
  private int archives;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  /** Takes paths and contents in turn. */
  private Path archive(String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int at = 0; at < members.length; at += 2) {
        zip.putNextEntry(new ZipEntry("top/" + members[at]));
        zip.write(members[at + 1].getBytes(UTF_8));
      }
    }
    return bench.file("archive" + archives++, bytes.toByteArray());
  }

  private Invocation.Result run(String corpus, String part, Object... more) {
    return bench.run(Bench.invocation("import", more).set("corpus", corpus).set("part", part));
  }

  private static List<String> texts(Invocation.Result result, String... outputs) {
    return Stream.of(outputs).map(result::output).map(Bench::text).toList();
  }

  @Test
  void gumKeepsTheBasicLayers() throws IOException {
    Path archive =
        archive(
            "_build/dep/GUM_a_b.conllu", "not this one",
            "splits.md", "## test\n * GUM_a_b\n * GUM_reddit_c\n## test2\n * GUM_d_e\n",
            "const/GUM_a_b.ptb", "(ROOT\n  (UH Hi))\n",
            "dep/GUM_a_b.conllu",
                "# text = Hi\n# speaker = A\n1\tHi\thi\tINTJ\tUH\t_\t0\troot\t0:root\tA=b|SpaceAfter=No\n"
                    + "1.1\tx\t_\t_\t_\t_\t_\t_\t_\t_\n");
    assertThat(texts(run("gum", "test", "archive", archive), "source", "ptb", "docs"))
        .containsExactly(
            "# text = Hi\n1\tHi\thi\tINTJ\tUH\t_\t0\troot\t_\tSpaceAfter=No\n\n",
            "(ROOT (UH Hi))\n",
            "GUM_a_b\n");
  }

  @Test
  void kyotoLeavesOutTheLinkedArticles() throws IOException {
    Path archive =
        archive(
            "wiki_corpus_2.01/BDS/BDS00003.xml", ARTICLE,
            "wiki_corpus_2.01/BDS/BDS00250.xml", ARTICLE,
            "wiki_corpus_2.01/BDS/BDS00203.xml", ARTICLE);
    assertThat(texts(run("kyoto", "train", "archive", archive), "source", "ja", "docs"))
        .containsExactly("Well - known & lt ;\n", "分かり ませ ん\n", "BDS00203\n");
  }

  @Test
  void kfttCarriesLinksOverToOtherTokens() throws IOException {
    Path links =
        archive(
            "data/english-001.txt", "well-known &lt;\n",
            "data/japanese-001.txt", "分か り \u3000 ま せん\n",
            "data/align-001.txt", "1-0 4-1\n");
    Path articles = archive("wiki_corpus_2.01/BDS/BDS00003.xml", ARTICLE);
    assertThat(
            texts(
                run("kftt-align", "train", "archive", links, "articles", articles),
                "links",
                "orig-ja",
                "orig-links"))
        .containsExactly("0-0 1-0 2-0 3-1 3-2 4-1 4-2 5-1 5-2\n", "分か り _ ま せん\n", "0-1 1-4\n");
  }

  @Test
  void aNameInAnArchiveCannotLeadOutOfItsFolder(@TempDir Path outside) throws IOException {
    Path links =
        archive(
            "data/" + "../".repeat(40) + outside.resolve("escaped"),
            "text",
            "data/english-001.txt",
            "well-known &lt;\n",
            "data/japanese-001.txt",
            "分かりません\n",
            "data/align-001.txt",
            "0-0\n");
    Path articles = archive("wiki_corpus_2.01/BDS/BDS00003.xml", ARTICLE);
    assertThat(texts(run("kftt-align", "train", "archive", links, "articles", articles), "orig-ja"))
        .containsExactly("分かりません\n");
    assertThat(outside).isEmptyDirectory();
  }

  @Test
  void tatoebaSplitsByTheEnglish() {
    StringBuilder lines = new StringBuilder();
    for (int line = 0; line < 600; line++) {
      lines.append("Go ").append(line % 300).append(".\tGit!\n");
    }
    Path table = bench.file("table", lines + "\n");
    List<String> dev =
        texts(run("tatoeba", "dev", "table", table, "language", "tr"), "source", "translation");
    List<String> english = dev.get(0).lines().toList();
    assertThat(english)
        .hasSizeBetween(2, 60)
        .hasSize(2 * (int) english.stream().distinct().count());
    assertThat(dev.get(1)).isEqualTo("Git !\n".repeat(english.size()));
  }

  @Test
  void mascDropsCodesAndBrokenTrees() throws IOException {
    Path archive =
        archive(
            "1/ptb/a.mrg",
            "( (S (X (CODE A)) (UH\u00a0Hi)))\n( (CODE B))\n( (S\n ( (UH No))))\n",
            "1/ptb/b.mrg",
            "( (UH Dev))\n");
    assertThat(texts(run("masc", "train", "archive", archive), "source"))
        .containsExactly("(ROOT (S (UH Hi)))\n");
  }

  @Test
  void keyakiKeepsOpenFilesAndSplitsTheirWords() throws IOException {
    Path archive =
        archive(
            "metadata/a.txt", "terms of use: fair use\n",
            "treebank/a.psd", "( (FRAG (N 犬)) (ID 1_a))\n",
            "metadata/b.txt", "terms of use: Public domain\n",
            "treebank/b.psd", "( (IP (NP-SBJ *pro*) (NP-1;{X} (N 室町時代))) (ID 1_b))\n");
    assertThat(texts(run("keyaki", "train", "archive", archive), "source", "suw", "docs"))
        .containsExactly(
            "(ROOT (IP (NP-SBJ *pro*) (NP-1;{X} (N 室町時代))))\n",
            "(ROOT (IP (NP (N 室町) (N 時代))))\n",
            "b\n");
  }

  @Test
  void craftFollowsItsLists() throws IOException {
    Path archive =
        archive(
            "articles/ids/craft-ids-dev.txt", "2\n1\n",
            "structural-annotation/treebank/penn/1.tree", "( (CD 1\u2009000) )\n",
            "structural-annotation/treebank/penn/2.tree", "( (NN b) )\n");
    assertThat(texts(run("craft", "dev", "archive", archive), "source", "docs"))
        .containsExactly("(ROOT (NN b))\n(ROOT (CD 1000))\n", "2\n1\n");
  }

  @Test
  void theWrongFileIsRefused() throws IOException {
    Path text = bench.file("text", "a\tb\nc\n");
    assertThatThrownBy(() -> run("gum", "dev", "archive", text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Expected a whole tar or zip");
    Path other = archive("README", "");
    assertThatThrownBy(() -> run("kyoto", "dev", "archive", other))
        .hasMessageContaining("no file of this corpus");
    assertThatThrownBy(() -> run("tatoeba", "dev", "table", text, "language", "tr"))
        .hasMessageContaining(":2: Expected 2 columns");
  }
}
