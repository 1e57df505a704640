package org.espalier.corpus.text;

import static org.espalier.corpus.text.Corrections.mix;

import com.ibm.icu.lang.UCharacter;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The places between the characters of one line, where a token may begin. */
final class Cuts {
  /** Features see no further than this to each side. */
  private static final int REACH = 24;

  private final String line;
  private final BitSet byRules;
  private final int[] letters;
  private final int[] shapes;

  Cuts(String line, List<String> byRules) {
    this.line = line;
    this.byRules = SplittingRules.starts(line, byRules);
    letters = new int[line.length()];
    shapes = new int[line.length()];
    for (int at = 0; at < line.length(); at++) {
      int character = line.codePointAt(at);
      shapes[at] = Corrections.shape(character);
      letters[at] = shapes[at] == '0' ? '0' : UCharacter.toLowerCase(character);
    }
  }

  /** The places that no space has decided. */
  IntStream open() {
    return IntStream.range(1, line.length())
        .filter(
            at ->
                line.charAt(at - 1) != ' '
                    && line.charAt(at) != ' '
                    && !Character.isLowSurrogate(line.charAt(at)));
  }

  /** Does a token begin here? */
  Corrections.Case before(int at) {
    boolean rule = byRules.get(at);
    int start = left(at, place -> line.charAt(place) != ' ');
    int end = right(at, place -> line.charAt(place) != ' ');
    int runStart = left(at - 1, place -> isLetter(place) && isLetter(at - 1));
    int runEnd = right(at + 1, place -> isLetter(place) && isLetter(at));
    int nextRunEnd = right(at + 1, this::isLetter);
    long shape = mix(of(shapes, at - 1, at + 1), rule ? 1 : 0);
    long last = mix(shape, end == line.length() ? Math.min(end - at, 3) : 0);
    return new Corrections.Case(
        rule,
        Corrections.numbered(
            shape,
            last,
            mix(shape, of(shapes, at - 2, at + 2)),
            mix(shape, of(shapes, at - 3, at + 3)),
            mix(shape, of(shapes, at - 4, at)),
            mix(shape, of(shapes, at, at + 4)),
            mix(shape, of(letters, at - 1, at + 1)),
            mix(shape, of(letters, at - 2, at + 1)),
            mix(shape, of(letters, at - 1, at + 2)),
            mix(shape, of(letters, at - 2, at + 2)),
            mix(shape, of(letters, at - 3, at + 1)),
            mix(shape, of(letters, at - 1, at + 3)),
            mix(last, of(letters, runStart, at)),
            mix(shape, of(letters, runStart, at)),
            mix(shape, of(letters, left(at - 1, this::isLetter), at)),
            mix(shape, of(letters, at, runEnd)),
            mix(shape, of(letters, at, nextRunEnd)),
            mix(of(letters, runStart, at), of(letters, at, nextRunEnd)),
            mix(shape, of(letters, start, at)),
            mix(shape, of(letters, at, end)),
            mix(of(letters, start, at), of(letters, at, end)),
            mix(mix(outline(start, at), outline(at, end)), last),
            mix(mix(outline(start, at), outline(at, end)), of(shapes, end, end + 2))));
  }

  private boolean isLetter(int at) {
    return shapes[at] == 'a' || shapes[at] == 'A';
  }

  private int left(int from, IntPredicate goesOn) {
    int at = from;
    while (at > 0 && from - at < REACH && goesOn.test(at - 1)) {
      at--;
    }
    return at;
  }

  private int right(int from, IntPredicate goesOn) {
    int at = from;
    while (at < line.length() && at - from < REACH && goesOn.test(at)) {
      at++;
    }
    return at;
  }

  private static long of(int[] values, int from, int to) {
    long hash = 0;
    for (int at = from; at < to; at++) {
      hash = mix(hash, at < 0 || at >= values.length ? '\n' : values[at]);
    }
    return hash;
  }

  /** The shapes of a stretch, with each run of one shape counted once. */
  private long outline(int from, int to) {
    long hash = 0;
    for (int at = from; at < to; at++) {
      hash = at > from && shapes[at] == shapes[at - 1] ? hash : mix(hash, shapes[at]);
    }
    return hash;
  }
}
