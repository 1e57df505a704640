package org.espalier.translate.internal.forcing;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.rules.TargetSides;
import org.espalier.translate.internal.shared.Logs;

/** Counts of string-to-tree rules, and their sums by what each probability is conditioned on. */
public final class RuleTotals {
  // Among the scores of a rule.
  private static final int GIVEN_STRING = 0;
  private static final int GIVEN_FRAGMENT = 2;
  private static final int GIVEN_LABEL = RuleIndex.SCORES;

  private final TargetSides sides;
  private final Int2IntOpenHashMap rules = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap strings = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap fragments = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap labels = new Int2IntOpenHashMap();

  public RuleTotals(TargetSides sides) {
    this.sides = sides;
  }

  /** Those of the whole table. */
  public static RuleTotals of(TargetSides sides) {
    RuleTotals totals = new RuleTotals(sides);
    for (int rule = 0; rule < sides.table.size(); rule++) {
      totals.addToSums(rule, sides.table.count(rule));
    }
    return totals;
  }

  public void add(int rule, int count) {
    rules.addTo(rule, count);
    addToSums(rule, count);
  }

  private void addToSums(int rule, int count) {
    strings.addTo(sides.table.stringNumber(rule), count);
    fragments.addTo(sides.fragment(rule), count);
    labels.addTo(sides.label(rule), count);
  }

  /** How often the table has a rule, apart from these counts. */
  int elsewhere(int rule) {
    return sides.table.count(rule) - rules.get(rule);
  }

  /** What leaving these counts out adds to a score of a rule that was seen {@link #elsewhere}. */
  public double discount(int rule, int score, RuleTotals all) {
    if (rules.isEmpty()) {
      return 0;
    }
    double kept = (double) elsewhere(rule) / sides.table.count(rule);
    return switch (score) {
      case GIVEN_STRING ->
          Logs.ln(kept / rest(strings, all.strings, sides.table.stringNumber(rule)));
      case GIVEN_FRAGMENT -> Logs.ln(kept / rest(fragments, all.fragments, sides.fragment(rule)));
      case GIVEN_LABEL -> Logs.ln(kept / rest(labels, all.labels, sides.label(rule)));
      default -> 0;
    };
  }

  private static double rest(Int2IntOpenHashMap own, Int2IntOpenHashMap all, int key) {
    return 1 - (double) own.get(key) / all.get(key);
  }
}
