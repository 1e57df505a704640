package org.espalier.translate.internal.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @Test
  void logarithmsAgreeWithTheLibrarys() {
    new Random(1)
        .doubles(10_000, -200, 200)
        .forEach(power -> assertThat(Logs.ln(Math.exp(power))).isCloseTo(power, within(1e-12)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1.234567", "7.", ".1", "1e-05", "+3", "0.12345678901234567890"})
  void decimalsAgreeWithTheLibrarys(String text) {
    assertThat(Decimals.parse(text)).isEqualTo(Double.parseDouble(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", ".", "1.2.3", "1,5", "one"})
  void otherTextIsNoNumber(String text) {
    assertThat(Decimals.parse(text)).isNaN();
  }

  @Test
  void ranksAreStableAndOrderNegativeNumbers() {
    assertThat(Ranks.rising(new float[] {2, -1, 0, -3, 2, -1})).containsExactly(3, 1, 5, 2, 0, 4);
  }
}
