package org.espalier.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.espalier.api.InputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest extends ReaderFixture {
  private static final String CLEAN = "Ünal 😀 said\n\n日本 語\n";
  private static final List<String> LINES = CLEAN.lines().toList();

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "UTF-32BE, true"
  })
  void marksLineEndsAndCompressionChangeNothing(Charset encoding, boolean marked)
      throws IOException {
    for (String end : List.of("\n", "\r\n", "\r", "\r\r\n")) {
      for (String text : List.of(CLEAN, CLEAN.strip())) {
        byte[] bytes = ((marked ? "\uFEFF" : "") + text.replace("\n", end)).getBytes(encoding);
        assertThat(Text.lines(file(bytes)).toList()).isEqualTo(LINES);
        assertThat(Text.lines(file(gzip(bytes))).toList()).isEqualTo(LINES);
      }
    }
  }

  @Test
  void anEmptyFileHasNoLineEvenWithAMark() {
    assertThat(Text.lines(file("")).toList()).isEmpty();
    assertThat(Text.lines(file("\uFEFF")).toList()).isEmpty();
    assertThat(Text.lines(file("\uFEFF\n")).toList()).containsExactly("");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void charactersAndLinesMaySpanBuffers(String end) {
    List<String> lines =
        new Random(1).ints(40, 0, 30_000).mapToObj(size -> "a" + "語😀".repeat(size)).toList();
    assertThat(Text.lines(file(String.join(end, lines))).toList().equals(lines)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS, 私 は 学生 です 。",
    "Shift_JIS, 京都 の 寺 は 室町 時代 に 建て られ た もの が 多い と 言わ れ て いる 。",
    "EUC-JP, 私 は 学生 です 。",
    "EUC-JP, 京都 の 寺 は 室町 時代 に 建て られ た もの が 多い と 言わ れ て いる 。",
    "GB18030, 我 是 学生 。",
    "GB18030, 我们 今天 在 北京 的 一个 大学 里 学习 中国 的 历史 和 文化 。",
    "EUC-KR, 나는 학생 입니다 .",
    "windows-1252, café",
    "windows-1252, “ It ’s naïve ” she said of the café on the corner of the street"
  })
  void legacyEncodingsAreNamedAndReadOnRequest(Charset encoding, String line) {
    InputFile file = file(("ascii\n" + line + "\n").getBytes(encoding));
    assertRefused(
        () -> Text.lines(file), "in:2: This is not UTF-8", "--encoding " + encoding.name());
    assertThat(Text.lines(new InputFile(file.path(), "in", Optional.of(encoding))).toList())
        .containsExactly("ascii", line);
  }

  @Test
  void theEncodingOptionLeavesUnicodeFilesAlone() {
    assertThat(
            Text.lines(
                    new InputFile(file(CLEAN).path(), "in", Optional.of(Charset.forName("EUC-JP"))))
                .toList())
        .isEqualTo(LINES);
  }

  @Test
  void unmarkedUtf16IsNamedAndReadOnRequest() {
    InputFile file = file("one\ntwo\n".getBytes(StandardCharsets.UTF_16LE));
    assertRefused(() -> Text.lines(file), "in:1:", "--encoding UTF-16LE");
    assertThat(
            Text.lines(new InputFile(file.path(), "in", Optional.of(StandardCharsets.UTF_16LE)))
                .toList())
        .containsExactly("one", "two");
  }

  @Test
  void filesThatAreCutShortAreRefused() throws IOException {
    byte[] bytes = CLEAN.getBytes(UTF_8);
    assertRefused(
        () -> Text.lines(file(Arrays.copyOf(bytes, bytes.length - 2))), "in:3: This is not UTF-8");
    byte[] packed = gzip(bytes);
    for (int length = 2; length < packed.length; length++) {
      InputFile cut = file(Arrays.copyOf(packed, length));
      assertRefused(() -> Text.lines(cut), "gzip data is cut short");
    }
  }

  @Test
  void onlyLineFeedsEndLinesAndOnlySpacesAndTabsSeparate() {
    assertThat(
            Text.words(file("a\rb c\u2028d\u0085e\n \ta  b\u00a0c \u3000 \u2009\t\n \n")).toList())
        .containsExactly(
            List.of("a\rb", "c\u2028d\u0085e"),
            List.of("a", "b\u00a0c", "\u3000", "\u2009"),
            List.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "( a ( b ) )",
        "( ( a ) )",
        "# 1 hit",
        "(a) first",
        "1 ( one )",
        "<s> [X] ||| & <unk>",
        "1\tone"
      })
  void textThatResemblesMarkupIsText(String line) {
    assertThat(Text.words(file(line + "\n")).toList()).containsExactly(Text.split(line));
  }

  @Test
  void theLineLengthLimitIsExact() {
    String longest = "a".repeat(Limits.LINE_LENGTH);
    assertThat(Text.lines(file(longest + "\r\n" + longest)).count()).isEqualTo(2);
    assertRefused(() -> Text.lines(file("a\n" + longest + "a\n")), "in:2:", "line-length limit");
    assertRefused(() -> Text.lines(file(longest + longest)), "in:1:", "line-length limit");
  }

  @Test
  void parallelFilesMustBeEquallyLong() {
    assertThatThrownBy(
            () ->
                Text.words(bench.input("en", "\na\n"))
                    .zip(Text.words(bench.input("ja", "a\n")), List::of))
        .hasMessageStartingWith("en has 2 sentences, but ja has 1.");
  }

  @Test
  void numbersAreRoundedExactly() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      double value = random.nextInt() / Math.pow(10, random.nextInt(12));
      int decimals = random.nextInt(10);
      assertThat(new BigDecimal(Text.number(value, decimals)))
          .isEqualByComparingTo(new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN));
    }
  }

  @Test
  void aStrayZeroByteIsNotTakenForUtf16() {
    assertRefused(
        () -> Text.lines(file("one\nthe second line\0 of text\n")),
        "in:2: This line holds a zero byte");
  }

  @Test
  void caseAndNumbersIgnoreTheLocale() {
    assertThat(Text.lowerCase("TITLE İzmir")).isEqualTo("title izmir");
    assertThat(
            DoubleStream.of(1234.5, 1e-9, -1e-9, 100, 2.0 / 3)
                .mapToObj(value -> Text.number(value, 3)))
        .containsExactly("1234.5", "0", "0", "100", "0.667");
  }
}
