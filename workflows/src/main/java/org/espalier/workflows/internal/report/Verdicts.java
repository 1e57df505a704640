package org.espalier.workflows.internal.report;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.espalier.api.Measurements;
import org.espalier.workflows.internal.plan.Claim;
import org.jspecify.annotations.Nullable;

/** Names what the steps of each claim measured: its verdict, and its finding. */
final class Verdicts {
  static final String SUPPORTED = "supported";
  static final String OPEN = "not-significant";
  static final String CONTRADICTED = "contradicted";
  static final String UNDECIDED = "undecided";

  private final List<Claim> claims;
  private final Function<String, Optional<Measurements>> measured;

  /** The function gives what a step measured, if it has finished. */
  Verdicts(List<Claim> claims, Function<String, Optional<Measurements>> measured) {
    this.claims = claims;
    this.measured = measured;
  }

  List<Results.Verdict> all() {
    return claims.stream().map(this::of).toList();
  }

  private Results.Verdict of(Claim claim) {
    Claim.Standing standing = claim.standing();
    // A plan of release 0.1.0 has only the test, which reports the same names.
    Optional<Measurements> assessed =
        measured.apply(requireNonNullElse(claim.assessment(), claim.test()));
    Optional<Measurements> test = assessed.flatMap(done -> measured.apply(claim.test()));
    Results.Control control = standing.control() == null ? null : control(standing.control());
    boolean nullCounts = control == null || control.supported();
    Double effect = claim.effect();
    Double difference = score(test, "difference");
    Double p = score(test, "p");

    String verdict = "not-run";
    String finding = null;
    List<Double> interval = null;
    boolean open = false;
    if (assessed.isPresent() && difference != null) {
      interval = List.of(assessed.get().score("low"), assessed.get().score("high"));
      double least = Math.min(claim.sign() * interval.get(0), claim.sign() * interval.get(1));
      double most = Math.max(claim.sign() * interval.get(0), claim.sign() * interval.get(1));
      if (claim.margin() != null) {
        verdict = ofNoGain(least, most, claim.margin(), nullCounts);
        open = least <= claim.margin() && claim.margin() <= most;
      } else if (assessed.get().score("p") < Results.ALPHA) {
        verdict = claim.sign() * difference > 0 ? SUPPORTED : CONTRADICTED;
      } else {
        verdict = OPEN;
      }
      if (effect != null) {
        finding = finding(least, most, effect, nullCounts);
        open = least <= 0 && effect <= most;
      }
    }
    Double sentences = open ? score(assessed, "sentences") : null;
    Double leastP = score(test, "least-p");
    return new Results.Verdict(
        standing.id(),
        claim.text(),
        verdict,
        finding,
        standing.primary(),
        claim.table(),
        claim.cells(),
        claim.isLeftOut() ? null : claim.score().higherIsBetter() ? "higher" : "lower",
        claim.sign(),
        test.map(done -> done.notes().get("test")).orElse(null),
        difference,
        score(test, "low"),
        score(test, "high"),
        p,
        p != null && leastP != null && p <= leastP,
        standing.primary() ? score(assessed, "p") : null,
        interval,
        score(assessed, "level"),
        effect,
        claim.margin(),
        score(assessed, "detectable"),
        sentences == null
            ? null
            : new Results.Size(sentences.longValue(), (int) assessed.orElseThrow().score("seeds")),
        control,
        claim.score().decimals());
  }

  private Results.Control control(String id) {
    return new Results.Control(
        id,
        claims.stream()
            .anyMatch(
                claim ->
                    id.equals(claim.standing().id()) && of(claim).verdict().equals(SUPPORTED)));
  }

  private static @Nullable Double score(Optional<Measurements> step, String name) {
    return step.map(done -> done.scores().get(name)).orElse(null);
  }

  /** A claim of no gain holds when the whole interval of the gain is under its margin. */
  static String ofNoGain(double least, double most, double margin, boolean nullCounts) {
    if (least > margin) {
      return CONTRADICTED;
    }
    return most < margin && nullCounts ? SUPPORTED : OPEN;
  }

  /** From an interval whose sign is turned so that the claimed direction is positive. */
  static String finding(double least, double most, double effect, boolean nullCounts) {
    if (least > 0) {
      return most >= effect ? "reproduced" : "smaller";
    }
    if (most < 0) {
      return "reversed";
    }
    return most < effect && nullCounts ? "absent" : UNDECIDED;
  }
}
