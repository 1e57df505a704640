package org.espalier.translate.phrase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.espalier.translate.Weights;
import org.espalier.translate.lm.LanguageModel;
import org.espalier.translate.phrase.ZonedSentence.Wall;
import org.espalier.translate.phrase.ZonedSentence.Zone;

/** The decoder's naive twin: it lists every allowed derivation, and scores each from scratch. */
record Exhaustive(
    PhraseTable table, LanguageModel model, Weights weights, ZonedSentence sentence, int limit) {
  private record Step(int start, int end, List<String> words, float[] scores, boolean unknown) {}

  /** The best score of each translation. */
  Map<List<String>, Double> translations() {
    Map<List<String>, Double> best = new HashMap<>();
    extend(new ArrayList<>(), 0, best);
    return best;
  }

  private void extend(List<Step> path, int covered, Map<List<String>, Double> best) {
    int length = sentence.words().size();
    if (covered == bits(0, length)) {
      List<String> words = path.stream().flatMap(step -> step.words().stream()).toList();
      best.merge(words, score(path, words), Math::max);
    }
    int last = path.isEmpty() ? 0 : path.get(path.size() - 1).end();
    for (int start = 0; start < length; start++) {
      for (int end = start + 1; end <= length; end++) {
        if (isAllowed(covered, last, start, end)) {
          for (Step step : steps(start, end)) {
            path.add(step);
            extend(path, covered | bits(start, end), best);
            path.remove(path.size() - 1);
          }
        }
      }
    }
  }

  private static int bits(int start, int end) {
    return (1 << end) - (1 << start);
  }

  private boolean isAllowed(int covered, int last, int start, int end) {
    int span = bits(start, end);
    int after = covered | span;
    int gap = Integer.numberOfTrailingZeros(~covered);
    boolean allowed = (covered & span) == 0;
    allowed &=
        limit < 0 || (Math.abs(start - last) <= limit && (start == gap || end - gap <= limit));
    for (Zone zone : sentence.zones()) {
      int inside = bits(zone.start(), zone.end());
      boolean open = (covered & inside) != 0 && (covered & inside) != inside;
      allowed &= !open || (span & inside) != 0;
      allowed &= (inside & 1 << start) == 0 || end <= zone.end() || (after & inside) == inside;
    }
    for (Wall wall : sentence.walls()) {
      int before = bits(wall.within().start(), wall.position());
      allowed &=
          (after & bits(wall.position(), wall.within().end())) == 0 || (after & before) == before;
    }
    return allowed;
  }

  private List<Step> steps(int start, int end) {
    List<String> source = sentence.words().subList(start, end);
    List<PhrasePair> pairs = table.find(source);
    if (pairs.isEmpty() && source.size() == 1) {
      float[] even = new float[10];
      Arrays.fill(even, 4, 10, (float) -Math.log(3));
      return List.of(new Step(start, end, source, even, true));
    }
    return pairs.stream()
        .map(pair -> new Step(start, end, pair.target(), pair.scores(), false))
        .toList();
  }

  private double score(List<Step> path, List<String> words) {
    double score = weight("words") * words.size() + weight("phrases") * path.size();
    for (float word : model.logProbabilities(words)) {
      score += weight("language-model") * word * Math.log(10);
    }
    int length = sentence.words().size();
    Step previous = new Step(-1, 0, List.of(), new float[0], false);
    for (int at = 0; at < path.size(); at++) {
      Step step = path.get(at);
      Step next =
          at + 1 < path.size()
              ? path.get(at + 1)
              : new Step(length, length + 1, List.of(), new float[0], false);
      score += weight("phrase-inverse") * step.scores()[0];
      score += weight("lexical-inverse") * step.scores()[1];
      score += weight("phrase-direct") * step.scores()[2];
      score += weight("lexical-direct") * step.scores()[3];
      score += step.unknown() ? weight("unknown") : 0;
      score -= weight("distortion") * Math.abs(step.start() - previous.end());
      if (table.hasOrientations()) {
        score += oriented("previous-", previous, step, step, 4);
        score += oriented("next-", step, next, step, 7);
      }
      if (table.jumps() != null) {
        String last = step.words().get(step.words().size() - 1);
        double left =
            1
                / (1
                    + Math.exp(
                        -table
                            .jumps()
                            .leftOdds(sentence.words(), step.end() - 1)
                            .applyAsDouble(last)));
        score += weight("maxent") * Math.log(next.start() < step.start() ? left : 1 - left);
      }
      previous = step;
    }
    return score;
  }

  private double oriented(String side, Step first, Step second, Step owner, int offset) {
    if (second.start() == first.end()) {
      return weight(side + "monotone") * owner.scores()[offset];
    }
    return second.end() == first.start()
        ? weight(side + "swap") * owner.scores()[offset + 1]
        : weight(side + "discontinuous") * owner.scores()[offset + 2];
  }

  private double weight(String name) {
    int feature = 0;
    while (!weights.features().get(feature).name().equals(name)) {
      feature++;
    }
    return weights.get(feature);
  }
}
