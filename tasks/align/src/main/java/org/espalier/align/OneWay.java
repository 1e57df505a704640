package org.espalier.align;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.espalier.corpus.Alignment;

/** Runs one direction of a model on a sentence pair, and ignores the other. For one thread. */
final class OneWay {
  /** Links that are less likely are not counted, which keeps the lexicon small. */
  private static final double LEAST_COUNTED = 0.01;

  private final Lexicon lexicon;
  private final boolean forward;
  private final Trellis trellis;
  private double[] weights = {};

  /** Forward, the source words are given; otherwise the target words are. */
  OneWay(Counts.Model model, boolean forward) {
    this.lexicon = model.lexicon();
    this.forward = forward;
    trellis = new Trellis(forward ? model.forward() : model.reverse());
  }

  /** Counts each link by its posterior. */
  Counts.OfPair count(int[] source, int[] target, boolean hmm) {
    infer(source, target, hmm);
    IntArrayList cells = new IntArrayList();
    DoubleArrayList links = new DoubleArrayList();
    for (int from = 0; from < source.length; from++) {
      for (int to = 0; to < target.length; to++) {
        double posterior = forward ? trellis.posterior(from, to) : trellis.posterior(to, from);
        if (posterior > LEAST_COUNTED) {
          cells.add(source[from]);
          cells.add(target[to]);
          links.add(posterior);
        }
      }
    }
    int[] givenWords = forward ? source : target;
    Counts.OfSentence given =
        new Counts.OfSentence(givenWords, new float[givenWords.length], trellis.jumpCounts());
    Counts.OfSentence emitted =
        new Counts.OfSentence(forward ? target : source, trellis.nullPosteriors(), new float[0]);
    return new Counts.OfPair(cells, links, forward ? given : emitted, forward ? emitted : given);
  }

  /** Gives each emitted word its likeliest link, unless null is likelier. */
  Alignment link(int[] source, int[] target) {
    infer(source, target, true);
    float[] unlinked = trellis.nullPosteriors();
    Alignment.Builder links = new Alignment.Builder();
    for (int word = 0; word < unlinked.length; word++) {
      int best = -1;
      double highest = unlinked[word];
      for (int from = 0; from < (forward ? source : target).length; from++) {
        if (trellis.posterior(from, word) > highest) {
          highest = trellis.posterior(from, word);
          best = from;
        }
      }
      if (best >= 0) {
        links.add(best, word);
      }
    }
    return forward ? links.build() : links.build().swapped();
  }

  private void infer(int[] source, int[] target, boolean hmm) {
    weights = Trellis.atLeast(weights, source.length * target.length);
    lexicon.weigh(source, target, weights);
    if (forward) {
      trellis.load(source, target, weights, target.length, 1);
    } else {
      trellis.load(target, source, weights, 1, target.length);
    }
    trellis.infer(hmm);
  }
}
