package org.espalier.parse.lexical;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import org.espalier.parse.lexical.Distribution.Kind;

/**
 * The trained model as one thread searches with it, and the rough estimates that guide the search.
 */
final class Heuristics {
  private static final Field[] SIDE_OF_HEAD = {Field.LABEL, Field.HEAD_CHILD, Field.SIDE};
  private static final int[] NO_NEEDS = {0};
  private static final double RAREST_TAG = 1e-4;
  private static final double RAREST_NEEDS = 1e-3;

  private final Conditioning model;
  private final Interpolation estimates;
  private final GenerativeProcess process;
  private final Long2DoubleOpenHashMap priors = new Long2DoubleOpenHashMap();
  private final Long2ObjectOpenHashMap<int[]> needs = new Long2ObjectOpenHashMap<>();

  Heuristics(Conditioning model, Labels labels, ProbabilityTable table) {
    this.model = model;
    this.estimates = new Interpolation(table);
    this.process = new GenerativeProcess(model, labels, estimates);
  }

  GenerativeProcess process() {
    return process;
  }

  /** About log P(head tag | label), which a phrase pays only when it is attached. */
  double prior(State state) {
    int label = state.get(Field.LABEL);
    int tag = state.get(Field.TAG);
    long key = (long) label << 32 | tag;
    double prior = priors.getOrDefault(key, 1);
    if (prior > 0) {
      double most = RAREST_TAG;
      for (GenerativeProcess.Role role : GenerativeProcess.Role.values()) {
        State child = model.blank().set(Field.CHILD, GenerativeProcess.marked(label, role));
        most = Math.max(most, estimates.frequency(model.of(Kind.TAG), child, tag));
      }
      prior = StrictMath.log(most);
      priors.put(key, prior);
    }
    return prior;
  }

  /** The sets of complements to try on a frame's side: none, and those that are not rare there. */
  int[] possibleNeeds(State frame) {
    if (!process.hasComplements()) {
      return NO_NEEDS;
    }
    Distribution ofNeeds = model.of(Kind.NEEDS);
    return needs.computeIfAbsent(
        frame.key(SIDE_OF_HEAD),
        key ->
            Complements.FRAMES
                .intStream()
                .filter(one -> one == 0 || estimates.frequency(ofNeeds, frame, one) > RAREST_NEEDS)
                .toArray());
  }
}
