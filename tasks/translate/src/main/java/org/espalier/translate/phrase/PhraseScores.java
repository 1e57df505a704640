package org.espalier.translate.phrase;

import static org.espalier.translate.phrase.PhraseCounts.SOURCE_HASH;
import static org.espalier.translate.phrase.PhraseCounts.TARGET_COUNT;
import static org.espalier.translate.phrase.PhraseCounts.TARGET_PARTNERS;

import org.espalier.api.Monitor;
import org.espalier.translate.internal.shared.Census;
import org.espalier.translate.internal.storage.Groups;
import org.espalier.translate.internal.storage.RecordSorter;
import org.espalier.translate.internal.storage.Records;
import org.espalier.translate.internal.storage.Scratch;

/** The second half of extraction: sorts counted pairs by source phrase, and scores them. */
final class PhraseScores {
  private static final double ORIENTATION_PRIOR = 0.5;

  private final boolean smooth;
  private final Scratch scratch;
  private final RecordSorter bySource;
  private final Census census = new Census();

  PhraseScores(boolean smooth, Scratch scratch) {
    this.smooth = smooth;
    this.scratch = scratch;
    bySource = new RecordSorter(TARGET_COUNT, scratch);
  }

  /** Takes a pair from {@link PhraseCounts}. */
  void add(Records pair) {
    census.add(PhraseCounts.count(pair));
    bySource.add(pair);
  }

  void write(TableWriter out, Monitor monitor) {
    Records sorted = bySource.sorted("score phrases", monitor);
    for (Groups source = new Groups(sorted, pair -> TARGET_COUNT, scratch); source.next(); ) {
      double total = 0;
      for (Records pair = source.records(); pair.next(); ) {
        total += PhraseCounts.count(pair);
      }
      Records pair = source.records();
      pair.next();
      long hash = pair.getLong(SOURCE_HASH);
      int[] words = PhraseCounts.source(pair);
      do {
        out.addTranslation(PhraseCounts.target(pair), costs(pair, total, source.size()));
      } while (pair.next());
      out.endPhrase(hash, words);
    }
  }

  private char[] costs(Records pair, double sourceCount, int sourcePartners) {
    int count = PhraseCounts.count(pair);
    double smoothed =
        smooth ? census.smoothed(count, sourcePartners, pair.get(TARGET_PARTNERS)) : count;
    char[] costs = new char[PhrasePair.ALL_SCORES];
    costs[0] = Cost.ofProbability(smoothed / pair.get(TARGET_COUNT));
    costs[1] = PhraseCounts.inverseLexical(pair);
    costs[2] = Cost.ofProbability(smoothed / sourceCount);
    costs[3] = PhraseCounts.directLexical(pair);
    double share = 1 / (count + Orientation.COUNT * ORIENTATION_PRIOR);
    int[] orientations = PhraseCounts.orientations(pair);
    for (int kind = 0; kind < orientations.length; kind++) {
      costs[PhrasePair.PREVIOUS + kind] =
          Cost.ofProbability((orientations[kind] + ORIENTATION_PRIOR) * share);
    }
    return costs;
  }
}
