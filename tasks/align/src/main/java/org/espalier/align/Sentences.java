package org.espalier.align;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.espalier.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Sentences of word numbers. Given a file, they are mapped from it and take no heap but an index.
 */
final class Sentences {
  /** What one mapping can hold. */
  private static final int MOST_WORDS = Integer.MAX_VALUE / Integer.BYTES;

  private static final int BUFFERED_WORDS = 1 << 16;

  private final @Nullable Path file;
  private final IntArrayList starts = IntArrayList.of(0);
  private final IntArrayList unwritten = new IntArrayList();
  private IntBuffer words = IntBuffer.allocate(0);

  Sentences(@Nullable Path file) {
    this.file = file;
  }

  void add(int[] sentence) {
    if (starts.topInt() > MOST_WORDS - sentence.length) {
      throw new InputException(
          "A side of the bitext has more than " + MOST_WORDS + " words.", "Align it in parts.");
    }
    starts.add(starts.topInt() + sentence.length);
    unwritten.addElements(unwritten.size(), sentence);
    if (file != null && unwritten.size() >= BUFFERED_WORDS) {
      write(file);
    }
  }

  private void write(Path path) {
    ByteBuffer bytes = ByteBuffer.allocate(unwritten.size() * Integer.BYTES);
    bytes.order(ByteOrder.nativeOrder()).asIntBuffer().put(unwritten.toIntArray());
    unwritten.clear();
    try {
      Files.write(path, bytes.array(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Lets any thread {@link #get} the sentences that were added so far. */
  void finish() {
    if (file == null) {
      words = IntBuffer.wrap(unwritten.elements());
      return;
    }
    write(file);
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      words = bytes.order(ByteOrder.nativeOrder()).asIntBuffer();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int size() {
    return starts.size() - 1;
  }

  int length(int sentence) {
    return starts.getInt(sentence + 1) - starts.getInt(sentence);
  }

  int[] get(int sentence) {
    int[] copy = new int[length(sentence)];
    copy(sentence, copy);
    return copy;
  }

  /** Fills the start of an array with a sentence, and gives its length. */
  int copy(int sentence, int[] into) {
    int length = length(sentence);
    words.get(starts.getInt(sentence), into, 0, length);
    return length;
  }
}
