package org.espalier.align;

import static org.espalier.align.Direction.JUMPS;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.espalier.api.Workers;

/** The expected counts of one pass over a bitext, from which the next model is estimated. */
final class Counts {
  /**
   * What one sentence pair adds.
   *
   * @param cells the source word and the target word of each likely link, in turn
   * @param links the count of each such link
   */
  record OfPair(IntArrayList cells, DoubleArrayList links, OfSentence source, OfSentence target) {}

  /**
   * What the words of one sentence add.
   *
   * @param nulls for each word, the probability that null emitted it
   * @param jumps for each word, the counts of the jumps away from it; empty under IBM model 1
   */
  record OfSentence(int[] words, float[] nulls, float[] jumps) {}

  /** The parameters of both directions. */
  record Model(Lexicon lexicon, Direction forward, Direction reverse) {}

  private final Int2DoubleOpenHashMap[] links;
  private final OfSide source;
  private final OfSide target;

  /** No counts yet. */
  Counts(Side source, Side target) {
    this.source = new OfSide(source.vocabularySize());
    this.target = new OfSide(target.vocabularySize());
    links = new Int2DoubleOpenHashMap[source.vocabularySize()];
    Arrays.setAll(links, word -> new Int2DoubleOpenHashMap(1));
  }

  /** The model to start from, estimated as if every link were as likely as any other. */
  static Model even(Side source, Side target, Workers workers) {
    Counts counts = new Counts(source, target);

    Arrays.setAll(counts.source.nulls, source::frequency);
    Arrays.setAll(counts.target.nulls, target::frequency);
    return counts.estimate(Cooccurrence.count(source, target, workers));
  }

  void add(OfPair pair) {
    for (int link = 0; link < pair.links().size(); link++) {
      links[pair.cells().getInt(2 * link)].addTo(
          pair.cells().getInt(2 * link + 1), pair.links().getDouble(link));
    }
    source.add(pair.source());
    target.add(pair.target());
  }

  /** Uses up the counts, so that the heap never holds both them and the new lexicon. */
  Model estimate(Workers workers) {
    return estimate(
        workers.map(
            links.length,
            word -> {
              Lexicon.Row row = Lexicon.row(links[word]);
              links[word].clear();
              links[word].trim();
              return row;
            }));
  }

  private Model estimate(List<Lexicon.Row> rows) {
    Lexicon lexicon = new Lexicon(rows, target.nulls.length);
    return new Model(
        lexicon,
        new Direction(lexicon.sourceTotals(), target.nulls, source.jumps),
        new Direction(lexicon.targetTotals(), source.nulls, target.jumps));
  }

  /** The sums of {@link OfSentence} for each word of a language. */
  private static final class OfSide {
    final double[] nulls;
    final double[] jumps;

    OfSide(int words) {
      nulls = new double[words];
      jumps = new double[words * JUMPS];
    }

    void add(OfSentence sentence) {
      int[] words = sentence.words();
      for (int at = 0; at < words.length; at++) {
        nulls[words[at]] += sentence.nulls()[at];
      }
      for (int at = 0; at * JUMPS < sentence.jumps().length; at++) {
        for (int jump = 0; jump < JUMPS; jump++) {
          jumps[words[at] * JUMPS + jump] += sentence.jumps()[at * JUMPS + jump];
        }
      }
    }
  }
}
