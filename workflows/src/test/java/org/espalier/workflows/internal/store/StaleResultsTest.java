package org.espalier.workflows.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputFile;
import org.espalier.api.Output;
import org.espalier.api.TextWriter;
import org.espalier.testkit.Bench;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.Program;
import org.espalier.workflows.internal.Recorded;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.report.Results;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No edit, damage or change of code leaves a wrong result to be reused. */
class StaleResultsTest {
  private static final Output FILE = Output.of("file", "The result.");
  private static final String CHAIN =
      """
      steps:
        base: {task: write, text: "one\\n"}
        loud: {task: shout, source: $base.file}
      tables: {t: {columns: {Size: $loud.size}}}
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder, Toys.catalogue());
  }

  /** Tasks that train and apply a model, whose code has the given version. */
  private Shell withCodeOfVersion(int version) {
    List<Declaration> type = List.of(Declaration.of("toy", version, "A parser type."));
    Input model =
        Input.of("model", "Chooses the type.")
            .choosing(
                new Input.Code() {
                  @Override
                  public List<Declaration> chosenBy(InputFile file) {
                    return type;
                  }

                  @Override
                  public List<Declaration> all() {
                    return type;
                  }
                });
    Output trained = Output.model("model", "The same bytes in every version.");
    return new Shell(
        folder,
        Toys.catalogue(
            Toys.task(
                Declaration.of("fit", version, "Trains.", trained),
                call -> write(call, trained, "model")),
            Toys.task(
                Declaration.of("apply", 1, "Parses.", model, FILE),
                call -> write(call, FILE, "trees of version " + version))));
  }

  private static void write(Call call, Output output, String text) {
    try (TextWriter out = call.writer(output)) {
      out.write(text);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"own.model", "$trained.model", "$copied.file"})
  void aFixToTheCodeThatAModelChoosesRedoesItsReaders(String model) throws IOException {
    shell.file("own.model", "model");
    String spec =
        "steps: {trained: {task: fit}, copied: {task: write, text: model}, parsed: {task: apply, model: %s}}"
            .formatted(model);
    withCodeOfVersion(1).run(spec);
    String key = shell.steps().get("parsed").key();
    withCodeOfVersion(2).run(spec);
    assertThat(shell.steps().get("parsed").key()).isNotEqualTo(key);
    assertThat(shell.output("parsed", "file")).hasContent("trees of version 2");
  }

  @Test
  void everyTaskThatLoadsAParserIsKeyedByItsType() throws IOException {
    Path trees = Recorded.FOLDER.resolve("toy.ptb");
    Path model = folder.resolve("own.model");
    shell.command("train-parser", "--type", "pcfg", "--treebank", trees, "--out", model);
    shell.run(
        """
        vars: {trees: %s}
        steps:
          parsed: {task: parse, model: own.model, text: $trees}
          again: {task: retrain, model: own.model, treebank: $trees}
          joined: {task: attach-reranker, model: own.model, reranker: own.model}
        """
            .formatted(Program.quote(trees)));
    assertThat(shell.steps().values())
        .hasSize(3)
        .allSatisfy(
            step -> assertThat(step.work().code()).singleElement().asString().matches("pcfg \\d+"));
  }

  @Test
  void aFileThatIsEditedAndRestoredWhileAStepReadsItLeavesNoResult() throws IOException {
    Path data = shell.file("data.txt", "short");
    Input source = Input.of("source", "Text.");
    AtomicBoolean edit = new AtomicBoolean(true);
    shell =
        new Shell(
            folder,
            Toys.catalogue(
                Toys.task(
                    Declaration.of("read", 1, "Copies.", source, FILE),
                    call -> {
                      long modified = data.toFile().lastModified();
                      boolean edited = edit.getAndSet(false);
                      if (edited) {
                        shell.file("data.txt", "short, and longer");
                      }
                      write(call, FILE, Bench.text(data));
                      if (edited) {
                        shell.file("data.txt", "short").toFile().setLastModified(modified);
                      }
                    })));
    String spec = "steps: {a: {task: read, source: data.txt}}";
    Shell.Exit exit = shell.run(spec);
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.err()).contains("data.txt: The file was changed while the step read it");
    shell.run(spec);
    assertThat(shell.output("a", "file")).hasContent("short");
  }

  @Test
  void aCopyOfAStoreTrustsNoChangedDigit(@TempDir Path other) throws IOException {
    shell.run(CHAIN);
    Path metrics = shell.output("loud", Step.METRICS);
    Files.writeString(metrics, Files.readString(metrics).replace("3.0", "7.0"));
    // The manifests are copied last, so that they are the newest files.
    try (Stream<Path> files = Files.walk(folder.resolve("work"))) {
      for (Path file :
          files.sorted(Comparator.comparing(path -> path.endsWith(Store.MANIFEST))).toList()) {
        Files.copy(file, other.resolve(folder.relativize(file)));
      }
    }
    Shell copy = new Shell(other, Toys.catalogue());
    copy.run(CHAIN);
    assertThat(copy.results().steps()).isEqualTo(new Results.Steps(1, 1, 0, 0));
    assertThat(copy.results().tables()).isEqualTo(shell.results().tables());
  }

  /** Changes an output as a faulty disk would: its seal still fits. */
  private void rot(String label, String content) throws IOException {
    Path output = shell.output(label, "file");
    Files.writeString(output, content);
    Manifest made = shell.store().manifest(shell.steps().get(label).key()).orElseThrow();
    editManifest(
        label, json -> json.put("seal", Integrity.seal(output.getParent(), made.outputs())));
  }

  private void editManifest(String label, Consumer<ObjectNode> edit) throws IOException {
    Path file = shell.store().folder(shell.steps().get(label).key()).resolve(Store.MANIFEST);
    ObjectNode json = (ObjectNode) Json.parse(Files.readString(file));
    edit.accept(json);
    Files.writeString(file, json.toString());
  }

  @Test
  void noStepIsComputedFromDamageThatTheSealMissed() throws IOException {
    shell.run("steps: {base: {task: write, text: \"one\\n\"}}");
    rot("base", "two\n");
    Shell.Exit exit = shell.run(CHAIN);
    assertThat(exit.status()).isEqualTo(1);
    assertThat(exit.err())
        .contains(
            "has changed since its step made it", "unfinished: base: its stored 'file' is damaged");
    assertThat(shell.run(CHAIN).status()).isZero();
    assertThat(shell.output("loud", "file")).hasContent("ONE");
  }

  @Test
  void mendingAStepRedoesTheReadersThatNeverCheckedIt() throws IOException {
    shell.run(CHAIN);
    rot("base", "two\n");
    editManifest("loud", json -> json.remove("seal"));
    shell.run(CHAIN, "--redo", "base");
    assertThat(shell.results().steps().ran()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{}", "null", "[]", "{\"outputs\": {\"file\": null}}"})
  void aDamagedManifestCostsOnlyItsStep(String content) throws IOException {
    shell.run(CHAIN);
    Files.writeString(
        shell.store().folder(shell.steps().get("base").key()).resolve(Store.MANIFEST), content);
    assertThat(shell.command("status").out()).contains("2 waiting");
    assertThat(shell.command("gc").status()).isZero();
    assertThat(shell.run(CHAIN).status()).isZero();
    assertThat(shell.results().steps()).isEqualTo(new Results.Steps(1, 1, 0, 0));
  }

  @Test
  void aWarningIsKeptWithItsResultAndReported() throws IOException {
    shell =
        new Shell(
            folder,
            Toys.catalogue(
                Toys.task(
                    Declaration.of("fret", 1, "Warns."),
                    call -> call.monitor().warn("Too <few>."))));
    shell.run("steps: {a: {task: fret}}");
    assertThat(shell.run("steps: {a: {task: fret}}").err())
        .contains("warning: a: Too <few>.", "1 reused");
    assertThat(shell.report("report.html")).contains("a: Too &lt;few&gt;.");
    assertThat(shell.results().warnings())
        .containsExactly(new Results.Warning("Too <few>.", List.of("a")));
  }

  @Test
  void tablesOfAnEarlierRunAreNamedAndKept() {
    assertThat(shell.run(CHAIN).err()).doesNotContain("warning");
    assertThat(shell.run(CHAIN.replace("{t:", "{u:")).err())
        .contains("tables of an earlier run: t.");
    assertThat(shell.report("report.html")).contains("tables of an earlier run: t.");
    assertThat(shell.report("t.md")).contains("Size");
  }

  @Test
  void anEditToAScriptThatAnOutsideParserNamesRedoesItsTrees() throws IOException {
    shell.file("trees", "(S (W a))\n");
    shell.file(
        "parser.yaml",
        "{trees: brackets, parse: [sh, %s]}".formatted(Program.quote(folder.resolve("parse.sh"))));
    for (String label : List.of("OLD", "NEW")) {
      shell.file("parse.sh", "sed 's/.*/(%s (W &))/'".formatted(label));
      shell.run(
          """
          steps:
            mine: {task: train-parser, type: outside, definition: parser.yaml, treebank: trees}
            parsed: {task: parse, model: $mine.model, text: trees}
          """);
      assertThat(shell.output("parsed", "trees")).content().contains(label);
    }
  }
}
