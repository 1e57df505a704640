package org.espalier.translate.phrase;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Source;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.Text;
import org.espalier.translate.internal.shared.PhraseHash;
import org.espalier.translate.internal.storage.Combined;
import org.espalier.translate.internal.storage.MappedInts;
import org.espalier.translate.internal.storage.MappedModel;
import org.espalier.translate.internal.storage.MappedVocabulary;
import org.espalier.translate.internal.storage.RecordSorter;
import org.espalier.translate.internal.storage.Records;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.internal.storage.Section;
import org.jspecify.annotations.Nullable;

/**
 * Phrase pairs with their scores and reordering models. Any thread may read it.
 *
 * <p>The table is mapped from its file. Source phrases lie in small blocks, in order of their hash.
 * Each is the low half of its hash, its length in bytes, its words, and then its translations.
 */
public final class PhraseTable {
  static final String KIND = "phrase-table";
  static final int FORMAT = 2;

  /** The bytes of an entry before its words. */
  private static final int ENTRY_HEAD = 2 * Integer.BYTES;

  /** The sections that depend on the vocabularies alone. */
  record Words(List<Section> source, List<Section> target, Section jumpWeights) {
    static Words of(List<String> source, List<String> target, Section jumpWeights) {
      return new Words(
          MappedVocabulary.sections(source), MappedVocabulary.sections(target), jumpWeights);
    }
  }

  private final long size;
  private final int longest;
  private final int scores;
  private final MappedInts firstHashes;
  private final MappedInts blockStarts;
  private final MappedInts blocks;
  private final MappedVocabulary sourceWords;
  private final MappedVocabulary targetWords;
  private final MappedInts jumpWeights;
  private final @Nullable JumpModel jumps;

  private PhraseTable(MappedModel file) {
    Iterator<MappedInts> sections = file.sections().iterator();
    MappedInts fields = sections.next();
    size = fields.getLong(0);
    longest = fields.get(2);
    scores = fields.get(3);
    firstHashes = sections.next();
    blockStarts = sections.next();
    blocks = sections.next();
    sourceWords = new MappedVocabulary(sections);
    targetWords = new MappedVocabulary(sections);
    jumpWeights = sections.next();
    jumps = jumpWeights.size() == 0 ? null : new JumpModel(sourceWords, targetWords, jumpWeights);
  }

  /**
   * Opens a table at once. A damaged part of it throws an {@link InputException} when that part is
   * first read. A table that is gzipped or of format 1 is first copied, through the scratch folder.
   */
  public static PhraseTable load(InputFile file, Path scratch) throws IOException {
    if (!ModelReader.isModel(file)) {
      throw InputException.in(
          file.name(),
          "Expected a phrase table, but found a file that is no Espalier model.",
          "Give one from extract-phrases, or convert Moses text with import-table.");
    }
    return new PhraseTable(
        MappedModel.formatOf(file, KIND) == 1
            ? FirstPhraseFormat.convert(file, scratch)
            : MappedModel.open(file, KIND, FORMAT, scratch));
  }

  /** The number of phrase pairs. */
  public long size() {
    return size;
  }

  /** The translations of a phrase, by falling product of their four translation scores. */
  public List<PhrasePair> find(List<String> source) {
    ByteBuffer entry = entry(source, PhraseHash.of(source));
    return entry == null ? List.of() : pairs(entry);
  }

  /** The bytes of a source phrase and its translations. */
  private @Nullable ByteBuffer entry(List<String> source, long hash) {
    int low = 0;
    int high = blocks();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (firstHashes.getLong(middle) <= hash) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    if (low > 0) {
      ByteBuffer block = block(low - 1);
      for (int start = 0; hasEntry(block, start); start = endOfEntry(block, start)) {
        if (block.getInt(start) == (int) hash
            && phrase(block.position(start + ENTRY_HEAD), sourceWords).equals(source)) {
          return block.position(start).limit(endOfEntry(block, start));
        }
      }
    }
    return null;
  }

  /** Visits all pairs, those of one source phrase together. */
  public void forEach(Consumer<PhrasePair> action) {
    for (int index = 0; index < blocks(); index++) {
      ByteBuffer block = block(index);
      for (int start = 0; hasEntry(block, start); start = endOfEntry(block, start)) {
        pairs(block.slice(start, endOfEntry(block, start) - start)).forEach(action);
      }
    }
  }

  /**
   * Writes a table of just the phrases that occur in some sentences, which translates them exactly
   * as this one does. Returns its number of pairs.
   */
  public long filter(List<Source<List<String>>> texts, Path table, Path scratch)
      throws IOException {
    try (Scratch files = new Scratch(scratch)) {
      Records wanted = new Combined(phrasesOf(texts, files), Records::length, (one, same) -> {});
      TableWriter out = new TableWriter(hasOrientations(), Integer.MAX_VALUE, files);
      while (wanted.next()) {
        List<String> source =
            Arrays.stream(wanted.toArray(2, wanted.length() - 3))
                .mapToObj(sourceWords::get)
                .toList();
        ByteBuffer entry = entry(source, wanted.getLong(0));
        if (entry != null) {
          out.count(pairs(entry.duplicate()).size(), longest);
          out.copy(wanted.getLong(0), entry);
        }
      }
      out.count(0, longest);
      out.finish(new Words(sourceWords.sections(), targetWords.sections(), jumpWeights))
          .write(table);
      return out.pairs();
    }
  }

  /** Each phrase of known words that is short enough, in order: its hash, its words, and an end. */
  private Records phrasesOf(List<Source<List<String>>> texts, Scratch scratch) {
    RecordSorter sorter = new RecordSorter(RecordSorter.WHOLE_RECORD, scratch);
    IntArrayList record = new IntArrayList();
    Consumer<List<String>> add =
        sentence -> {
          List<String> words = sentence.stream().map(Text::unbroken).toList();
          int[] numbers = words.stream().mapToInt(sourceWords::find).toArray();
          for (int start = 0; start < numbers.length; start++) {
            int last = Math.min(numbers.length, start + longest);
            for (int end = start + 1; end <= last && numbers[end - 1] >= 0; end++) {
              record.clear();
              Records.addLong(record, PhraseHash.of(words.subList(start, end)));
              record.addElements(record.size(), numbers, start, end - start);
              record.add(-1);
              sorter.add(record);
            }
          }
        };
    texts.forEach(text -> text.forEach(add));
    return sorter.sorted();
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

  private int blocks() {
    return (int) (firstHashes.size() / 2);
  }

  private ByteBuffer block(int index) {
    long start = blockStarts.getLong(index);
    return blocks.bytes(start, (int) (blockStarts.getLong(index + 1L) - start));
  }

  /** A block may end in a few bytes of padding. */
  private static boolean hasEntry(ByteBuffer block, int start) {
    return start + ENTRY_HEAD < block.limit();
  }

  private static int endOfEntry(ByteBuffer block, int start) {
    return start + ENTRY_HEAD + block.getInt(start + Integer.BYTES);
  }

  /** Reads one entry, from the buffer's position to its limit. */
  private List<PhrasePair> pairs(ByteBuffer block) {
    List<String> source = phrase(block.position(block.position() + ENTRY_HEAD), sourceWords);
    List<PhrasePair> pairs = new ArrayList<>();
    while (block.hasRemaining()) {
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
  private static List<String> phrase(ByteBuffer block, MappedVocabulary spellings) {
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
