package org.espalier.corpus;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Optional;
import java.util.zip.ZipException;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;

/**
 * Reads lines as users bring them. A line ends at LF or CRLF; CR ends lines only in a file without
 * LF. Nothing is ever replaced: bytes that do not decode are an error at their line.
 */
final class LineReader implements Cursor<String> {
  private static final int CHUNK = 1 << 16;

  /** With a byte-order mark and a CR. */
  private static final int LONGEST_RAW_LINE = Limits.LINE_LENGTH + 2;

  private final InputFile file;
  private final InputStream bytes;
  private final CharsetDecoder decoder;
  private final ByteBuffer undecoded = ByteBuffer.allocate(CHUNK).flip();
  private char[] text = new char[2 * CHUNK];
  private int start;
  private int end;
  private boolean exhausted;
  private boolean malformed;
  private char lineEnd = '\n';
  private long line;

  LineReader(InputFile file) {
    this(file, 0, 0);
  }

  /** Starts at an offset in the file, which so many lines come before. */
  LineReader(InputFile file, long offset, long linesBefore) {
    this.file = file;
    line = linesBefore;
    try {
      bytes = offset == 0 ? Compression.open(file) : file.open(offset);
      decoder = Encodings.choose(file, bytes).newDecoder();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  @Override
  public Optional<String> next() {
    try {
      int length = findLineEnd();
      if (start == end || (end - start == 1 && text[start] == '\uFEFF')) {
        return Optional.empty();
      }
      line++;
      int from = start;
      int to = start + length;
      start = Math.min(to + 1, end);
      while (to > from && text[to - 1] == '\r') {
        to--;
      }
      // Joined files have a byte-order mark at the start of any line.
      from += from < to && text[from] == '\uFEFF' ? 1 : 0;
      if (to - from > Limits.LINE_LENGTH) {
        throw tooLong(line);
      }
      return Optional.of(new String(text, from, to - from));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Passes over lines up to and including a blank one, mostly without making strings of them. */
  void skipParagraph() {
    try {
      while (true) {
        int length = findLineEnd();
        if (length > 0 && text[start] > ' ' && text[start] != '\uFEFF') {
          line++;
          start = Math.min(start + length + 1, end);
        } else if (next().map(Text::isBlank).orElse(true)) {
          return;
        }
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Decodes until the next line is whole, and returns its length. */
  private int findLineEnd() throws IOException {
    int length = 0;
    do {
      for (int at = start + length; at < end; at++) {
        if (text[at] == lineEnd) {
          return at - start;
        }
        if (text[at] == 0) {
          throw Encodings.notText(file, line + 1, decoder.charset());
        }
      }
      length = end - start;
    } while (length <= LONGEST_RAW_LINE && fill());
    if (line == 0 && lineEnd == '\n' && new String(text, start, length).contains("\r")) {
      lineEnd = '\r';
      return findLineEnd();
    }
    if (length > LONGEST_RAW_LINE) {
      throw tooLong(line + 1);
    }
    if (malformed) {
      throw Encodings.notText(file, line + 1, decoder.charset());
    }
    return length;
  }

  private InputException tooLong(long number) {
    return InputException.at(
        file.name(),
        number,
        "This line is past the line-length limit of " + Limits.LINE_LENGTH + " characters.",
        "Put one sentence on a line.");
  }

  /** Decodes one more chunk, if there is one. */
  private boolean fill() throws IOException {
    if (exhausted || malformed) {
      return false;
    }
    char[] roomy = end - start + CHUNK > text.length ? new char[2 * text.length] : text;
    System.arraycopy(text, start, roomy, 0, end - start);
    text = roomy;
    end -= start;
    start = 0;
    undecoded.compact();
    int read = bytes.read(undecoded.array(), undecoded.position(), undecoded.remaining());
    exhausted = read < 0;
    undecoded.position(undecoded.position() + Math.max(read, 0)).flip();
    CharBuffer decoded = CharBuffer.wrap(text, end, text.length - end);
    malformed = decoder.decode(undecoded, decoded, exhausted).isError();
    end = decoded.position();
    return true;
  }

  static RuntimeException unreadable(InputFile file, IOException cause) {
    return cause instanceof EOFException || cause instanceof ZipException
        ? Compression.damaged(file, "gzip")
        : new UncheckedIOException(cause);
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() {
    try {
      bytes.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
