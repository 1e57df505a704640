package org.espalier.translate.internal.shared;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.espalier.corpus.AlignedPair;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Text;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.storage.IntFile;
import org.espalier.translate.internal.storage.Records;
import org.espalier.translate.internal.storage.Scratch;

/** Aligned sentence pairs on disk, with their words numbered. Once filled, any thread may read. */
public final class Bitext implements AutoCloseable {
  /**
   * The numbers of a pair's words, and its links.
   *
   * @param tree the numbers of the source tree's nodes; empty without a tree
   */
  public record Pair(int[] source, int[] target, Alignment links, int[] tree) {}

  // A record is these lengths, the words of both sides, the tree, and then the links.
  private static final int SOURCE_LENGTH = 0;
  private static final int TARGET_LENGTH = 1;
  private static final int TREE_LENGTH = 2;
  private static final int WORDS = 3;

  public final Vocabulary sourceWords = new Vocabulary();
  public final Vocabulary targetWords = new Vocabulary();

  private final IntFile pairs;
  private final LongArrayList starts = LongArrayList.of(0);
  private final IntArrayList record = new IntArrayList();

  /** Keeps its file in a folder. */
  public Bitext(Path scratch) {
    pairs = new IntFile(new Scratch(scratch));
  }

  public void add(AlignedPair pair, int... tree) {
    record.clear();
    record.add(pair.source().size());
    record.add(pair.target().size());
    record.add(tree.length);
    addWords(pair.source(), sourceWords);
    addWords(pair.target(), targetWords);
    record.addElements(record.size(), tree);
    for (int link = 0; link < pair.links().size(); link++) {
      record.add(pair.links().source(link) << Short.SIZE | pair.links().target(link));
    }
    pairs.addRecord(record);
    starts.add(pairs.size());
  }

  private void addWords(List<String> sentence, Vocabulary vocabulary) {
    for (String word : sentence) {
      record.add(vocabulary.add(Text.unbroken(word)));
    }
  }

  public int size() {
    return starts.size() - 1;
  }

  /** A pair, by the order in which it was added. */
  public Pair get(int index) {
    Records records = pairs.records(starts.getLong(index), starts.getLong(index + 1));
    records.next();
    return pair(records);
  }

  public void forEach(Consumer<Pair> action) {
    for (Records records = pairs.records(); records.next(); ) {
      action.accept(pair(records));
    }
  }

  private static Pair pair(Records fields) {
    int target = WORDS + fields.get(SOURCE_LENGTH);
    int tree = target + fields.get(TARGET_LENGTH);
    Alignment.Builder links = new Alignment.Builder();
    for (int at = tree + fields.get(TREE_LENGTH); at < fields.length(); at++) {
      links.add(fields.get(at) >>> Short.SIZE, fields.get(at) & 0xffff);
    }
    return new Pair(
        fields.toArray(WORDS, fields.get(SOURCE_LENGTH)),
        fields.toArray(target, fields.get(TARGET_LENGTH)),
        links.build(),
        fields.toArray(tree, fields.get(TREE_LENGTH)));
  }

  /** Forgets the pairs, and frees their disk space. */
  @Override
  public void close() {
    pairs.close();
    starts.size(1);
  }
}
