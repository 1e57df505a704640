package org.espalier.translate.phrase;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.espalier.translate.internal.storage.IntFile;
import org.espalier.translate.internal.storage.ModelContent;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.internal.storage.Section;

/** Lays out a {@link PhraseTable}, from source phrases in order of rising hash. */
final class TableWriter {
  /** A look-up scans one block, which ends with the phrase that takes it past this size. */
  private static final int BLOCK_BYTES = 1024;

  private static final int LONGEST_NUMBER = 5;

  /** A target phrase, with the costs of {@link PhrasePair}'s scores. */
  private record Entry(int[] words, char[] costs) {
    int total() {
      return costs[0] + costs[1] + costs[2] + costs[3];
    }
  }

  private static final Comparator<Entry> BEST_FIRST = Comparator.comparingInt(Entry::total);

  private final int scores;
  private final int translations;
  private final IntFile firstHashes;
  private final IntFile blockStarts;
  private final IntFile blocks;
  private final List<Entry> entries = new ArrayList<>();
  private ByteBuffer block = ByteBuffer.allocate(4 * BLOCK_BYTES);
  private long pairs;
  private int longest;

  /** It keeps so many translations of each phrase. */
  TableWriter(boolean orientations, int translations, Scratch scratch) {
    scores = orientations ? PhrasePair.ALL_SCORES : PhrasePair.TRANSLATION_SCORES;
    this.translations = translations;
    firstHashes = new IntFile(scratch);
    blockStarts = new IntFile(scratch);
    blocks = new IntFile(scratch);
    blockStarts.addLong(0);
  }

  /** Adds a translation of the source phrase that {@link #endPhrase} will name. */
  void addTranslation(int[] words, char[] costs) {
    entries.add(new Entry(words, costs));
    if (entries.size() / 2 > translations) {
      keepBest();
    }
  }

  private void keepBest() {
    entries.sort(BEST_FIRST);
    if (entries.size() > translations) {
      entries.subList(translations, entries.size()).clear();
    }
  }

  /** Writes a source phrase with the best of its translations. */
  void endPhrase(long hash, int[] words) {
    if (entries.size() > 1) {
      keepBest();
    }
    int start = begin(hash, 0).putInt((int) hash).putInt(0).position();
    putPhrase(words);
    for (Entry entry : entries) {
      makeRoom(0);
      putPhrase(entry.words());
      for (int score = 0; score < scores; score++) {
        block.putChar(entry.costs()[score]);
      }
    }
    block.putInt(start - Integer.BYTES, block.position() - start);
    count(entries.size(), words.length);
    entries.clear();
  }

  /**
   * Copies whole source phrases of another table, with their translations. The hash is the first's.
   */
  void copy(long hash, ByteBuffer phrases) {
    begin(hash, phrases.remaining()).put(phrases);
  }

  /** Tallies so many pairs, whose longest source phrase has so many words. */
  void count(long added, int words) {
    pairs += added;
    longest = Math.max(longest, words);
  }

  long pairs() {
    return pairs;
  }

  private ByteBuffer begin(long hash, int bytes) {
    if (block.position() >= BLOCK_BYTES) {
      endBlock();
    }
    if (block.position() == 0) {
      firstHashes.addLong(hash);
    }
    return makeRoom(bytes);
  }

  /** Leaves room for so many bytes, and for any one phrase with its scores. */
  private ByteBuffer makeRoom(int bytes) {
    if (block.remaining() < bytes + 2 * LONGEST_NUMBER * PhrasePair.LONGEST) {
      block = ByteBuffer.allocate(2 * block.capacity() + bytes).put(block.flip());
    }
    return block;
  }

  private void putPhrase(int[] words) {
    block.put((byte) words.length);
    for (int word : words) {
      int rest = word;
      for (; rest >= 0x80; rest >>>= 7) {
        block.put((byte) (rest | 0x80));
      }
      block.put((byte) rest);
    }
  }

  /** A block is filled up to a whole number of ints. */
  private void endBlock() {
    int[] ints = new int[(block.position() + Integer.BYTES - 1) / Integer.BYTES];
    ByteBuffer.wrap(block.putInt(0).array()).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(ints);
    blocks.add(ints, 0, ints.length);
    blockStarts.addLong(blocks.size());
    block.clear();
  }

  ModelContent finish(PhraseTable.Words words) {
    if (block.position() > 0) {
      endBlock();
    }
    Section fields = Section.of((int) pairs, (int) (pairs >>> Integer.SIZE), longest, scores);
    List<Section> sections = new ArrayList<>(List.of(fields, firstHashes, blockStarts, blocks));
    sections.addAll(words.source());
    sections.addAll(words.target());
    sections.add(words.jumpWeights());
    return new ModelContent(PhraseTable.KIND, PhraseTable.FORMAT, sections);
  }
}
