package org.espalier.parse.lexical;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.espalier.parse.internal.linear.Gradients;
import org.junit.jupiter.api.Test;

class SmoothingTest {
  @Test
  void theGradientMatchesFiniteDifferences() {
    Distribution branching = Conditioning.CHARNIAK.of(Distribution.Kind.SIBLING);
    Random random = new Random(1);
    List<Smoothing.Evidence> events = new ArrayList<>();
    for (int event = 0; event < 20; event++) {
      events.add(new Smoothing.Evidence(branching.levels()));
      for (int level = random.nextInt(branching.levels()); level >= 0; level--) {
        events.get(event).set(level, random.nextInt(3) / 2.0, 4 + random.nextInt(9), 1 + level % 3);
      }
    }
    Gradients.assertMatchesFiniteDifferences(
        Smoothing.loss(branching, events), 3 * branching.levels());
  }
}
