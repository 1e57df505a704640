package org.espalier.translate.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.GZIPOutputStream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.Vocabulary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappedModelTest {
  private static final String KIND = "example";

  @TempDir Path folder;

  private Path write(int format, int[]... sections) throws IOException {
    Path file = folder.resolve("model");
    new ModelContent(KIND, format, Stream.of(sections).map(Section::of).toList()).write(file);
    return file;
  }

  private MappedModel open(Path file) throws IOException {
    return MappedModel.open(InputFile.of(file), KIND, 2, folder);
  }

  private MappedModel open(byte[] bytes) throws IOException {
    return open(Files.write(Files.createTempFile(folder, "copy", null), bytes));
  }

  private static Object[] content(MappedModel model) {
    return model.sections().stream().map(Section::toArray).toArray();
  }

  @Test
  void givesBackItsSectionsPlainOrGzipped() throws IOException {
    int[][] sections = {{}, {7}, new Random(1).ints(2L * MappedInts.BLOCK).toArray(), {1, 2, 3}};
    Path file = write(2, sections);
    assertThat(content(open(file))).isEqualTo(sections);
    Path packed = folder.resolve("packed");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(file, out);
    }
    assertThat(content(open(packed))).isEqualTo(sections);
    assertThat(folder.toFile().list()).hasSize(2);
    byte[] gzip = Files.readAllBytes(packed);
    for (int length : new int[] {15, 40, gzip.length / 2, gzip.length - 1}) {
      assertThatThrownBy(() -> open(Arrays.copyOf(gzip, length)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("cut short or damaged");
    }
  }

  @Test
  void damageIsFoundWhenItsBlockIsFirstRead() throws IOException {
    int[] values = new Random(2).ints(3L * MappedInts.BLOCK).toArray();
    byte[] bytes = Files.readAllBytes(write(2, values));
    bytes[bytes.length / 2] ^= 1;
    MappedInts section = open(bytes).sections().get(0);
    assertThat(section.get(5)).isEqualTo(values[5]);
    assertThat(section.get(values.length - 1)).isEqualTo(values[values.length - 1]);
    assertThatThrownBy(() -> section.get(MappedInts.BLOCK))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut short or damaged");
  }

  @Test
  void noChangedByteGivesAWrongValueAndEveryOtherLengthIsRefused() throws IOException {
    int[][] sections = {{1, 2, 3}, {4}};
    byte[] bytes = Files.readAllBytes(write(2, sections));
    for (int at = 0; at < bytes.length; at++) {
      byte[] flipped = bytes.clone();
      flipped[at] ^= (byte) (1 << at % 8);
      try {
        assertThat(content(open(flipped))).isEqualTo(sections);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(at < 9 ? "no Espalier model" : "damaged");
      }
      byte[] cut = Arrays.copyOf(bytes, at);
      assertThatThrownBy(() -> open(cut)).isInstanceOf(InputException.class);
    }
    assertThatThrownBy(() -> open(Arrays.copyOf(bytes, bytes.length + 1)))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aNewerFormatOrAnotherKindIsNamed() throws IOException {
    Path file = write(3, new int[] {1});
    assertThatThrownBy(() -> open(file)).hasMessageContaining("but found format 3");
    assertThatThrownBy(() -> MappedModel.open(InputFile.of(file), "other", 3, folder))
        .hasMessageContaining("found one of kind 'example'");
    // A reader that checks the whole file first, as that of format 1 does, gets as far as this.
    try (ModelReader in = new ModelReader(InputFile.of(file), KIND)) {
      assertThatThrownBy(() -> in.formatVersion(1)).hasMessageContaining("but found format 3");
    }
  }

  @Test
  void anOpenModelOutlivesItsFileBeingWrittenAgain() throws IOException {
    int[] values = new Random(3).ints(10_000).toArray();
    Path file = write(2, values);
    MappedModel model = open(file);
    model.save(file);
    assertThat(content(open(file))).containsExactly(values);
    write(2, new int[] {1});
    assertThat(content(model)).containsExactly(values);
  }

  /** The file is sparse, so it takes almost no space. */
  @Test
  void readsPastTheLimitOfOneBuffer() throws IOException {
    long size = (3L << 28) + MappedInts.BLOCK;
    long[] marked = {(1L << 28) - 1, 1L << 28, (1L << 29) + 5, size - 1};
    try (FileChannel file =
        FileChannel.open(
            folder.resolve("large"),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.SPARSE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE)) {
      for (long index : marked) {
        long block = index / MappedInts.BLOCK;
        ByteBuffer bytes = ByteBuffer.allocate(4 * MappedInts.BLOCK).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(4 * (int) (index % MappedInts.BLOCK), (int) index);
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.array());
        file.write(bytes, 4 * block * MappedInts.BLOCK);
        file.write(bytes.clear().putInt((int) checksum.getValue()).flip(), 4 * (size + block));
      }
      MappedInts section = new MappedInts(file, 0, size, () -> new InputException("Bad.", ""));
      for (long index : marked) {
        assertThat(section.get(index)).isEqualTo((int) index);
      }
      ByteBuffer across = section.bytes(marked[0], 2).order(ByteOrder.LITTLE_ENDIAN);
      assertThat(new long[] {across.getInt(), across.getInt()})
          .containsExactly(marked[0], marked[1]);
    }
  }

  @Test
  void aVocabularyFindsItsStringsAndNoOthers() throws IOException {
    // "Aa" and "BB" have the same hash.
    List<String> strings = List.of("", "Aa", "a", "a\0", "猫", "𠮷野家", "BB", "\uffff\uffff\uffff");
    MappedModel model = new ModelContent(KIND, 2, MappedVocabulary.sections(strings)).map();
    MappedVocabulary vocabulary = new MappedVocabulary(model.sections().iterator());
    assertThat(vocabulary.strings()).isEqualTo(strings);
    assertThat(strings).allMatch(string -> vocabulary.find(string) == strings.indexOf(string));
    assertThat(List.of("C#", "\0", "b"))
        .allMatch(other -> vocabulary.find(other) == Vocabulary.UNKNOWN);
  }
}
