package org.espalier.evaluate.internal.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HolmTest {
  @Test
  void aWorkedExample() {
    // In order: 0.005 x 4, 0.01 x 3, 0.03 x 2, which fails, and 0.04, which may not pass after it.
    assertThat(Holm.correct(0.005, List.of(0.01, 0.04, 0.03), 4)).isEqualTo(new Holm(0.02, 0.0125));
    assertThat(Holm.correct(0.01, List.of(0.005, 0.04, 0.03), 4))
        .isEqualTo(new Holm(0.03, 0.05 / 3));
    assertThat(Holm.correct(0.03, List.of(0.005, 0.04, 0.01), 4)).isEqualTo(new Holm(0.06, 0.025));
    assertThat(Holm.correct(0.04, List.of(0.005, 0.03, 0.01), 4)).isEqualTo(new Holm(0.06, 0.025));
  }

  @Test
  void missingTestsCountAsFailed() {
    assertThat(Holm.correct(0.02, List.of(), 3)).isEqualTo(new Holm(0.06, 0.05 / 3));
  }
}
