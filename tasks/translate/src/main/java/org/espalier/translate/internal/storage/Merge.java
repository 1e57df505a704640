package org.espalier.translate.internal.storage;

import it.unimi.dsi.fastutil.longs.LongList;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;

/** Merges sorted runs by a tournament. Of equal keys, that of the earlier run comes first. */
final class Merge extends Records {
  private static final int REPORT_EVERY = 1 << 16;

  private final IntFile.Reader[] runs;
  private final boolean[] finished;
  private final int keyLength;
  private final Monitor monitor;
  private final Runnable atEnd;

  /** The first two fields of each run's key, which settle most matches. */
  private final long[] prefixes;

  /** The run that lost each match. Match m is played by the winners of 2m and 2m + 1. */
  private final int[] losers;

  private int winner = -1;
  private int unreported;

  /** Each run ends where the next starts. */
  Merge(IntFile file, LongList starts, int keyLength, Monitor monitor, Runnable atEnd) {
    this.keyLength = keyLength;
    this.monitor = monitor;
    this.atEnd = atEnd;
    runs = new IntFile.Reader[starts.size() - 1];
    finished = new boolean[runs.length];
    prefixes = new long[runs.length];
    losers = new int[runs.length];
    for (int run = 0; run < runs.length; run++) {
      runs[run] = file.records(starts.getLong(run), starts.getLong(run + 1));
      advance(run);
    }
  }

  private void advance(int run) {
    IntFile.Reader reader = runs[run];
    if (reader.next()) {
      int second = Math.min(keyLength, reader.length) > 1 ? reader.get(1) : 0;
      prefixes[run] = ((long) reader.get(0) << Integer.SIZE) + second - Integer.MIN_VALUE;
    } else {
      finished[run] = true;
      prefixes[run] = Long.MAX_VALUE;
    }
  }

  /** Plays a match and all those below it, and returns its winner. */
  private int play(int match) {
    if (match >= runs.length) {
      return match - runs.length;
    }
    int left = play(2 * match);
    int right = play(2 * match + 1);
    boolean leftWins = beats(left, right);
    losers[match] = leftWins ? right : left;
    return leftWins ? left : right;
  }

  private boolean beats(int left, int right) {
    return prefixes[left] == prefixes[right]
        ? winsTie(left, right)
        : prefixes[left] < prefixes[right];
  }

  private boolean winsTie(int left, int right) {
    if (finished[left] || finished[right]) {
      return finished[right];
    }
    Records first = runs[left];
    Records second = runs[right];
    for (int field = 2, end = Math.min(keyLength, first.length); field < end; field++) {
      if (first.get(field) != second.get(field)) {
        return first.get(field) < second.get(field);
      }
    }
    return left < right;
  }

  @Override
  public boolean next() {
    int best = winner;
    if (best < 0) {
      best = play(1);
    } else {
      advance(best);
      for (int match = (best + runs.length) >> 1; match > 0; match >>= 1) {
        int rival = losers[match];
        boolean lost = beats(rival, best);
        losers[match] = lost ? best : rival;
        best = lost ? rival : best;
      }
    }
    winner = best;
    if (finished[best]) {
      report();
      atEnd.run();
      return false;
    }
    if (++unreported == REPORT_EVERY) {
      report();
    }
    Records run = runs[best];
    ints = run.ints;
    start = run.start;
    length = run.length;
    return true;
  }

  private void report() {
    Workers.stopIfInterrupted();
    monitor.advance(unreported);
    unreported = 0;
  }
}
