package org.espalier.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.espalier.api.Call;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Source;

/** The lines of raw text that a task answers one by one, from a file or as they arrive. */
public final class RawLines {
  private static final int LONGEST_BATCH = 256;

  /** A line, and its number from 1. */
  public record Line(String text, long number) {}

  private RawLines() {}

  public static Source<Line> of(InputFile file) {
    return Text.lines(file).mapIndexed((text, index) -> new Line(text, index + 1));
  }

  /** Throws an {@link InputException} if the file is a treebank. */
  public static InputFile requireText(InputFile file) {
    if (Format.of(file) != Format.TEXT) {
      throw InputException.in(
          file.name(),
          "Expected raw text, but found " + Format.of(file).description() + ".",
          "Give a sentence to a line.");
    }
    return file;
  }

  /**
   * Like {@link Call#eachSentence}. Of a stream, it answers what has come before it waits for more.
   */
  public static <O> void each(
      Call call, Input input, Supplier<Function<Line, O>> work, Consumer<O> sink)
      throws IOException {
    InputFile file = call.get(input);
    if (call.streams().isEmpty()) {
      call.eachSentence(of(requireText(file)), work, sink);
      return;
    }
    InputStream in = new BufferedInputStream(call.streams().get().in());
    ThreadLocal<Function<Line, O>> session = ThreadLocal.withInitial(work);
    List<Line> batch = new ArrayList<>();
    long number = 0;
    for (boolean more = true; more; ) {
      Optional<String> line = next(in, file, ++number);
      more = line.isPresent();
      if (more) {
        batch.add(new Line(line.get(), number));
      }
      if (!more || in.available() == 0 || batch.size() == LONGEST_BATCH) {
        call.workers().map(batch.size(), at -> session.get().apply(batch.get(at))).forEach(sink);
        batch.clear();
      }
    }
  }

  private static Optional<String> next(InputStream in, InputFile file, long number)
      throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    int read = in.read();
    if (read < 0) {
      return Optional.empty();
    }
    for (; read >= 0 && read != '\n'; read = in.read()) {
      line.write(read);
      if (read == 0) {
        throw notText(file, number);
      }
      if (line.size() > Limits.LINE_LENGTH) {
        throw InputException.at(
            file.name(),
            number,
            "This line is past the line-length limit of " + Limits.LINE_LENGTH + " bytes.",
            "Put one sentence on a line.");
      }
    }
    try {
      String text =
          file.encoding()
              .orElse(UTF_8)
              .newDecoder()
              .decode(ByteBuffer.wrap(line.toByteArray()))
              .toString();
      return Optional.of(text.replaceFirst("^\uFEFF", ""));
    } catch (CharacterCodingException e) {
      throw notText(file, number);
    }
  }

  private static InputException notText(InputFile file, long number) {
    return InputException.at(
        file.name(),
        number,
        "This is not " + file.encoding().orElse(UTF_8).name() + " text.",
        "Name its encoding with --encoding. Give compressed text or UTF-16 as a file.");
  }
}
