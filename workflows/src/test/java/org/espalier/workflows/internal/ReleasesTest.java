package org.espalier.workflows.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.espalier.api.Catalogue;
import org.espalier.api.Folders;
import org.espalier.api.Subprocess;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.report.Results;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens what each release stored. A sample in releases/ is the recorded spec with its files, its
 * store and its results. Add one with -Dsample=NAME when a format changes, and never replace one.
 */
class ReleasesTest {
  private static final Path RELEASES = Recorded.RESOURCES.resolve("releases");

  /** For a model made by each of these steps, the flags of a task that reads it. */
  private static final Map<String, String> READERS =
      Map.of(
          "train|retrain|attach|outside|ready-made", "parse --text toy.ptb --model",
          "converter", "convert --trees toy.ptb --converter",
          "lm|binary-lm", "perplexity --text toy.ja --model",
          "reranker", "select --judge reranker --candidates toy.ptb --reranker",
          "phrases", "export-table --table",
          "rules|target-rules", "export-rules --table");

  @TempDir Path folder;

  static List<Path> samples() throws IOException {
    String fresh = System.getProperty("sample");
    if (fresh != null) {
      write(RELEASES.resolve(fresh + ".tar.gz"));
    }
    try (Stream<Path> files = Files.list(RELEASES)) {
      return files.filter(file -> file.toString().endsWith(".tar.gz")).sorted().toList();
    }
  }

  private static void write(Path sample) throws IOException {
    Path folder = Recorded.copy(Files.createTempDirectory("espalier-sample"));
    assertThat(new Shell(folder, Catalogue.load()).run(folder.resolve("spec.yaml")).status())
        .isZero();
    tar("-czf", sample, folder, "--sort=name", "--numeric-owner", ".");
    Folders.delete(folder);
  }

  private static void tar(String mode, Path archive, Path folder, String... more)
      throws IOException {
    List<String> command =
        new ArrayList<>(List.of("tar", mode, archive.toString(), "-C", folder.toString()));
    command.addAll(List.of(more));
    Subprocess.run(
        new ProcessBuilder(command),
        Build.home().resolve("workflows/target/tar.log"),
        Duration.ofMinutes(1));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void itsStoreModelsResultsAndSpecOpen(Path sample) throws IOException {
    tar("-xzf", sample, folder);
    Shell shell = new Shell(folder, Catalogue.load());
    Results stored = shell.results();
    assertThat(shell.command("status").out()).contains("Steps: " + stored.steps().ran() + " done.");
    assertThat(shell.command("report", "--out", folder.resolve("out")).status()).isZero();
    assertThat(shell.results().tables()).isNotEmpty().isEqualTo(stored.tables());

    Set<String> used = new HashSet<>();
    for (Step step : shell.steps().values()) {
      for (String steps : READERS.keySet()) {
        if (step.name().matches(steps)) {
          used.add(steps);
          Stream<Object> command =
              Stream.of(READERS.get(steps).split(" "))
                  .map(word -> word.startsWith("toy.") ? folder.resolve(word) : word);
          Path model = shell.output(step.label(), step.outputs().get(0).name());
          Shell.Exit exit = shell.command(Stream.concat(command, Stream.of(model)).toArray());
          assertThat(exit.status()).as(step.label() + exit.err()).isZero();
          assertThat(exit.out()).isNotBlank();
        }
      }
    }
    assertThat(used).isEqualTo(READERS.keySet());

    Shell.Exit again = shell.run(folder.resolve("spec.yaml"));
    assertThat(again.status()).as(again.err()).isZero();
    assertThat(shell.results().steps().reused()).isPositive();
  }
}
