package org.espalier.workflows.internal.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.espalier.api.Catalogue;
import org.espalier.api.Measurements;
import org.espalier.workflows.internal.Program;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.report.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTaskTest {
  @TempDir Path folder;

  private Shell shell() {
    return new Shell(folder, Catalogue.load());
  }

  @Test
  void aListKeepsEachArgumentWholeAndNoShellReadsIt() throws IOException {
    Shell.Exit exit =
        shell()
            .run(
                """
                vars: {label: x}
                steps: {a: {task: command, command: [printf, "<%s>", $label, "", "{x}"]}}
                """,
                "--set", "label=two words; $(false) '");
    assertThat(exit.status()).as(exit.err()).isZero();
    assertThat(shell().output("a", "out")).hasContent("<two words; $(false) '><><{x}>");
  }

  @Test
  void filesArriveUnpackedAndANumberIsAScore() throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("in.gz")))) {
      out.write("a\nb\nc\n".getBytes(UTF_8));
    }
    shell()
        .run(
            """
            steps:
              copy: {task: command, command: "cp {1} {second}", files: in.gz}
              lines: {task: command, command: wc -l, stdin: $copy.second}
            tables: {t: {columns: {Lines: $lines.score}}}
            """);
    assertThat(shell().report("t.md")).contains("3.0000");
  }

  @Test
  void aFailureOrAMissingOutputIsNamed() {
    assertThat(
            shell()
                .run("steps: {a: {task: command, command: [sh, -c, 'echo why >&2; exit 3']}}")
                .err())
        .contains("status 3", "why");
    assertThat(shell().run("steps: {a: {task: command, command: 'true {out}'}}").err())
        .contains("without writing the file {out}");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aTimedStepRunsEveryTimeButWhatReadsItsOutputDoesNot() throws IOException {
    shell().file("three", "a\nb\nc\n");
    String spec =
        """
        steps:
          ours: {task: time, command: "{espalier} count --text {1}", files: three, units: three}
          peer: {task: time, command: "cat {1}", files: three}
          after: {task: lowercase, text: $peer.out}
        """;
    shell().run(spec);
    assertThat(shell().command("plan", folder.resolve("spec.yaml")).out())
        .contains("ours: it measures time");
    shell().run(spec);
    assertThat(shell().results().steps()).isEqualTo(new Results.Steps(2, 1, 0, 0));
    Measurements ours = shell().store().measurements(shell().steps().get("ours").key());
    assertThat(ours.score("rate")).isEqualTo(3 / ours.score("cpu"));
    assertThat(shell().output("ours", "out")).content().contains("3");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void diskCountsATemporaryFileWithoutANameButNoInput() throws IOException {
    shell().file("input", "x".repeat(4 << 20));
    shell()
        .file(
            "spill.sh",
            """
        exec 3>spilled 4<"$1"
        rm spilled
        head -c 3145728 /dev/zero >&3
        sleep 1
        exec 3>&-
        head -c 1048576 /dev/zero
        """);
    shell().run("steps: {a: {task: time, command: 'sh {1} {2}', files: [spill.sh, input]}}");
    assertThat(shell().store().measurements(shell().steps().get("a").key()).scores())
        .containsEntry("disk", 3.0)
        .containsEntry("written", 1.0);
  }

  @Test
  void timesAreSummedAndThePeakIsTheLargest() throws IOException {
    shell().file("a", timed(6, 3, 100));
    shell().file("b", timed(4, 1, 300));
    shell().file("c", timed(2, 2, 200));
    shell().run("steps: {both: {task: compare-times, times: [a, b], baseline: c}}");
    assertThat(shell().store().measurements(shell().steps().get("both").key()).scores())
        .containsEntry("cpu", 10.0)
        .containsEntry("megabytes", 300.0)
        .containsEntry("ratio", 5.0)
        .containsEntry("wall-ratio", 2.0)
        .containsEntry("memory-ratio", 1.5);

    shell().file("c", "{}");
    assertThat(shell().run("steps: {a: {task: compare-times, times: a, baseline: c}}").err())
        .contains("holds no times");
  }

  private static String timed(int cpu, int wall, int megabytes) {
    return "{\"scores\": {\"cpu\": %d, \"wall\": %d, \"megabytes\": %d}}"
        .formatted(cpu, wall, megabytes);
  }

  @Test
  void aProgramCannotChangeTheFilesThatItIsGiven() throws IOException {
    Path own = shell().file("own.txt", "mine\n");
    Shell.Exit exit =
        shell()
            .run(
                """
                steps:
                  low: {task: lowercase, text: own.txt}
                  a: {task: command, command: [sh, -c, "echo x >> $$0; echo x >> $$1", "{1}", "{2}"], files: [own.txt, $low.text]}
                """);
    assertThat(exit.status()).as(exit.err()).isZero();
    assertThat(own).hasContent("mine");
    assertThat(shell().output("low", "text")).hasContent("mine");
  }

  @Test
  void aScriptKeepsItsNameItsModeAndItsSurroundings() throws IOException {
    Files.createDirectory(folder.resolve("bin"));
    shell().file("greeting", "hello\n");
    shell()
        .file("bin/real", "#!/bin/sh\nbasename \"$0\"; cat \"$(dirname \"$0\")/../greeting\"\n")
        .toFile()
        .setExecutable(true);
    Files.createSymbolicLink(folder.resolve("bin/tool"), Path.of("real"));
    shell().run("steps: {a: {task: command, command: '{1}', files: bin/tool}}");
    assertThat(shell().output("a", "out")).hasContent("tool\nhello");
  }

  @Test
  void aFileThatAnArgumentNamesIsInTheKey() throws IOException {
    Path script = shell().file("script.sh", "echo 1");
    String spec = "steps: {a: {task: command, command: [sh, -c, 'true; sh %s']}}".formatted(script);
    assertThat(shell().run(spec).err()).contains("List it under 'files'");
    shell().run(spec);
    assertThat(shell().results().steps().reused()).isEqualTo(1);
    shell().file("script.sh", "echo 2");
    assertThat(shell().command("plan", folder.resolve("spec.yaml")).out())
        .contains("script.sh' changed");
    shell().run(spec);
    assertThat(shell().output("a", "out")).hasContent("2");
  }

  @Test
  void aResultIsNotReusedIfANamedFileChangedMeanwhile() throws IOException {
    Path notes = shell().file("notes", "1\n");
    String spec =
        "steps: {a: {task: command, command: [sh, -c, 'echo 2 >> $$0; cat $$0', %s]}}"
            .formatted(notes);
    Shell.Exit exit = shell().run(spec);
    assertThat(exit.status()).isZero();
    assertThat(exit.err()).contains("no later run will reuse");
    shell().file("notes", "1\n");
    shell().run(spec);
    assertThat(shell().results().steps().ran()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @ValueSource(strings = {"", "setsid", "env -i"})
  void aBackgroundChildEndsWithItsStep(String prefix) throws Exception {
    shell()
        .run(
            "steps: {a: {task: command, command: [sh, -c, '%s sleep 1000 & echo $$!; sleep 0.2']}}"
                .formatted(prefix));
    long child = Long.parseLong(Files.readString(shell().output("a", "out")).strip());
    Program.awaitEnd(child);
  }

  @Test
  void aProgramThatIsNotThereIsNamed() {
    assertThat(shell().run("steps: {a: {task: command, command: no-such-program}}").err())
        .contains("'no-such-program' cannot be started");
  }

  @Test
  void whatAProgramWritesBesideItsOutputIsThereForTheNext() throws IOException {
    shell()
        .run(
            """
        steps:
          a: {task: command, command: [sh, -c, 'touch "$$0"; echo index > "$$0.index"', "{out}"]}
          b: {task: command, command: "cat {1}.index", files: $a.out}
        """);
    assertThat(shell().output("b", "out")).hasContent("index");
  }
}
