package org.espalier.selftrain.internal;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.espalier.api.Cursor;
import org.espalier.api.Source;
import org.espalier.selftrain.Judge.Contest;

/** For judges that score the candidates of all sentences at once. */
final class Scores {
  private Scores() {}

  /** Deals one long run of scores out to the sentences, so many to each. */
  static <S> Source<Contest> dealt(
      Source<S> sentences,
      Source<Double> scores,
      ToIntFunction<S> size,
      BiFunction<S, double[], Contest> contest) {
    return new Source<Contest>(
            sentences.name(),
            () -> {
              Cursor<S> rest = sentences.open();
              Cursor<Double> next = scores.open();
              return Cursor.of(
                  () ->
                      rest.next()
                          .map(each -> contest.apply(each, take(next, size.applyAsInt(each)))),
                  rest::line,
                  () -> {
                    rest.close();
                    next.close();
                  });
            })
        .countedBy(sentences::count);
  }

  private static double[] take(Cursor<Double> scores, int count) {
    double[] taken = new double[count];
    Arrays.setAll(taken, at -> scores.next().orElseThrow());
    return taken;
  }
}
