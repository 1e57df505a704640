package org.espalier.translate.syntax;

import static org.espalier.translate.syntax.RuleCounts.COUNT;
import static org.espalier.translate.syntax.RuleCounts.FRAGMENT_WEIGHT;
import static org.espalier.translate.syntax.RuleCounts.KEPT;
import static org.espalier.translate.syntax.RuleCounts.STRING;
import static org.espalier.translate.syntax.RuleCounts.STRING_COUNT;
import static org.espalier.translate.syntax.RuleCounts.STRING_NUMBER;
import static org.espalier.translate.syntax.RuleCounts.STRING_PARTNERS;
import static org.espalier.translate.syntax.RuleCounts.STRING_WEIGHT;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Predicate;
import org.espalier.api.Monitor;
import org.espalier.translate.internal.rules.RuleIndexWriter;
import org.espalier.translate.internal.shared.Census;
import org.espalier.translate.internal.shared.Logs;
import org.espalier.translate.internal.storage.Groups;
import org.espalier.translate.internal.storage.RecordSorter;
import org.espalier.translate.internal.storage.Records;
import org.espalier.translate.internal.storage.Scratch;

/**
 * The second half of extraction: sorts counted rules by fragment and then by first appearance, and
 * scores them.
 */
final class RuleScores {
  private final Scratch scratch;
  private final RecordSorter byFragment;
  private final Census census = new Census();
  private final IntArrayList record = new IntArrayList();
  private int strings;

  RuleScores(Scratch scratch) {
    this.scratch = scratch;
    byFragment = new RecordSorter(RecordSorter.WHOLE_RECORD, scratch);
  }

  /** Takes the next rule from {@link RuleCounts}. */
  void add(Records rule) {
    int tally = endOfFragment(rule);
    census.add(rule.get(tally + COUNT));
    strings += rule.get(tally + STRING_NUMBER);
    record.clear();
    rule.copy(0, rule.length(), record);
    record.set(tally + STRING_NUMBER, strings - 1);
    byFragment.add(record);
  }

  private static int endOfFragment(Records rule) {
    return rule.get(rule.length() - 1);
  }

  /** Writes at most so many of the kept rules of each fragment. */
  void write(int most, RuleIndexWriter out, Monitor monitor) {
    Records sorted = byFragment.sorted("score rules", monitor);
    for (Groups fragment = new Groups(sorted, RuleScores::endOfFragment, scratch);
        fragment.next(); ) {
      int total = RuleCounts.total(fragment, RuleScores::endOfFragment);
      Predicate<Records> kept = RuleCounts.best(fragment, most, RuleScores::endOfFragment);
      Records rule = fragment.records();
      rule.next();
      int tally = endOfFragment(rule);
      out.addFragment(rule.toArray(0, tally));
      do {
        if (rule.get(tally + KEPT) == 1 && kept.test(rule)) {
          int count = rule.get(tally + COUNT);
          double smoothed =
              census.smoothed(count, fragment.size(), rule.get(tally + STRING_PARTNERS));
          out.addRule(
              rule.toArray(tally + STRING, rule.length() - 1 - tally - STRING),
              rule.get(tally + STRING_NUMBER),
              count,
              (float) Logs.ln(smoothed / rule.get(tally + STRING_COUNT)),
              rule.getFloat(tally + FRAGMENT_WEIGHT),
              (float) Logs.ln(smoothed / total),
              rule.getFloat(tally + STRING_WEIGHT));
        }
      } while (rule.next());
    }
  }
}
