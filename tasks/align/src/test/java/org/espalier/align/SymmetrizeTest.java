package org.espalier.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Random;
import org.espalier.api.InputException;
import org.espalier.corpus.Alignment;
import org.espalier.testkit.Bench;
import org.espalier.testkit.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetrizeTest {
  @TempDir Path folder;

  private String symmetrize(String method, Path forward, Path reverse) {
    return Bench.text(
        new Bench(folder)
            .run("symmetrize", "method", method, "forward", forward, "reverse", reverse)
            .output("links"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"intersect", "union", "grow-diag", "grow-diag-final", "grow-diag-final-and"})
  void equalsFastAlign(String method) {
    for (String corpus : new String[] {"alignment/kftt.", "alignment/tanaka500."}) {
      assertThat(
              symmetrize(
                  method,
                  Shared.reference(corpus + "forward"),
                  Shared.reference(corpus + "reverse")))
          .isEqualTo(Bench.text(Shared.reference(corpus + method)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "intersect, 0-0",
    "union, 0-0 0-3 1-1 2-1 5-5",
    "idg, 0-0 1-1 2-1",
    "grow-diag, 0-0 1-1 2-1",
    "grow-diag-final, 0-0 0-3 1-1 2-1 5-5",
    "grow-diag-final-and, 0-0 1-1 2-1 5-5"
  })
  void workedExampleAfterAnEmptyLine(String method, String links) {
    Bench bench = new Bench(folder);
    assertThat(
            symmetrize(
                method, bench.file("f", "\n0-0 1-1 0-3\n"), bench.file("r", "\n0-0 2-1 5-5\n")))
        .isEqualTo("\n" + links + "\n");
  }

  @Test
  void refusesFilesOfDifferentLengths() {
    Bench bench = new Bench(folder);
    assertThatThrownBy(
            () -> symmetrize("union", bench.file("f", "0-0\n0-0\n"), bench.file("r", "0-0\n")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has 2 sentences");
  }

  @Test
  void idgEqualsItsDefinition() {
    Random random = new Random(1);
    int unlikeSweeps = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Alignment.Builder forward = new Alignment.Builder();
      Alignment.Builder reverse = new Alignment.Builder();
      for (int word = 0; word < 6; word++) {
        forward.add(random.nextInt(6), word);
        reverse.add(word, random.nextInt(6));
      }
      Directions pair = new Directions(forward.build(), reverse.build());
      assertThat(pair.idg()).isEqualTo(naiveIdg(pair));
      unlikeSweeps += pair.idg().equals(pair.growDiag()) ? 0 : 1;
    }
    assertThat(unlikeSweeps).isPositive();
  }

  private static Alignment naiveIdg(Directions pair) {
    Alignment union = pair.union();
    Alignment.Builder taken = new Alignment.Builder();
    Alignment start = pair.intersection();
    for (int link = 0; link < start.size(); link++) {
      taken.add(start.source(link), start.target(link));
    }
    int link = 0;
    while (link < union.size()) {
      if (isCandidate(taken.build(), union.source(link), union.target(link))) {
        taken.add(union.source(link), union.target(link));
        link = 0;
      } else {
        link++;
      }
    }
    return taken.build();
  }

  private static boolean isCandidate(Alignment taken, int source, int target) {
    boolean neighbour = false;
    boolean sourceLinked = false;
    boolean targetLinked = false;
    for (int link = 0; link < taken.size(); link++) {
      neighbour |=
          Math.abs(taken.source(link) - source) <= 1 && Math.abs(taken.target(link) - target) <= 1;
      sourceLinked |= taken.source(link) == source;
      targetLinked |= taken.target(link) == target;
    }
    return neighbour && !(sourceLinked && targetLinked);
  }
}
