package org.espalier.workflows.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.espalier.api.Catalogue;
import org.espalier.testkit.Bench;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.Manifest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs every task on the recorded spec's files as users bring them. */
class UntidyInputTest {
  private static final List<String> FILES =
      List.of("toy.conllu", "toy.ptb", "toy.ja", "toy.links", "raw.txt", "pairs.tsv");

  @TempDir static Path root;
  private static Map<String, String> clean;

  @BeforeAll
  static void runOnCleanFiles() throws IOException {
    clean = outputs(run((name, text) -> text.getBytes(UTF_8)));
  }

  private static Shell run(BiFunction<String, String, byte[]> rewrite) throws IOException {
    Path folder = Recorded.copy(Files.createTempDirectory(root, "語 a"));
    for (String name : FILES) {
      Files.write(
          folder.resolve(name), rewrite.apply(name, Files.readString(folder.resolve(name))));
    }
    Shell shell = new Shell(folder, Catalogue.load());
    Shell.Exit exit = shell.run(folder.resolve("spec.yaml"));
    assertThat(exit.status()).as(exit.err()).isZero();
    return shell;
  }

  private static Map<String, String> outputs(Shell shell) throws IOException {
    Map<String, String> outputs = new TreeMap<>();
    for (Step step : shell.steps().values()) {
      // A user's program gets the bytes as they are.
      if (!step.work().task().equals("command")) {
        Map<String, Manifest.File> files =
            new TreeMap<>(shell.store().manifest(step.key()).orElseThrow().outputs());
        // It holds a checksum of the reference's lines.
        files.remove("statistics");
        outputs.put(step.label(), files.toString());
      }
    }
    return outputs;
  }

  private static void assertSame(BiFunction<String, String, byte[]> rewrite, String... copying)
      throws IOException {
    Map<String, String> found = outputs(run(rewrite));
    assertThat(clean.keySet())
        .filteredOn(step -> !clean.get(step).equals(found.get(step)))
        .isSubsetOf(copying);
  }

  @Test
  void asNotepadSavesThem() throws IOException {
    assertSame(
        (name, text) -> ("\ufeff" + text.stripTrailing().replace("\n", "\r\n")).getBytes(UTF_8));
  }

  @Test
  void inUtf16AndGzippedUnderTheSameName() throws IOException {
    assertSame((name, text) -> gzip(text.getBytes(StandardCharsets.UTF_16)));
  }

  private static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  @Test
  void withLooseSpacesAndAnotherLayout() throws IOException {
    Shell shell =
        run(
            (name, text) ->
                (switch (name) {
                      case "toy.ptb" -> text.replace("(ROOT", "(TOP").replace(" (", "\n\t(");
                      case "toy.conllu" ->
                          text.replace("\n\n", "\n\n\n# text = x\n")
                              .replaceFirst("# text = x\n$", "");
                      case "toy.ja", "toy.links" -> text.replace(" ", " \t").replace("\n", " \n");
                      default -> text;
                    })
                    .getBytes(UTF_8));
    Map<String, String> found = outputs(shell);
    // These tasks copy records as they are.
    assertThat(clean.keySet())
        .filteredOn(step -> !clean.get(step).equals(found.get(step)))
        .isSubsetOf("concatenate", "filter", "fold", "sample", "split");
  }

  @Test
  void asTreebanksPublishThem() throws IOException {
    assertSame(
        (name, text) ->
            (switch (name) {
                  case "toy.ptb" ->
                      "A toy treebank\nCopyright (C) nobody\n<DOC>\n"
                          + text.replaceAll(
                                  "(?m)^\\(ROOT (.*)\\)$",
                                  "<S>\n(VROOT (CODE <p1>) $1 (ID 1;EN))\n</S>")
                              .replace("(NN ", "(NN##num=sg## ")
                          + "</DOC>\n";
                  case "toy.conllu" ->
                      "# global.columns = ID HEAD FORM LEMMA UPOS XPOS FEATS DEPREL DEPS MISC\n\n"
                          + text.replaceAll("(?m)^([0-9]+)((?:\t[^\t]*){5})(\t[^\t]*)", "$1$3$2");
                  default -> text;
                })
                .getBytes(UTF_8),
        "concatenate",
        "filter",
        "fold",
        "sample",
        "split");
  }

  @Test
  void languageModelsWarnOfSentenceMarkers() throws IOException {
    Bench bench = new Bench(Files.createTempDirectory(root, "marked"));
    Path text = bench.file("text", "<s> a b </s>\n<s> b a </s>\n");
    Path model = bench.run("train-lm", "text", text).outputs().values().iterator().next();
    assertThat(bench.warnings()).anyMatch(warning -> warning.contains("<s> or </s>"));
    bench.run("perplexity", "model", model, "text", text);
    assertThat(bench.warnings()).anyMatch(warning -> warning.contains("<s> or </s>"));
  }

  @Test
  void wordsThatResembleMarkupStayText() throws IOException {
    Map<String, String> words =
        Map.of(
            "dog",
            "|||",
            "cat",
            "<s>",
            "the",
            "#",
            "near",
            "[X]&amp;",
            "park",
            "a\u00a0b",
            "inu",
            "<unk>",
            "neko",
            "|||",
            "o",
            "</s>");
    Shell shell =
        run(
            (name, text) ->
                Pattern.compile("[^\\s()]+")
                    .matcher(text)
                    .replaceAll(
                        word ->
                            Matcher.quoteReplacement(
                                words.getOrDefault(word.group(), word.group())))
                    .getBytes(UTF_8));
    String text = Bench.text(shell.output("words", "text"));
    assertThat(text).contains("|||", "<s>", "#", "[X]&amp;");
    for (Step step : shell.steps().values()) {
      if (step.name().matches("parse|first|echoed|convert|forced")) {
        assertThat(shell.command("words", "--trees", shell.output(step.label(), "trees")).out())
            .as(step.label())
            .isEqualToIgnoringCase(text);
      }
    }
    assertThat(Bench.text(shell.output("decode", "text"))).contains("<unk>", "|||", "</s>");
    assertThat(Bench.text(shell.output("from-tree", "text"))).contains("<unk>", "|||", "</s>");
    assertThat(Bench.text(shell.output("to-tree", "text"))).contains("|||", "<s>", "#");
  }
}
