package org.espalier.workflows.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.espalier.api.Catalogue;
import org.espalier.api.Task;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.espalier.workflows.internal.manual.Entry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaskCommandTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder, Toys.catalogue());
  }

  @Test
  void aTaskReadsStandardInputAndWritesStandardOutput() {
    assertThat(shell.piping("ı and i\n", "shout", "--source", "-"))
        .isEqualTo(new Shell.Exit(0, "I AND I\n", "size 7, mean 1.00\n"));
  }

  @Test
  void argumentsStayText() {
    String file = "@" + shell.file("arguments", "expanded");
    assertThat(shell.command("write", "--text", file).out()).isEqualTo(file);
    assertThat(shell.command("write", "--text", "${sys:user.home}").out())
        .isEqualTo("${sys:user.home}");
  }

  @Test
  void anOutputNamedGzIsGzipped() throws IOException {
    Path out = folder.resolve("出力 file.gz");
    shell.command("write", "--text", "abc", "--out", out);
    try (InputStream content = new GZIPInputStream(Files.newInputStream(out))) {
      assertThat(content).hasContent("abc");
    }
  }

  @Test
  void badInputGivesOneMessageAndLeavesTheOutputAsItWas() {
    Path out = shell.file("out", "precious");
    Shell.Exit exit =
        shell.command("shout", "--source", shell.file("in", "good\nbad\n"), "--out", out);
    assertThat(exit).isEqualTo(new Shell.Exit(2, "", "error: A bad line. Remove it.\n"));
    assertThat(out).hasContent("precious");
    assertThat(shell.command("shout", "--source", out, "--out", out).err())
        .contains("also an input");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          wirte                             | Did you mean 'write'?
          write --tims 2                    | Did you mean '--times'?
          write --times many                | a whole number from 1
          write --threads 0                 | no valid value for 'threads'
          write --out no/such/folder        | Its folder is missing
          shout                             | needs 'source'
          shout --source no-such-file       | no such file
          evaluate                          | needs 'metric'
          run no-such-spec.yaml             | no such file
          status                            | has no runs
          """)
  void badUsageIsExplained(String command, String expected) {
    Shell.Exit exit = shell.command((Object[]) command.split(" "));
    assertThat(exit.status()).isEqualTo(2);
    assertThat(exit.err()).contains(expected).hasLineCount(1);
  }

  @Test
  void scoresComeAsJson() throws IOException {
    Shell.Exit exit =
        shell.command(
            "evaluate",
            "--metric",
            "reordering",
            "--system",
            shell.file("s", "0 1 3 4 2\n"),
            "--reference",
            shell.file("r", "0 1 2 3 4\n"),
            "--json");
    JsonNode scores = Json.parse(exit.out());
    assertThat(scores.get("score").doubleValue()).isEqualTo(0.5);
    assertThat(scores.get("signature").asText()).contains("reordering");
  }

  @Test
  void everyCommandHasHelpThatNamesAllItsArguments() {
    assertThat(shell.command().out()).contains("run", "train-parser").doesNotContain("${");
    for (Task task : Catalogue.load().tasks()) {
      Shell.Exit help = shell.command(task.declaration().name(), "--help");
      assertThat(help.status()).isZero();
      assertThat(help.out())
          .contains(
              Entry.all(task).stream()
                  .filter(Entry::isArgument)
                  .map(entry -> "--" + entry.field().name())
                  .toList());
    }
  }

  @Test
  void everyCommandHasAGroupAndAnExampleWithItsOwnFlags() {
    assertThat(shell.command("--help").out()).contains("Other commands\n  shout ");
    String help = new Shell(folder, Catalogue.load()).command("--help").out();
    assertThat(help).contains("\nTrain and use parsers\n").doesNotContain("Other commands");
    for (MatchResult command :
        Pattern.compile("(?m)^  ([a-z][-a-z]*)  ").matcher(help).results().toList()) {
      String[] parts =
          shell
              .command(command.group(1), "--help")
              .out()
              .split("Example:\n  espalier " + command.group(1), -1);
      assertThat(parts).as(command.group(1)).hasSize(2);
      Pattern.compile(" (--[-a-z]+)")
          .matcher(parts[1])
          .results()
          .forEach(
              flag ->
                  assertThat(parts[0])
                      .as(command.group(1))
                      .containsPattern(flag.group(1) + "[=,\\[ ]"));
    }
  }
}
