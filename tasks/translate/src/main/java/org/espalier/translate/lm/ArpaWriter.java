package org.espalier.translate.lm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.espalier.translate.internal.storage.MappedModel;

/** Writes ARPA text. It formats bytes itself, because that is most of the time of training. */
final class ArpaWriter {
  /** Numbers have six decimals. */
  static final double UNIT = 1e6;

  private static final int FLUSH_AT = 1 << 16;

  private final LanguageModel model;
  private final OutputStream out;
  private final byte[][] spellings;
  private final ByteBuffer context;
  private final ByteBuffer pending;
  private final byte[] digits = new byte[24];

  private ArpaWriter(LanguageModel model, OutputStream out) {
    this.model = model;
    this.out = out;
    spellings = model.spellings().stream().map(word -> word.getBytes(UTF_8)).toArray(byte[][]::new);
    int longest = Stream.of(spellings).mapToInt(word -> word.length).max().orElseThrow();
    context = ByteBuffer.allocate(model.order() * (longest + 1));
    pending = ByteBuffer.allocate(2 * FLUSH_AT + context.capacity());
  }

  static void write(LanguageModel model, Path path) throws IOException {
    try (OutputStream out = Files.newOutputStream(MappedModel.unlinked(path))) {
      new ArpaWriter(model, out).writeAll();
    }
  }

  private void writeAll() throws IOException {
    text("\\data\\\n");
    for (int length = 1; length <= model.order(); length++) {
      text("ngram " + length + "=" + model.count(length) + "\n");
    }
    for (int length = 1; length <= model.order(); length++) {
      text("\n\\" + length + "-grams:\n");
      extensions(LanguageModel.NO_CONTEXT, length, length < model.order());
    }
    text("\n\\end\\\n");
    flush();
  }

  /** Writes the n-grams that extend a state by so many words. */
  private void extensions(int state, int words, boolean withBackoff) throws IOException {
    int known = context.position();
    for (int ngram = model.first(state); ngram < model.first(state + 1); ngram++) {
      context.put((byte) (state == LanguageModel.NO_CONTEXT ? '\t' : ' '));
      context.put(spellings[model.word(ngram)]);
      if (words > 1) {
        extensions(ngram + 1, words - 1, withBackoff);
      } else {
        line(ngram, withBackoff);
      }
      context.position(known);
    }
  }

  private void line(int ngram, boolean withBackoff) throws IOException {
    number(model.ownLogProbability(ngram));
    pending.put(context.array(), 0, context.position());
    if (withBackoff) {
      pending.put((byte) '\t');
      number(model.backoff(ngram + 1));
    } else if (context.get(context.position() - 1) == '\r') {
      // Otherwise the end of the word would be read as part of the line end.
      pending.put((byte) '\t');
    }
    pending.put((byte) '\n');
    if (pending.position() >= FLUSH_AT) {
      flush();
    }
  }

  private void number(float value) {
    long units = Math.round(value * UNIT);
    int from = digits.length;
    for (long rest = Math.abs(units); rest > 0 || from > digits.length - 8; rest /= 10) {
      digits[--from] = (byte) ('0' + rest % 10);
      if (from == digits.length - 6) {
        digits[--from] = '.';
      }
    }
    if (units < 0) {
      digits[--from] = '-';
    }
    pending.put(digits, from, digits.length - from);
  }

  private void text(String text) {
    pending.put(text.getBytes(UTF_8));
  }

  private void flush() throws IOException {
    out.write(pending.array(), 0, pending.position());
    pending.clear();
  }
}
