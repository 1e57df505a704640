package org.espalier.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.testkit.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
  private static final String TEXT = "größer 猫\n".repeat(2000);

  @TempDir Path folder;

  private static byte[] packed(String compression, byte[] content) throws IOException {
    if (compression.equals("zip")) {
      return zip(content, "data/text", "__MACOSX/data/._text");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(compression, bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(byte[] content, String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : names) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(content);
      }
    }
    return bytes.toByteArray();
  }

  private List<String> lines(byte[] content) {
    return Text.lines(InputFile.of(new Bench(folder).file("in", content))).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bzip2", "xz", "zstd", "zip"})
  void aWholeFileIsReadAndACutOneRefused(String compression) throws IOException {
    byte[] bytes = packed(compression, TEXT.getBytes(UTF_8));
    assertThat(lines(bytes)).isEqualTo(TEXT.lines().toList());
    assertThatThrownBy(() -> lines(Arrays.copyOf(bytes, bytes.length - 12)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut short or damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bzip2", "xz", "zstd"})
  void joinedFilesAreReadToTheEnd(String compression) throws IOException {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.write(packed(compression, "a\n".getBytes(UTF_8)));
    both.write(packed(compression, "b\n".getBytes(UTF_8)));
    assertThat(lines(both.toByteArray())).containsExactly("a", "b");
  }

  @Test
  void anArchiveOfSeveralFilesIsNoText() {
    assertThatThrownBy(() -> lines(zip(new byte[] {'a'}, "de", "en")))
        .hasMessageContainingAll("holds 2 files", "unpack");
  }

  @Test
  void nothingUnpacksWithoutLimit() throws IOException {
    byte[] lines = ("a".repeat(1023) + "\n").repeat(80_000).getBytes(UTF_8);
    InputFile bomb = InputFile.of(new Bench(folder).file("bomb", packed("zstd", lines)));
    assertThatThrownBy(() -> Text.lines(bomb).count()).hasMessageContaining("unpacking limit");
  }
}
