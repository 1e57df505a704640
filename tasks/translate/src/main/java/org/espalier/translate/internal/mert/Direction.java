package org.espalier.translate.internal.mert;

import java.util.List;
import java.util.stream.Stream;
import org.espalier.translate.internal.shared.Ranks;

/**
 * A direction in weight space. Along it each candidate's score is a line; sorting the lines by
 * slope once makes every line search from any point linear in their number.
 *
 * @param slopes of each sentence's candidates
 * @param orders each sentence's candidates by rising slope
 */
public record Direction(double[] vector, float[][] slopes, int[][] orders) {
  public static Direction of(double[] vector, List<Candidates> pool) {
    float[][] slopes = pool.stream().map(list -> list.scores(vector)).toArray(float[][]::new);
    return new Direction(
        vector, slopes, Stream.of(slopes).map(Ranks::rising).toArray(int[][]::new));
  }
}
