package org.espalier.workflows.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.espalier.api.Catalogue;
import org.espalier.system.TranslationSystem;
import org.espalier.testkit.Bench;
import org.espalier.workflows.internal.cli.Espalier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a user's raw files to a bundle and its translations. */
class OwnDataTest {
  private static final String GERMAN = "Anna hat das Buch im Garten gefunden.";
  private static final String ENGLISH = "Anna has found the book in the garden.";

  @TempDir static Path folder;
  private static Path archive;
  private static Path system;

  private static Shell shell() {
    return new Shell(folder, Catalogue.load());
  }

  private static String done(Shell.Exit exit) {
    assertThat(exit.status()).as(exit.err()).isZero();
    return exit.out();
  }

  @BeforeAll
  static void runTheSpecThatInitWrites() throws IOException {
    GermanEnglish.write(folder);
    Path bitext = Files.move(folder.resolve("pairs.tsv"), folder.resolve("my \"$pairs\": #1.tsv"));
    Path spec = folder.resolve("experiment.yaml");
    done(
        shell()
            .piping(
                folder.resolve("de.conllu") + "\n" + bitext + "\n\nde\n",
                "init",
                spec,
                "--ask",
                "--to",
                "en"));
    done(shell().run(spec, "--set", "licences=CC0 <b>"));
    archive = shell().output("bundle[system=learnt]", "system");
    system = folder.resolve("de-en");
    done(shell().command("export", "bundle[system=learnt].system", "--out", system));
  }

  @Test
  void rawTextBecomesRawText() {
    String text = GERMAN + "\n\nZoë hat das Boot gemalt.\n";
    String expected = ENGLISH + "\n\nZoë has painted the boat.\n";
    assertThat(done(shell().piping(text, "translate", "--system", system))).isEqualTo(expected);
    assertThat(
            done(
                shell()
                    .command(
                        "translate", "--system", archive, "--text", shell().file("raw", text))))
        .isEqualTo(expected);
  }

  @Test
  void javaCanUseIt() throws IOException {
    for (Path bundle : List.of(system, archive)) {
      try (TranslationSystem opened = TranslationSystem.open(bundle)) {
        assertThat(opened.translate(GERMAN)).isEqualTo(ENGLISH);
      }
    }
  }

  @Test
  void parseAndReorderTakeRawTextToo() {
    assertThat(done(shell().piping(GERMAN, "parse", "--system", system)))
        .contains(
            "# text = " + GERMAN,
            "5-6\tim",
            "8\tgefunden\t_\tVERB\t_\t_\t0\troot\t_\tSpaceAfter=No");
    assertThat(done(shell().piping(GERMAN, "reorder", "--system", system)))
        .isEqualTo("Anna hat gefunden das Buch in dem Garten .\n");
  }

  @Test
  void aLineIsAnsweredBeforeTheNextIsRead() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<String> seenWhenReading = new ArrayList<>();
    InputStream typist =
        new ByteArrayInputStream((GERMAN + "\n").getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] bytes, int start, int length) {
            seenWhenReading.add(out.toString(UTF_8));
            return super.read(bytes, start, length);
          }
        };
    Terminal terminal =
        new Terminal(
            new PrintStream(out, true, UTF_8),
            new PrintStream(OutputStream.nullOutputStream(), true, UTF_8),
            0);
    assertThat(
            new Espalier(terminal, typist, Map.of())
                .execute("translate", "--system", system.toString()))
        .isZero();
    assertThat(seenWhenReading).containsExactly("", ENGLISH + "\n");
  }

  @Test
  void theCardHasTheDataTheLicencesAndTheScores() {
    assertThat(Bench.text(system.resolve("README.md")))
        .contains("from German to English", "de.conllu", "CC0 \\<b\\>", "tokenize:13a", "by chrf");
  }

  @Test
  void theCommandWritesANewFolderAndNoticesWhenAPartChanges() throws IOException {
    Path copy = folder.resolve("copy");
    List<Object> command = new ArrayList<>(List.of("bundle", "--lowercase", "--out", copy));
    for (String part :
        List.of(
            "tokenizer", "parser", "rules", "table", "lm", "weights", "recaser", "detokenizer")) {
      command.addAll(List.of("--" + part, system.resolve(part)));
    }
    done(shell().command(command.toArray()));
    assertThat(done(shell().piping(GERMAN, "translate", "--system", copy)))
        .isEqualTo(ENGLISH + "\n");
    assertThat(shell().command(command.toArray()).err()).contains("This exists.");
    Files.writeString(copy.resolve("rules"), "");
    assertThat(shell().piping(GERMAN, "translate", "--system", copy).err())
        .contains("'rules' is missing or has changed");
  }

  @Test
  void noNameInAnArchiveBecomesAPath() throws IOException {
    Path odd = folder.resolve("odd.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(odd));
        Stream<Path> parts = Files.list(system)) {
      for (Path part : parts.toList()) {
        zip.putNextEntry(new ZipEntry(folder.resolve(part.getFileName()).toString()));
        Files.copy(part, zip);
      }
    }
    assertThat(done(shell().piping(GERMAN, "translate", "--system", odd)))
        .isEqualTo(ENGLISH + "\n");
    assertThat(folder.resolve("table")).doesNotExist();
  }

  @Test
  void withoutASystemAParserIsStillRequiredAndANullOneSkipsTheStep(@TempDir Path other) {
    Shell shell = new Shell(other, Catalogue.load());
    shell.file("text", "a b\n");
    assertThat(shell.run("steps: {parsed: {task: parse, text: text}}").err())
        .contains("spec.yaml:2", "needs 'model'");
    done(
        shell.run(
            "steps: {parsed: {task: parse, model: null, text: text}, some: {task: count, text:"
                + " text}}"));
  }
}
