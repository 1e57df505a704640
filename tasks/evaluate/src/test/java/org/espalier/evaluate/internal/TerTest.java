package org.espalier.evaluate.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.espalier.corpus.Text;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerTest {
  @ParameterizedTest
  @CsvSource({
    "a b c, a b c, 0",
    "'', a b, 2",
    "a b, '', 2",
    "d e a b c, a b c d e, 1",
    "x a b y, a b z, 2",
    "last week the ministers met in rome, the prime ministers met in paris last week, 3"
  })
  void countsAShiftOfAPhraseAsOneEdit(String hypothesis, String reference, int edits) {
    assertThat(Ter.edits(Text.split(hypothesis), Text.split(reference))).isEqualTo(edits);
  }

  /** No shift can mend a missing word, and a shift is made only if it saves an edit. */
  @Property(seed = "1")
  void liesBetweenTheMissingWordsAndTheEditDistance(
      @ForAll @Size(max = 7) List<@IntRange(max = 3) Integer> one,
      @ForAll @Size(max = 7) List<@IntRange(max = 3) Integer> other) {
    List<String> hypothesis = one.stream().map(String::valueOf).toList();
    List<String> reference = other.stream().map(String::valueOf).toList();
    List<String> unmatched = new ArrayList<>(reference);
    hypothesis.forEach(unmatched::remove);
    assertThat(Ter.edits(hypothesis, reference))
        .isBetween(unmatched.size(), distance(hypothesis, reference));
  }

  private static int distance(List<String> one, List<String> other) {
    if (one.isEmpty() || other.isEmpty()) {
      return one.size() + other.size();
    }
    List<String> rest = one.subList(1, one.size());
    List<String> otherRest = other.subList(1, other.size());
    return Math.min(
        distance(rest, otherRest) + (one.get(0).equals(other.get(0)) ? 0 : 1),
        1 + Math.min(distance(rest, other), distance(one, otherRest)));
  }
}
