package org.espalier.workflows.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.espalier.testkit.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Gives the tutorial's commands, in their order. */
class TutorialIT {
  private static final String PROMPT = "    espalier ";

  @TempDir Path folder;

  @Test
  void everyCommandSucceeds() throws Exception {
    Program program =
        new Program(
            folder,
            Map.of("HOME", folder.toString(), "ESPALIER_CORPORA", Shared.corpus("").toString()));
    GermanEnglish.write(program.file("raw.de", "Anna hat das Buch gekauft.\n").getParent());
    StringBuilder printed = new StringBuilder();
    for (String line : Files.readAllLines(Build.home().resolve("docs/tutorial.md"))) {
      if (line.startsWith(PROMPT)) {
        printed.append(program.start(line.substring(PROMPT.length()).split(" ")).exits(0));
      }
    }
    assertThat(printed)
        .contains(
            "Targeted self-training reorders better",
            "Anna has bought the book.",
            "would be deleted");
  }
}
