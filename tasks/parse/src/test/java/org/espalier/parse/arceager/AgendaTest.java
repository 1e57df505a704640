package org.espalier.parse.arceager;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AgendaTest {
  @Property(seed = "1")
  void equalsAStableSort(
      @ForAll List<@IntRange(min = -9, max = 9) Integer> scores,
      @ForAll @IntRange(min = 1, max = 20) int capacity) {
    Agenda agenda = new Agenda(capacity);
    for (int item = scores.size() - 1; item >= 0; item--) {
      agenda.offer(item, scores.get(item));
    }
    assertThat(IntStream.range(0, agenda.size()).mapToObj(agenda::item).toList())
        .isEqualTo(
            IntStream.range(0, scores.size())
                .boxed()
                .sorted(Comparator.comparing(item -> -scores.get(item)))
                .limit(capacity)
                .toList());
  }
}
