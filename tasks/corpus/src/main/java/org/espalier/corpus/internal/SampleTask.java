package org.espalier.corpus.internal;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Parameter;

/** The task {@code sample}. */
public final class SampleTask extends SubsetTask {
  private static final Parameter<Integer> SIZE =
      Parameter.whole(
          "size", "Sentences to keep; all, if there are no more.", 0, Integer.MAX_VALUE);
  private static final Parameter<Boolean> FIRST =
      Parameter.flag("first", "Take the first sentences, not random ones.");
  private static final Parameter<Integer> SKIP =
      Parameter.whole(
              "skip",
              "Pass over the sample of this size, and take the next sentences.",
              0,
              Integer.MAX_VALUE)
          .orElse(0);

  @Override
  public Declaration declaration() {
    return declare(
        "sample",
        2,
        "Keeps a number of sentences. With one seed, a larger sample holds each smaller one.",
        SIZE,
        FIRST,
        SKIP,
        Parameter.SEED);
  }

  @Override
  BitSet choose(int sentences, Call call) {
    IntStream order =
        call.get(FIRST) ? IntStream.range(0, sentences) : IntStream.of(shuffled(sentences, call));
    BitSet kept = new BitSet();
    order.skip(call.get(SKIP)).limit(call.get(SIZE)).forEach(kept::set);
    if (kept.cardinality() < call.get(SIZE)) {
      call.get(Column.SOURCE.input())
          .warn(
              "The sample has "
                  + kept.cardinality()
                  + " sentences, not the "
                  + call.get(SIZE)
                  + " asked for: there are "
                  + sentences
                  + (call.get(SKIP) > 0 ? ", and skip is " + call.get(SKIP) + "." : " in all."));
    }
    return kept;
  }

  /** The numbers below a count, in the order that the seed gives. */
  static int[] shuffled(int count, Call call) {
    return IntArrays.shuffle(
        IntStream.range(0, count).toArray(), new Random(call.get(Parameter.SEED)));
  }
}
