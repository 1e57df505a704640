package org.espalier.corpus.internal;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.InputException;
import org.espalier.api.Parameter;
import org.espalier.corpus.Vocabulary;

/** The task {@code split}. */
public final class SplitTask extends SubsetTask {
  private static final Parameter<Integer> DEV_SIZE = size("dev");
  private static final Parameter<Integer> TEST_SIZE = size("test");

  private static Parameter<Integer> size(String part) {
    return Parameter.whole(
            part + "-size",
            "Sentences in " + part + "; with docs, whole documents until there are so many.",
            0,
            Integer.MAX_VALUE)
        .orElse(1000);
  }

  @Override
  public Declaration declaration() {
    return declare(
        "split",
        2,
        "Splits a corpus at random into train, dev and test, and writes one of them.",
        Part.PARAMETER,
        DEV_SIZE,
        TEST_SIZE,
        Parameter.SEED);
  }

  @Override
  BitSet choose(int sentences, Call call) {
    Vocabulary names = new Vocabulary();
    int[] documents =
        Column.DOCS
            .find(call)
            .map(docs -> docs.map(names::add).toList().stream().mapToInt(Integer::intValue))
            .orElseGet(() -> IntStream.range(0, sentences))
            .toArray();
    int[] sizes = new int[IntStream.of(documents).max().orElse(-1) + 1];
    IntStream.of(documents).forEach(document -> sizes[document]++);

    Part[] parts = new Part[sizes.length];
    int testLeft = call.get(TEST_SIZE);
    int devLeft = call.get(DEV_SIZE);
    boolean trains = false;
    for (int document : SampleTask.shuffled(sizes.length, call)) {
      if (testLeft > 0) {
        parts[document] = Part.TEST;
        testLeft -= sizes[document];
      } else if (devLeft > 0) {
        parts[document] = Part.DEV;
        devLeft -= sizes[document];
      } else {
        parts[document] = Part.TRAIN;
        trains = true;
      }
    }
    if (!trains) {
      throw InputException.in(
          call.get(Column.SOURCE.input()).name(),
          "Of " + sentences + " sentences, none is left for train.",
          "Lower dev-size and test-size.");
    }
    Part wanted = call.get(Part.PARAMETER);
    BitSet kept = new BitSet();
    IntStream.range(0, sentences).filter(at -> parts[documents[at]] == wanted).forEach(kept::set);
    return kept;
  }
}
