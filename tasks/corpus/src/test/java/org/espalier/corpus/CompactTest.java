package org.espalier.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.espalier.api.Cursor;
import org.espalier.api.InputFile;
import org.espalier.api.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compact files, and reading a part of a file as a shard does. */
class CompactTest extends ReaderFixture {
  private static final int RECORDS = 5;

  /** Each record holds its number, in place of the at sign. */
  private enum Kind {
    FORESTS(
        "#forest 語@\n0 N 0 1 0\n1 ROOT 0 1 0 0\n\n",
        file -> Forests.read(file).map(Forests::format)),
    TREES("(ROOT (N w@))\n", file -> Trees.read(file).map(Trees::format)),
    BRACKET_LISTS(
        "-1\t(ROOT (N w@))\n-2\t(ROOT (V w@))\n\n", file -> Trees.lists(file).map(Trees::format)),
    CONLLU_LISTS(
        "# rank = 1\n# score = 0\n1\tw@\t_\tN\t_\t_\t0\troot\t_\t_\n2\tx\t_\tN\t_\t_\t1\tdep\t_\t_\n\n"
            + "# rank = 2\n# score = -1\n1\tw@\t_\tV\t_\t_\t0\troot\t_\t_\n2\tx\t_\tN\t_\t_\t1\tdep\t_\t_\n\n",
        file -> Trees.lists(file).map(Trees::format)),
    EMPTY_SENTENCES("# empty = yes\n\n", file -> Trees.read(file).map(Trees::format));

    private final List<String> records;
    private final Function<InputFile, Source<String>> reader;

    Kind(String record, Function<InputFile, Source<String>> reader) {
      records = IntStream.range(0, RECORDS).mapToObj(at -> record.replace("@", "" + at)).toList();
      this.reader = reader;
    }
  }

  private static byte[] compact(List<String> records) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    records.forEach(record -> bytes.writeBytes(Compact.member(record)));
    return bytes.toByteArray();
  }

  private static <T> List<T> part(Source<T> source, int start, int end) {
    List<T> records = new ArrayList<>();
    try (Cursor<T> cursor = source.open(start, end)) {
      for (Optional<T> next = cursor.next(); next.isPresent(); next = cursor.next()) {
        records.add(next.get());
      }
    }
    return records;
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void everyPartIsTheSameAsTextAsCompactAndAsAMixture(Kind kind) throws IOException {
    byte[] text = String.join("", kind.records).getBytes(UTF_8);
    assertThat(new GZIPInputStream(new ByteArrayInputStream(compact(kind.records))).readAllBytes())
        .isEqualTo(text);
    ByteArrayOutputStream mixed = new ByteArrayOutputStream();
    mixed.writeBytes(compact(kind.records.subList(0, 2)));
    mixed.writeBytes(gzip(String.join("", kind.records.subList(2, RECORDS)).getBytes(UTF_8)));
    long linesEach = kind.records.get(0).lines().count();
    for (byte[] bytes : List.of(text, compact(kind.records), mixed.toByteArray())) {
      Source<String> source = kind.reader.apply(file(bytes));
      assertThat(source.count()).isEqualTo(RECORDS);
      for (int start = 0; start <= RECORDS; start++) {
        for (int end = start; end <= RECORDS; end++) {
          assertThat(part(source, start, end)).isEqualTo(kind.records.subList(start, end));
        }
      }
      assertThat(source.faultAt(3, "Bad.", "Mend it."))
          .hasMessageStartingWith("in:" + (3 * linesEach + 1) + ":");
    }
  }

  @Test
  void aPartOfACompactFileIsReadWithoutTheTextBeforeIt() {
    // The start of a file is always read, to tell its format.
    List<String> records = new ArrayList<>();
    IntStream.range(0, 3)
        .forEach(
            at -> records.add("#forest w" + "\n0 N 0 1 0".repeat(20_000) + "\n1 ROOT 0 1 0 0\n\n"));
    records.addAll(Kind.FORESTS.records);
    byte[] bytes = compact(records);
    bytes[compact(records.subList(0, 2)).length + 40] ^= 1;
    Source<String> source = Kind.FORESTS.reader.apply(file(bytes));
    assertThat(source.count()).isEqualTo(3 + RECORDS);
    assertThat(part(source, 3, 3 + RECORDS)).isEqualTo(Kind.FORESTS.records);
    assertThatThrownBy(source::toList).hasMessageStartingWith("in:");
  }

  @Test
  void recordsOutsideAPartAreNeitherParsedNorMapped() {
    List<Long> mapped = new ArrayList<>();
    Source<PhraseTree> trees = Brackets.read(file("(ROOT (N a))\n(ROOT (N b c))\n(ROOT (N d))\n"));
    Source<Boolean> pairs =
        trees
            .zip(Source.of("numbers", List.of(1, 2, 3)), List::of)
            .mapIndexed((pair, index) -> mapped.add(index));
    assertThat(part(pairs, 2, 3)).hasSize(1);
    assertThat(mapped).containsExactly(2L);
  }

  @Test
  void aMalformedRecordIsNamedBeforeTheWrongCountThatItCauses() {
    String word = "1\ta\t_\tN\t_\t_\t0\troot\t_\t_\n";
    assertRefused(
        () -> Conllu.read(file(word + word)).zip(Source.of("two", List.of(1, 2)), List::of),
        "in:2: Expected word number 2");
  }

  @Test
  void aCompactFileThatIsCutShortIsRefused() {
    byte[] bytes = compact(Kind.TREES.records);
    assertRefused(() -> Trees.read(file(Arrays.copyOf(bytes, bytes.length - 10))), "cut short");
  }
}
