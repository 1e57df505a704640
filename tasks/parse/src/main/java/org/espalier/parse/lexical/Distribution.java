package org.espalier.parse.lexical;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.espalier.parse.internal.linear.Hashes;

/**
 * The contexts of one conditional distribution, as a tree of levels. Each level adds fields to the
 * one that it backs off to, and is interpolated with it. The estimate is the first level's times,
 * for each other level, its ratio to the one it backs off to (Charniak 2000, section 3). Without
 * branches, that is the last level's.
 */
final class Distribution {
  /** What a first level backs off to. */
  static final int UNIFORM = -1;

  /** The decisions that generate a tree. */
  enum Kind {
    HEAD_CHILD(1e-2),
    NEEDS(1e-2),
    SIBLING(1e-2),
    TAG(1e-2),
    WORD(1e-5);

    /** The probability that the first level backs off to. */
    final double uniform;

    Kind(double uniform) {
      this.uniform = uniform;
    }
  }

  /** Some fields, and the levels that add to them. */
  record Level(List<Field> fields, List<Level> refinements) {
    static Level given(Field... fields) {
      return new Level(List.of(fields), List.of());
    }

    Level then(Level... next) {
      return new Level(fields, List.of(next));
    }
  }

  final Kind kind;

  /** By level: the earlier level that it backs off to. */
  final int[] backoffs;

  /** The fields of all levels. */
  final Field[] fields;

  private final Field[][] added;

  Distribution(Kind kind, Level first) {
    List<Level> levels = new ArrayList<>(List.of(first));
    List<Integer> wider = new ArrayList<>(List.of(UNIFORM));
    for (int level = 0; level < levels.size(); level++) {
      for (Level refinement : levels.get(level).refinements) {
        levels.add(refinement);
        wider.add(level);
      }
    }
    this.kind = kind;
    this.backoffs = wider.stream().mapToInt(Integer::intValue).toArray();
    this.added =
        levels.stream().map(level -> level.fields.toArray(Field[]::new)).toArray(Field[][]::new);
    this.fields = Arrays.stream(added).flatMap(Arrays::stream).distinct().toArray(Field[]::new);
  }

  int levels() {
    return backoffs.length;
  }

  boolean isLast(int level) {
    return IntStream.of(backoffs).noneMatch(backoff -> backoff == level);
  }

  /** Writes the key of a level's context, after those of the earlier levels, and returns it. */
  long context(int level, State state, long[] contexts) {
    long wider = level == 0 ? Hashes.pair(1, kind.ordinal()) : contexts[backoffs[level]];
    contexts[level] = HashCommon.murmurHash3(wider + level + state.key(added[level]));
    return contexts[level];
  }

  /** The key of an outcome in a context. */
  static long event(long context, int outcome) {
    return Hashes.pair(context, outcome);
  }
}
