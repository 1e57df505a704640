package org.espalier.translate.internal.forcing;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import org.espalier.translate.internal.chart.ChartGrammar;
import org.espalier.translate.internal.rules.TargetSides;
import org.espalier.translate.internal.shared.Logs;

/** Counts of string-to-tree rules, and their sums by what each probability is conditioned on. */
public final class RuleTotals {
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
  public int elsewhere(int rule) {
    return sides.table.count(rule) - rules.get(rule);
  }

  /** Takes these counts out of a rule's features. It must have been seen {@link #elsewhere}. */
  public void discount(int rule, RuleTotals all, double[] features) {
    if (rules.isEmpty()) {
      return;
    }
    double kept = (double) elsewhere(rule) / sides.table.count(rule);
    features[ChartGrammar.DIRECT] +=
        Logs.ln(kept / rest(strings, all.strings, sides.table.stringNumber(rule)));
    features[ChartGrammar.INVERSE] +=
        Logs.ln(kept / rest(fragments, all.fragments, sides.fragment(rule)));
    features[ChartGrammar.GIVEN_LABEL] +=
        Logs.ln(kept / rest(labels, all.labels, sides.label(rule)));
    features[ChartGrammar.SINGLETONS] = elsewhere(rule) == 1 ? 1 : 0;
  }

  private static double rest(Int2IntOpenHashMap own, Int2IntOpenHashMap all, int key) {
    return 1 - (double) own.get(key) / all.get(key);
  }
}
