package org.espalier.workflows.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.espalier.api.Catalogue;
import org.espalier.testkit.Shared;
import org.espalier.workflows.internal.report.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Catches a change that makes a parser, the aligner or a decoder worse on real data. */
class AccuracyIT {
  /** About one point under each score. */
  private static final Map<String, Double> FLOORS =
      Map.ofEntries(
          Map.entry("arc-eager Score", 72.5),
          Map.entry("mst Score", 72.0),
          Map.entry("pcfg Score", 79.0),
          Map.entry("pcfg-la Score", 78.0),
          Map.entry("charniak Score", 79.8),
          Map.entry("collins Score", 79.3),
          Map.entry("Precision", 65.0),
          Map.entry("Recall", 39.6),
          Map.entry("phrase BLEU", 24.6),
          Map.entry("forest BLEU", 25.3),
          Map.entry("string-to-tree BLEU", 23.4));

  @Test
  void everyScoreReachesItsFloor(@TempDir Path folder) throws IOException {
    Shell shell = new Shell(folder, Catalogue.load());
    Path spec = Build.home().resolve("workflows/src/test/resources/accuracy/spec.yaml");
    Shell.Exit exit = shell.run(spec, "--corpora", Shared.corpus(""), "--offline");
    assertThat(exit.status()).as(exit.err()).isZero();

    Map<String, Double> scores = new TreeMap<>();
    for (Results.Filled table : shell.results().tables()) {
      for (Results.Row row : table.rows()) {
        String part = String.join(" ", row.axes().values());
        row.cells()
            .forEach(
                (column, cell) ->
                    scores.put((part + " " + column).strip(), requireNonNull(cell.value())));
      }
    }
    assertThat(scores).containsOnlyKeys(FLOORS.keySet());
    assertThat(scores)
        .allSatisfy((name, score) -> assertThat(score).as(name).isGreaterThan(FLOORS.get(name)));
  }
}
