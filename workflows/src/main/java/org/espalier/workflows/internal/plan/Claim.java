package org.espalier.workflows.internal.plan;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import org.espalier.api.Score;
import org.jspecify.annotations.Nullable;

/**
 * A claim that one row is better or worse than another, or that it is not better. A plan of release
 * 0.1.0 has only the parts up to the margin.
 *
 * @param test the key of the step that compares the two; empty if the run leaves one out
 * @param margin for a claim of no gain, the largest gain that counts as none
 * @param effect the size that the claim looks for
 * @param assessment the key of the step that corrects the test for the other primary claims
 */
public record Claim(
    String text,
    String table,
    Score score,
    String test,
    @Nullable Double margin,
    @Nullable Double effect,
    boolean worse,
    @Nullable Cells cells,
    Standing standing,
    @Nullable String assessment) {

  /** The column, and the labels of the two rows. */
  public record Cells(String column, String first, String second) {}

  /**
   * A claim's place among the others.
   *
   * @param control the id of the claim that must be supported for a null result to count
   */
  public record Standing(@Nullable String id, boolean primary, @Nullable String control) {}

  public Claim {
    standing = requireNonNullElse(standing, new Standing(null, false, null));
  }

  /** A claim about a row that {@code --set} or a preset left out. */
  public static Claim leftOut(String text, String table, Standing standing) {
    return new Claim(
        text, table, Score.of("score", ""), "", null, null, false, null, standing, null);
  }

  @JsonIgnore
  public boolean isLeftOut() {
    return test.isEmpty();
  }

  public Claim assessedBy(String step) {
    return new Claim(text, table, score, test, margin, effect, worse, cells, standing, step);
  }

  /** 1 or -1: the sign of "first row minus second" for a gain, or for the loss that is claimed. */
  public int sign() {
    return score.higherIsBetter() != worse ? 1 : -1;
  }

  /** The difference that the claim denies. */
  public double against() {
    return margin == null ? 0 : sign() * margin;
  }
}
