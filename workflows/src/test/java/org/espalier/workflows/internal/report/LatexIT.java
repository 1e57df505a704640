package org.espalier.workflows.internal.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.espalier.api.Subprocess;
import org.espalier.workflows.internal.Shell;
import org.espalier.workflows.internal.Toys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatexIT {
  @Test
  void aTableCompilesWithPdflatex(@TempDir Path folder) throws IOException {
    Shell shell = new Shell(folder, Toys.catalogue());
    String everyCharacter =
        IntStream.range(0xa1, 0x2300)
            .filter(Character::isDefined)
            .filter(point -> point < 0x400 || point > 0x2010)
            .filter(point -> !Character.isSpaceChar(point))
            .mapToObj(Character::toString)
            .collect(joining(" "));
    assertThat(
            shell
                .run(
                    ReportTest.STYLED
                        + "  all: {title: '"
                        + everyCharacter
                        + "', columns: {Text: x}}\n")
                .status())
        .isZero();
    shell.file(
        "paper.tex",
        """
        \\documentclass{article}
        \\usepackage{booktabs}
        \\begin{document}
        \\listoftables Table \\ref{tab:t}. \\input{out/t} \\input{out/all}
        \\end{document}
        """);
    Path log = folder.resolve("pdflatex.txt");
    for (int pass = 0; pass < 2; pass++) {
      Subprocess.run(
          new ProcessBuilder("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper")
              .directory(folder.toFile()),
          log,
          Duration.ofMinutes(2));
    }
    assertThat(folder.resolve("paper.pdf")).isNotEmptyFile();
    assertThat(Files.readString(folder.resolve("paper.log"), ISO_8859_1))
        .doesNotContain("undefined", "Missing character");
  }
}
