package org.espalier.workflows.internal.report;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.espalier.workflows.internal.plan.Claim;

/** A claim's figures, as sentences. */
final class Evidence {
  private Evidence() {}

  /** What was compared and with what result; and then what the test could see. */
  static List<String> lines(Results.Verdict claim) {
    List<Double> interval = claim.interval();
    if (claim.difference() == null || interval == null || claim.p() == null) {
      return List.of(
          claim.better() == null
              ? "This run leaves out one of its rows."
              : "Its steps, or those of another primary claim, have not finished.");
    }
    Claim.Cells cells = claim.cells();
    String compared =
        (cells == null
                ? "The first row minus the second"
                : cells.column() + " of '" + cells.first() + "' minus '" + cells.second() + "'")
            + " ("
            + claim.better()
            + " is better):";
    String result =
        signed(claim.difference(), claim)
            + ", "
            + percent(requireNonNullElse(claim.level(), 95.0))
            + " interval "
            + Sheet.number(interval.get(0), claim.decimals())
            + " to "
            + Sheet.number(interval.get(1), claim.decimals())
            + ", "
            + significance(claim, claim.p())
            + ".";
    return Stream.of(compared, result, power(claim)).filter(line -> !line.isEmpty()).toList();
  }

  static String signed(double value, Results.Verdict claim) {
    return (value > 0 ? "+" : "") + Sheet.number(value, claim.decimals());
  }

  private static String percent(double level) {
    return Sheet.number(level, 2).replaceFirst("\\.?0+$", "") + "%";
  }

  private static String significance(Results.Verdict claim, double p) {
    String own =
        claim.floored() && p >= 0.001
            ? "p ≤ " + Sheet.number(p, 3) + " (the test's floor)"
            : "p " + relation(p);
    // The corrected p of a claim of no gain is against its margin, so the two do not compare.
    return claim.corrected() == null || claim.margin() != null
        ? own
        : own + ", corrected p " + relation(claim.corrected());
  }

  private static String relation(double p) {
    return p < 0.001 ? "< 0.001" : "= " + Sheet.number(p, 3);
  }

  private static String power(Results.Verdict claim) {
    StringJoiner text = new StringJoiner(" ");
    if (claim.effect() != null) {
      text.add("The effect looked for is " + signed(claim.sign() * claim.effect(), claim) + ".");
    }
    if (claim.detectable() != null) {
      text.add("The test can detect " + Sheet.number(claim.detectable(), claim.decimals()) + ".");
    }
    Results.Size needed = claim.needed();
    boolean controlFailed = claim.control() != null && !claim.control().supported();
    if (needed != null) {
      long rounded =
          new BigDecimal(needed.sentences(), new MathContext(2, RoundingMode.UP)).longValue();
      text.add(
          String.format(
              Locale.ROOT,
              "About %,d test sentences%s would decide it.",
              rounded,
              needed.seeds() > 1 ? " and " + needed.seeds() + " seeds" : ""));
    } else if (Verdicts.UNDECIDED.equals(claim.finding()) && !controlFailed) {
      text.add("No test within reach would decide it.");
    }
    if (claim.control() != null) {
      text.add(
          "Its control '"
              + claim.control().id()
              + "' is "
              + (controlFailed ? "not supported, so a null result does not count." : "supported."));
    }
    return text.toString();
  }
}
