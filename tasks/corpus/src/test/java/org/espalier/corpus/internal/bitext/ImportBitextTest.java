package org.espalier.corpus.internal.bitext;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.espalier.api.InputException;
import org.espalier.api.Invocation;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportBitextTest {
  private static final String GERMAN = "Er sagt: \"Ja, gut\".\nÄpfel & Birnen\n";
  private static final String ENGLISH = "He says yes.\nApples; pears\n";

  @TempDir Path folder;

  private Invocation.Result read(String content, String from, String to) {
    Bench bench = new Bench(folder);
    return bench.run("import-bitext", "file", bench.file("in", content), "from", from, "to", to);
  }

  private static void assertBoth(Invocation.Result result) {
    assertThat(result.output("source")).usingCharset(UTF_8).hasContent(GERMAN);
    assertThat(result.output("target")).usingCharset(UTF_8).hasContent(ENGLISH);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id\tEnglish\tGerman\n"
            + "1\tHe says yes.\tEr sagt: \"Ja, gut\".\n"
            + "2\tApples; pears\tÄpfel & Birnen\n",
        "de\ten\n\"Er sagt: \"\"Ja, gut\"\".\"\tHe says yes.\n\"Äpfel &\nBirnen\"\tApples; pears\n",
        "My pairs\r\n\r\n"
            + "en-US,de_DE\r\n"
            + "He says yes.,\"Er sagt: \"\"Ja, gut\"\".\"\r\n"
            + ",\r\n"
            + "Apples; pears,Äpfel & Birnen",
        "source;target\n"
            + "\"Er sagt: \"\"Ja, gut\"\".\";He says yes.\n"
            + "Äpfel & Birnen;\"Apples; pears\"\n",
        """
        {"id": 1, "source": "news", "translation": {"de": "Er sagt: \\"Ja, gut\\".", "en": "He says yes."}}

        {"en": "Apples; pears", "de": "\\u00c4pfel & Birnen"}
        """,
        """
        <?xml version="1.0"?><!DOCTYPE tmx SYSTEM "tmx14.dtd"><tmx><body>
        <tu><tuv xml:lang="EN-GB"><note>x</note><seg>He <bpt i="1">&lt;b></bpt>says<ept i="1"/> <hi>yes</hi>.</seg></tuv>
          <tuv xml:lang="de"><seg>Er sagt: "Ja, gut".</seg></tuv></tu>
        <tu><tuv xml:lang="de"><seg>Allein</seg></tuv><tuv xml:lang="fr"><seg>Seul</seg></tuv></tu>
        <tu><tuv lang="de"><seg>Äpfel &amp; Birnen</seg></tuv><tuv lang="en"><seg><![CDATA[Apples; pears]]></seg></tuv></tu>
        </body></tmx>
        """,
        """
        <dataset id="x"><doc id="a">
        <src lang="de"><p><seg id="1">Er sagt: "Ja, gut".</seg><seg id="2">Äpfel &amp; Birnen</seg></p></src>
        <ref lang="en" translator="A"><p><seg id="2">Apples; pears</seg><seg id="1">He says yes.</seg></p></ref>
        <ref lang="en" translator="B"><p><seg id="1">Other</seg></p></ref>
        <hyp system="s" language="en"><p><seg id="1">Wrong</seg></p></hyp></doc></dataset>
        """
      })
  void everyFormGivesTheSamePairs(String content) {
    assertBoth(read(content, "de", "en"));
  }

  @Test
  void twoFilesAreTextOrSgml() {
    Bench bench = new Bench(folder);
    assertBoth(
        bench.run(
            "import-bitext", "file", bench.file("de", GERMAN), "file", bench.file("en", ENGLISH)));
    String document = "<doc docid=\"%s\">\n<p><seg id=\"1\">%s</seg></p>\n</doc>\n";
    Path source =
        bench.file(
            "src",
            "<srcset>\n"
                + document.formatted("a", "Er sagt: &quot;Ja, gut\".")
                + document.formatted("b", "Äpfel & Birnen"));
    Path target =
        bench.file(
            "ref",
            "<refset>\n"
                + document.formatted("b", "Apples; pears")
                + document.formatted("a", "He says yes."));
    Invocation.Result result = bench.run("import-bitext", "file", source, "file", target);
    assertBoth(result);
    assertThat(result.output("docs")).hasContent("a\nb\n");
    Path lacking = bench.file("short", "<refset>" + document.formatted("a", "x"));
    assertThatThrownBy(() -> bench.run("import-bitext", "file", source, "file", lacking))
        .hasMessageContaining("document 'b'");
  }

  @Test
  void columnsWithoutHeadingsNeedNumbersAndKeepTheirQuotationMarks() {
    String rows = "\"Go\"\t\"Geh\"\tx\n\"Now, he said\tJetzt\ty\n\tLeer\tz\n";
    assertThatThrownBy(() -> read(rows, "de", "en")).hasMessageContainingAll("in:1", "by number");
    Invocation.Result result = read(rows, "2", "1");
    assertThat(result.output("target")).hasContent("\"Go\"\n\"Now, he said\n\n");
    assertThat(result.measurements().scores()).containsEntry("incomplete", 1.0);
  }

  @Test
  void faultsHaveTheirLine() {
    assertThatThrownBy(() -> read("de,en\na,b\nc,d,e\n", "de", "en"))
        .hasMessageContainingAll("in:3", "found 3");
    assertThatThrownBy(() -> read("de,en\n\"a,b\nc,d\n", "de", "en"))
        .hasMessageContainingAll("in:2", "quotation mark");
    assertThatThrownBy(() -> read("{\"de\": \"a\", \"en\": \"b\"}\n{\"de\": \n", "de", "en"))
        .hasMessageContaining("in:2");
    assertThatThrownBy(() -> read("{\"de\": \"a\", \"fr\": \"b\"}", "de", "en"))
        .hasMessageContaining("'de', 'fr'");
    assertThatThrownBy(() -> read("<tmx>\n<tu></tmx>", "de", "en"))
        .hasMessageContainingAll("in:2", "well-formed");
  }

  @Test
  void xmlIsReadInTheEncodingThatItDeclares() {
    Bench bench = new Bench(folder);
    String xml =
        "<?xml version='1.0' encoding='ISO-8859-1'?><tmx><tu><tuv lang='de'><seg>Öl</seg></tuv><tuv"
            + " lang='en'><seg>oil</seg></tuv></tu></tmx>";
    Path file = bench.file("in", xml.getBytes(StandardCharsets.ISO_8859_1));
    assertThat(
            Bench.text(
                bench
                    .run("import-bitext", "file", file, "from", "de", "to", "en")
                    .output("source")))
        .isEqualTo("Öl\n");
  }

  @Test
  void noOutsideEntityIsResolved() {
    Path outside = new Bench(folder).file("outside", "hidden");
    String xml =
        "<!DOCTYPE tmx [<!ENTITY x SYSTEM '%s'>]><tmx><tu><tuv lang='de'><seg>&x;</seg></tuv><tuv"
            + " lang='en'><seg>b</seg></tuv></tu></tmx>";
    assertThatThrownBy(() -> read(xml.formatted(outside.toUri()), "de", "en"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("entities from a DTD are not read");
  }
}
