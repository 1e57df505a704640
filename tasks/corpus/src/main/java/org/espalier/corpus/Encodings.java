package org.espalier.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;

/** Decides how to decode a text file, and explains why it cannot be decoded. */
final class Encodings {
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final int SURE = 60;
  private static final int UNSURE = 10;
  private static final List<String> COMMON =
      List.of("windows-1252", "Shift_JIS", "EUC-JP", "GB18030", "EUC-KR", "Big5");

  private Encodings() {}

  /** A byte-order mark wins, then valid UTF-8, then the encoding that the user named. */
  static Charset choose(InputFile file, InputStream bytes) throws IOException {
    bytes.mark(4);
    String start = HexFormat.of().formatHex(bytes.readNBytes(4));
    bytes.reset();
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    return file.encoding().isEmpty() || isUtf8(file) ? UTF_8 : file.encoding().get();
  }

  private static boolean isUtf8(InputFile file) throws IOException {
    try (Reader reader = new InputStreamReader(Compression.open(file), UTF_8.newDecoder())) {
      char[] chunk = new char[1 << 14];
      for (int read = reader.read(chunk); read >= 0; read = reader.read(chunk)) {
        for (int at = 0; at < read; at++) {
          // UTF-16 and ISO-2022-JP can be valid UTF-8, but for these.
          if (chunk[at] == 0 || chunk[at] == 0x1b) {
            return false;
          }
        }
      }
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** The error for a line that does not decode, or that holds a zero byte. */
  static InputException notText(InputFile file, long line, Charset tried) throws IOException {
    byte[] sample = linesBeyondAscii(file);
    if (new String(sample, StandardCharsets.ISO_8859_1).startsWith(ModelWriter.MAGIC)) {
      return InputException.in(
          file.name(),
          "Expected text, but found a model.",
          Compression.of(file).isPresent()
              ? "Unpack it: a model can only be gzipped."
              : "Check the order of the files.");
    }
    String read = new String(sample, tried);
    long zeros = read.chars().filter(character -> character == 0).count();
    // Valid text with few zeros is not UTF-16, where ASCII has one for each character.
    if (zeros > 0 && 8 * zeros < read.length() && read.indexOf('\uFFFD') < 0) {
      return InputException.at(
          file.name(),
          line,
          "This line holds a zero byte.",
          "Remove it, or check that this is a text file.");
    }
    Optional<String> likely = guess(sample).filter(name -> !Charset.forName(name).equals(tried));
    return InputException.at(
        file.name(),
        line,
        "This is not " + tried.name() + " text.",
        likely
            .map(
                name ->
                    "It looks like "
                        + name
                        + ": if so, add --encoding "
                        + name
                        + " (in a spec, encoding: "
                        + name
                        + ").")
            .orElse("Name its encoding with --encoding, or check that it is a text file."));
  }

  /** Whole lines that say something about the encoding. */
  private static byte[] linesBeyondAscii(InputFile file) throws IOException {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    boolean telling = false;
    try (InputStream bytes = Compression.open(file)) {
      int next = 0;
      while (next >= 0 && sample.size() < SAMPLE_BYTES) {
        next = bytes.read();
        line.write(next < 0 ? '\n' : next);
        telling |= next == 0 || next > 0x7f;
        if (next < 0 || next == '\n' || line.size() > SAMPLE_BYTES) {
          if (telling) {
            line.writeTo(sample);
          }
          line.reset();
          telling = false;
        }
      }
    }
    return sample.toByteArray();
  }

  private static Optional<String> guess(byte[] sample) {
    int[] zeros = new int[2];
    for (int at = 0; at < sample.length; at++) {
      zeros[at % 2] += sample[at] == 0 ? 1 : 0;
    }
    if (zeros[0] + zeros[1] > 0) {
      return zeros[0] * zeros[1] > 0
              && Math.max(zeros[0], zeros[1]) < 8 * Math.min(zeros[0], zeros[1])
          ? Optional.empty()
          : Optional.of(zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE");
    }
    CharsetMatch[] matches = new CharsetDetector().setText(sample).detectAll();
    return Stream.of(
            detected(matches, SURE), byScript(sample), detected(matches, UNSURE), COMMON.stream())
        .flatMap(names -> names)
        .filter(name -> decodes(sample, name))
        .findFirst();
  }

  private static Stream<String> detected(CharsetMatch[] matches, int confidence) {
    return Stream.of(matches)
        .filter(match -> match.getConfidence() > confidence)
        .map(CharsetMatch::getName)
        .map(name -> name.equals("ISO-8859-1") ? "windows-1252" : name);
  }

  /** The detector needs more than a short sentence. This asks what the sentence would say. */
  private static Stream<String> byScript(byte[] sample) {
    String kana = "(?s).*\\p{IsHiragana}.*";
    return Stream.of(
            Map.entry("Shift_JIS", kana),
            Map.entry("EUC-JP", kana),
            Map.entry("EUC-KR", "(?s)(?=.*[가-힣]{2})[가-힣\\p{ASCII}]*+"),
            Map.entry("GB18030", "(?s).*[，。].*"))
        .filter(sign -> new String(sample, Charset.forName(sign.getKey())).matches(sign.getValue()))
        .map(Map.Entry::getKey);
  }

  private static boolean decodes(byte[] sample, String name) {
    return Charset.isSupported(name)
        && !name.startsWith("UTF")
        && new String(sample, Charset.forName(name)).indexOf('\uFFFD') < 0;
  }
}
