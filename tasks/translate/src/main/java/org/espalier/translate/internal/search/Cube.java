package org.espalier.translate.internal.search;

/**
 * Rules with the same variables, and what may fill those. All lists are best first.
 *
 * @param piece the part of a forest that the rules fit, as its search describes it; or nothing
 * @param parserScore the forest's score of that part
 */
public record Cube(Option[] options, Hypothesis[][] tails, int[] piece, double parserScore) {
  private static final int[] NO_PIECE = {};

  public Cube(Option[] options, Hypothesis[]... tails) {
    this(options, tails, NO_PIECE, 0);
  }

  /** An estimate of its best corner's score, without the parser's. */
  public double estimate() {
    double score = options[0].estimate();
    for (Hypothesis[] tail : tails) {
      score += tail[0].score;
    }
    return score;
  }
}
