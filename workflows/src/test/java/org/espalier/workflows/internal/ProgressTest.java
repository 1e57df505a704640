package org.espalier.workflows.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void estimatesNothingFromTheFirstFewUnits() {
    Progress progress = new Progress(message -> {}, changed -> {});
    progress.begin("aligning", 1000);
    progress.advance(9);
    assertThat(progress.describe()).isEqualTo("aligning");
    progress.advance(391);
    assertThat(progress.describe()).startsWith("aligning 40%, ").endsWith(" left");
  }
}
