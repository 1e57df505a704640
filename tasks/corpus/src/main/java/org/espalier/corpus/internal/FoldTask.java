package org.espalier.corpus.internal;

import java.util.BitSet;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.InputException;
import org.espalier.api.Parameter;

/** The task {@code fold}. */
public final class FoldTask extends SubsetTask {
  private static final int MOST_FOLDS = 1000;
  private static final Parameter<Integer> FOLDS =
      Parameter.whole("folds", "Runs of sentences to cut the corpus into.", 2, MOST_FOLDS)
          .orElse(10);
  private static final Parameter<Integer> FOLD =
      Parameter.whole("fold", "The one to keep, from 1.", 1, MOST_FOLDS);
  private static final Parameter<Boolean> REST = Parameter.flag("rest", "Keep all but that one.");

  @Override
  public Declaration declaration() {
    return declare(
        "fold",
        2,
        "Keeps one fold of a cross-validation, or the rest. Neighbours stay together, as documents should.",
        FOLDS,
        FOLD,
        REST);
  }

  @Override
  BitSet choose(int sentences, Call call) {
    int folds = call.get(FOLDS);
    long fold = call.get(FOLD);
    if (fold > folds) {
      throw new InputException(
          "There is no fold " + fold + " among " + folds + ".", "Lower 'fold', or raise 'folds'.");
    }
    BitSet kept = new BitSet();
    kept.set((int) ((fold - 1) * sentences / folds), (int) (fold * sentences / folds));
    if (call.get(REST)) {
      kept.flip(0, sentences);
    }
    return kept;
  }
}
