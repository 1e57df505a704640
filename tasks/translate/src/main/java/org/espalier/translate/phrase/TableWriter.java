package org.espalier.translate.phrase;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import org.espalier.corpus.ModelWriter;
import org.espalier.translate.internal.shared.Side;
import org.jspecify.annotations.Nullable;

/** Writes the file that {@link PhraseTable} describes. */
final class TableWriter implements AutoCloseable {
  private static final int BLOCK_BYTES = 4096;
  private static final int LONGEST_NUMBER = 5;

  /** A target phrase, as a span of its side, with the costs of {@link PhrasePair}'s scores. */
  record Entry(int position, int length, char[] costs) {
    int total() {
      return costs[0] + costs[1] + costs[2] + costs[3];
    }
  }

  private final Side source;
  private final Side target;
  private final int scores;
  private final int translations;
  private final Path blocksFile;
  private final OutputStream blocks;
  private final LongArrayList firstHashes = new LongArrayList();
  private final LongArrayList offsets = LongArrayList.of(0);
  private final IntArrayList checksums = new IntArrayList();
  private ByteBuffer block = ByteBuffer.allocate(2 * BLOCK_BYTES);
  private long pairs;
  private int longest;

  TableWriter(Side source, Side target, boolean msd, int translations, Path scratch)
      throws IOException {
    this.source = source;
    this.target = target;
    this.scores = msd ? PhrasePair.ALL_SCORES : PhrasePair.TRANSLATION_SCORES;
    this.translations = translations;
    blocksFile = Files.createTempFile(scratch, "blocks", null);
    blocks = new BufferedOutputStream(Files.newOutputStream(blocksFile), 1 << 16);
  }

  /** Adds a source phrase with the best of its translations. Hashes must rise. */
  void add(long hash, int position, int length, List<Entry> entries) throws IOException {
    if (entries.size() > 1) {
      entries.sort(Comparator.comparingInt(Entry::total));
    }
    int kept = Math.min(translations, entries.size());
    if (block.position() == 0) {
      firstHashes.add(hash);
    }
    int start = makeRoom().putInt((int) hash).putInt(0).position();
    putPhrase(source, position, length);
    for (int at = 0; at < kept; at++) {
      Entry entry = entries.get(at);
      makeRoom();
      putPhrase(target, entry.position(), entry.length());
      for (int score = 0; score < scores; score++) {
        block.putChar(entry.costs()[score]);
      }
    }
    block.putInt(start - Integer.BYTES, block.position() - start);
    pairs += kept;
    longest = Math.max(longest, length);
    if (block.position() >= BLOCK_BYTES) {
      endBlock();
    }
  }

  /** Leaves room for any one phrase with its scores. */
  private ByteBuffer makeRoom() {
    if (block.remaining() < 2 * LONGEST_NUMBER * PhrasePair.LONGEST) {
      block = ByteBuffer.allocate(2 * block.capacity()).put(block.flip());
    }
    return block;
  }

  private void putPhrase(Side side, int position, int length) {
    block.put((byte) length);
    for (int at = position; at < position + length; at++) {
      int word = side.word(at);
      for (; word >= 0x80; word >>>= 7) {
        block.put((byte) (word | 0x80));
      }
      block.put((byte) word);
    }
  }

  private void endBlock() throws IOException {
    blocks.write(block.array(), 0, block.position());
    offsets.add(offsets.topLong() + block.position());
    checksums.add(PhraseTable.checksum(block.flip()));
    block.clear();
  }

  /** Writes the table, and returns its number of phrase pairs. */
  long finish(Path table, @Nullable JumpModel jumps) throws IOException {
    if (block.position() > 0) {
      endBlock();
    }
    blocks.flush();
    try (ModelWriter out = new ModelWriter(table, PhraseTable.KIND, PhraseTable.FORMAT)) {
      out.writeLong(pairs);
      out.writeInt(longest);
      out.writeInt(scores);
      out.writeStrings(source.vocabulary().strings());
      out.writeStrings(target.vocabulary().strings());
      out.writeLongs(firstHashes.toLongArray());
      out.writeLongs(offsets.toLongArray());
      out.writeInts(checksums.toIntArray());
      out.writeBoolean(jumps != null);
      if (jumps != null) {
        jumps.write(out);
      }
    }
    long head = Files.size(table);
    try (OutputStream out = Files.newOutputStream(table, StandardOpenOption.APPEND)) {
      Files.copy(blocksFile, out);
      out.write(ByteBuffer.allocate(Long.BYTES).putLong(head).array());
    }
    return pairs;
  }

  @Override
  public void close() throws IOException {
    blocks.close();
    Files.delete(blocksFile);
  }
}
