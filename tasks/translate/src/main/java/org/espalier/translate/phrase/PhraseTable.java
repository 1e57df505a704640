package org.espalier.translate.phrase;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import java.util.zip.ZipException;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.corpus.ModelReader;
import org.espalier.translate.internal.shared.Side;
import org.jspecify.annotations.Nullable;

/**
 * Phrase pairs with their scores and reordering models. Any thread may read it.
 *
 * <p>The file is a small model that holds the words and an index, then blocks of pairs in order of
 * their source's hash, then the model's length. Blocks are mapped, and checked against their own
 * checksums when they are read, so that neither loading time nor heap grows with them.
 */
public final class PhraseTable {
  static final String KIND = "phrase-table";
  static final int FORMAT = 1;

  /** A buffer holds under 2 GB. Windows overlap, so that each block lies wholly in one. */
  private static final int WINDOW_BITS = 30;

  private final long size;
  private final int longest;
  private final int scores;
  private final List<String> sourceWords;
  private final List<String> targetWords;
  private final long[] firstHashes;
  private final long[] offsets;
  private final int[] checksums;
  private final @Nullable JumpModel jumps;
  private final List<ByteBuffer> windows = new ArrayList<>();
  private final Supplier<InputException> damaged;

  private PhraseTable(ModelReader in, FileChannel file, long head) throws IOException {
    in.formatVersion(FORMAT);
    size = in.readLong();
    longest = in.readInt();
    scores = in.readInt();
    sourceWords = in.readStrings();
    targetWords = in.readStrings();
    firstHashes = in.readLongs();
    offsets = in.readLongs();
    checksums = in.readInts();
    jumps = in.readBoolean() ? JumpModel.read(in, sourceWords, targetWords) : null;
    damaged = in::damaged;
    long bytes = offsets[checksums.length];
    if (head + bytes + Long.BYTES != file.size()) {
      throw in.damaged();
    }
    for (long from = 0; from < bytes; from += 1L << WINDOW_BITS) {
      long length = Math.min(bytes - from, Integer.MAX_VALUE);
      windows.add(file.map(FileChannel.MapMode.READ_ONLY, head + from, length));
    }
  }

  /** Opens a table. One that is gzipped is first unpacked into the scratch folder. */
  public static PhraseTable load(InputFile file, Path scratch) throws IOException {
    if (!ModelReader.isModel(file)) {
      throw InputException.in(
          file.name(),
          "Expected a phrase table, but found a file that is no Espalier model.",
          "Give one from extract-phrases, or convert Moses text with import-table.");
    }
    InputFile plain = unpacked(file, scratch);
    try (FileChannel channel = FileChannel.open(plain.path())) {
      ByteBuffer end = ByteBuffer.allocate(Long.BYTES);
      channel.read(end, channel.size() - Long.BYTES);
      // Any other model, or a table that is cut short, is read whole, to say what is wrong with it.
      long head = end.getLong(0) > 0 ? end.getLong(0) : Long.MAX_VALUE;
      try (ModelReader in = new ModelReader(plain, KIND, head)) {
        return new PhraseTable(in, channel, head);
      }
    }
  }

  private static InputFile unpacked(InputFile file, Path scratch) throws IOException {
    try (InputStream stored = Files.newInputStream(file.path());
        InputStream content = file.open()) {
      content.mark(1);
      if (stored.read() == content.read()) {
        return file;
      }
      content.reset();
      Path copy = Files.createTempFile(scratch, "table", null);
      Files.copy(content, copy, StandardCopyOption.REPLACE_EXISTING);
      return new InputFile(copy, file.name(), file.encoding());
    } catch (EOFException | ZipException e) {
      throw InputException.in(
          file.name(), "The gzipped table is cut short or damaged.", "Copy it again.");
    }
  }

  /** The number of phrase pairs. */
  public long size() {
    return size;
  }

  /** The translations of a phrase, by falling product of their four translation scores. */
  public List<PhrasePair> find(List<String> source) {
    long hash = Side.hash(source);
    int found = Arrays.binarySearch(firstHashes, hash);
    int index = found >= 0 ? found : -found - 2;
    if (index >= 0) {
      ByteBuffer block = block(index);
      while (block.hasRemaining()) {
        boolean likely = block.getInt() == (int) hash;
        int end = endOfPhrase(block);
        if (likely && phrase(block, sourceWords).equals(source)) {
          return translations(List.copyOf(source), block, end);
        }
        block.position(end);
      }
    }
    return List.of();
  }

  /** Visits all pairs, those of one source phrase together. */
  public void forEach(Consumer<PhrasePair> action) {
    for (int index = 0; index < checksums.length; index++) {
      ByteBuffer block = block(index);
      while (block.hasRemaining()) {
        block.getInt();
        int end = endOfPhrase(block);
        translations(phrase(block, sourceWords), block, end).forEach(action);
      }
    }
  }

  /** Words in the longest source phrase. */
  int longest() {
    return longest;
  }

  boolean hasOrientations() {
    return scores == PhrasePair.ALL_SCORES;
  }

  @Nullable JumpModel jumps() {
    return jumps;
  }

  private ByteBuffer block(int index) {
    long offset = offsets[index];
    ByteBuffer block =
        windows
            .get((int) (offset >> WINDOW_BITS))
            .slice((int) (offset & ((1 << WINDOW_BITS) - 1)), (int) (offsets[index + 1] - offset));
    if (checksum(block) != checksums[index]) {
      throw damaged.get();
    }
    return block.rewind();
  }

  static int checksum(ByteBuffer bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    return (int) checksum.getValue();
  }

  private static int endOfPhrase(ByteBuffer block) {
    int length = block.getInt();
    return block.position() + length;
  }

  private List<PhrasePair> translations(List<String> source, ByteBuffer block, int end) {
    List<PhrasePair> pairs = new ArrayList<>();
    while (block.position() < end) {
      List<String> target = phrase(block, targetWords);
      float[] values = new float[scores];
      for (int score = 0; score < scores; score++) {
        values[score] = Cost.logProbability(block.getChar());
      }
      pairs.add(new PhrasePair(source, target, values));
    }
    return pairs;
  }

  /** A length, and each word's number in seven bits to a byte. */
  private static List<String> phrase(ByteBuffer block, List<String> spellings) {
    String[] words = new String[block.get()];
    for (int at = 0; at < words.length; at++) {
      int word = 0;
      for (int shift = 0, part = -1; part < 0; shift += 7) {
        part = block.get();
        word |= (part & 0x7f) << shift;
      }
      words[at] = spellings.get(word);
    }
    return List.of(words);
  }
}
