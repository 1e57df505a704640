package org.espalier.evaluate.internal;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Task;
import org.espalier.evaluate.internal.inference.Comparison;
import org.espalier.evaluate.internal.inference.ComparisonFile;
import org.espalier.evaluate.internal.inference.Holm;

/** The task {@code assess}, which a spec's claim compiles to. */
public final class AssessTask implements Task {
  /** In a larger family, the bootstrap's least p could never be significant. */
  private static final int LARGEST_FAMILY = 25;

  private static final Input COMPARISON = Input.of("comparison", "The output of compare.");
  private static final Input OTHERS =
      Input.of("others", "The comparisons that are corrected together with it.").optional().many();
  private static final Parameter<Integer> FAMILY =
      Parameter.whole(
              "family",
              "The number of comparisons that are corrected together, if some are not given.",
              1,
              LARGEST_FAMILY)
          .optional();
  private static final Parameter<String> AGAINST =
      Parameter.text(
              "against",
              "The difference that each comparison is tested against, with commas between; by default 0.")
          .optional();
  private static final Parameter<Double> EFFECT =
      Parameter.real("effect", "The size of difference that is looked for.", 0, 1e12).optional();
  private static final Score P = figure("p", "Two-sided p, with Holm's correction.");
  private static final Score LEVEL =
      Score.of("level", "The interval's confidence in percent: 95, or more in a family.");
  private static final Score LOW = figure("low", "Lower end of the difference's interval.");
  private static final Score HIGH = figure("high", "Upper end of the difference's interval.");
  private static final Score DETECTABLE =
      figure(
          "detectable",
          "The least true difference that would be found 80% of the time, at that level.");
  private static final Score SENTENCES =
      Score.of("sentences", "Test sentences that would make the interval narrower than the effect.")
          .withDecimals(0);
  private static final Score SEEDS =
      Score.of("seeds", "Seeds that this would take.").withDecimals(0);

  private static Score figure(String name, String help) {
    return Score.of(name, help).withDecimals(4);
  }

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "assess",
        1,
        "Corrects a comparison for the others in its family, and says how much data would decide it.",
        COMPARISON,
        OTHERS,
        FAMILY,
        AGAINST,
        EFFECT,
        P,
        LEVEL,
        LOW,
        HIGH,
        DETECTABLE,
        SENTENCES,
        SEEDS);
  }

  @Override
  public boolean printsScores() {
    return true;
  }

  @Override
  public void run(Call call) {
    List<Comparison> all =
        Stream.concat(Stream.of(call.get(COMPARISON)), call.all(OTHERS).stream())
            .map(ComparisonFile::read)
            .toList();
    int family = call.find(FAMILY).orElse(Math.min(all.size(), LARGEST_FAMILY));
    if (family < all.size()) {
      throw new InputException(
          "A family of " + family + " cannot hold " + all.size() + " comparisons.", "Give fewer.");
    }
    List<Double> against = against(call, all.size());
    List<Double> uncorrected =
        IntStream.range(0, all.size()).mapToObj(at -> all.get(at).p(against.get(at))).toList();
    Holm holm = Holm.correct(uncorrected.get(0), uncorrected.subList(1, all.size()), family);
    Comparison own = all.get(0);
    call.set(P, holm.p());
    call.set(LEVEL, 100 - 100 * holm.alpha());
    call.set(LOW, own.low(holm.alpha()));
    call.set(HIGH, own.high(holm.alpha()));
    call.set(DETECTABLE, own.detectable(holm.alpha()));
    call.find(EFFECT)
        .filter(effect -> effect > 0)
        .flatMap(effect -> own.sizeToDecide(effect, holm.alpha()))
        .ifPresent(
            size -> {
              call.set(SENTENCES, (double) size.sentences());
              call.set(SEEDS, size.seeds());
            });
  }

  private static List<Double> against(Call call, int count) {
    Parameter<Double> number = Parameter.real(AGAINST.name(), AGAINST.help(), -1e12, 1e12);
    List<Double> values =
        call.find(AGAINST)
            .map(
                text ->
                    Stream.of(text.split(",", -1)).map(String::strip).map(number::parse).toList())
            .orElse(Collections.nCopies(count, 0.0));
    if (values.size() != count) {
      throw new InputException(
          "'against' has " + values.size() + " numbers for " + count + " comparisons.",
          "Give one for each.");
    }
    return values;
  }
}
