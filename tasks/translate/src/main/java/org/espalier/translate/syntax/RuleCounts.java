package org.espalier.translate.syntax;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.espalier.api.Monitor;
import org.espalier.translate.internal.storage.Combined;
import org.espalier.translate.internal.storage.Groups;
import org.espalier.translate.internal.storage.HashRange;
import org.espalier.translate.internal.storage.RecordSorter;
import org.espalier.translate.internal.storage.Records;
import org.espalier.translate.internal.storage.Scratch;

/**
 * The first half of extraction: sorts the occurrences of rules by their strings, and counts them. A
 * rule keeps its highest lexical weights.
 *
 * <p>An occurrence is its string's hash and kind, its string, its fragment, and a tally. A counted
 * rule is its fragment, its tally, what is known of its string, its string, and last the length of
 * its fragment.
 */
final class RuleCounts {
  // The fields of a tally.
  private static final int FIRST_SEEN = 0;
  static final int COUNT = 2;
  static final int FRAGMENT_WEIGHT = 3;
  static final int STRING_WEIGHT = 4;
  private static final int TALLY = 5;

  // The fields that follow it in a counted rule.
  static final int STRING_COUNT = TALLY;
  static final int STRING_PARTNERS = TALLY + 1;
  static final int KEPT = TALLY + 2;

  /** 1 for the first rule of a string and 0 for the rest, until the strings are numbered. */
  static final int STRING_NUMBER = TALLY + 3;

  static final int STRING = TALLY + 4;

  /**
   * In an occurrence: twice the string's length, and one more for a back-off rule. Those repeat
   * what the others have counted, so their strings are counted apart.
   */
  private static final int KIND = 1;

  private static final int SYMBOLS = 2;

  /** By count, then by lexical weights, and then by first appearance. */
  private record Rank(int count, float lexical, long firstSeen) {
    static final Comparator<Rank> WORST_FIRST =
        Comparator.comparingInt(Rank::count)
            .thenComparingDouble(Rank::lexical)
            .thenComparingLong(rank -> -rank.firstSeen());

    Rank(Records rule, int tally) {
      this(
          rule.get(tally + COUNT),
          rule.getFloat(tally + FRAGMENT_WEIGHT) + rule.getFloat(tally + STRING_WEIGHT),
          rule.getLong(tally + FIRST_SEEN));
    }
  }

  private final HashRange range;
  private final Scratch scratch;
  private final RecordSorter occurrences;
  private final IntArrayList record = new IntArrayList();
  private long seen;

  /** It counts only the rules whose strings' hashes are in a range. */
  RuleCounts(HashRange range, Scratch scratch) {
    this.range = range;
    this.scratch = scratch;
    occurrences = new RecordSorter(RecordSorter.WHOLE_RECORD, scratch);
  }

  void add(
      IntArrayList fragment,
      IntArrayList string,
      boolean backOff,
      float fragmentWeight,
      float stringWeight) {
    seen++;
    int hash = 1;
    for (int at = 0; at < string.size(); at++) {
      hash = HashCommon.mix(hash + string.getInt(at)) + 1;
    }
    if (range.contains(hash)) {
      record.clear();
      record.add(hash);
      record.add(2 * string.size() + (backOff ? 1 : 0));
      record.addElements(record.size(), string.elements(), 0, string.size());
      record.addElements(record.size(), fragment.elements(), 0, fragment.size());
      Records.addLong(record, seen);
      record.add(1);
      record.add(Float.floatToRawIntBits(fragmentWeight));
      record.add(Float.floatToRawIntBits(stringWeight));
      occurrences.add(record);
    }
  }

  /** Hands over the counted rules, of which so many of each string are marked as kept. */
  void count(int most, Monitor monitor, HashRange.Sink out) {
    Records sorted = occurrences.sorted("count rules", monitor);
    Records distinct = new Combined(sorted, RuleCounts::endOfFragment, RuleCounts::combine);
    Records.View view = new Records.View();
    for (Groups string = new Groups(distinct, RuleCounts::endOfString, scratch); string.next(); ) {
      int total = total(string, RuleCounts::endOfFragment);
      Predicate<Records> kept = best(string, most, RuleCounts::endOfFragment);
      int first = 1;
      for (Records rule = string.records(); rule.next(); first = 0) {
        int fragment = endOfString(rule);
        record.clear();
        rule.copy(fragment, rule.length() - fragment, record);
        record.add(total);
        record.add(string.size());
        record.add(kept.test(rule) ? 1 : 0);
        record.add(first);
        rule.copy(SYMBOLS, fragment - SYMBOLS, record);
        record.add(endOfFragment(rule) - fragment);
        out.accept(view.of(record));
      }
    }
  }

  private static int endOfString(Records occurrence) {
    return SYMBOLS + occurrence.get(KIND) / 2;
  }

  private static int endOfFragment(Records occurrence) {
    return occurrence.length() - TALLY;
  }

  /** The first occurrence sorts first, so the rule already knows when it was first seen. */
  private static void combine(IntArrayList rule, Records occurrence) {
    int tally = endOfFragment(occurrence);
    rule.elements()[tally + COUNT]++;
    for (int at = tally + FRAGMENT_WEIGHT; at <= tally + STRING_WEIGHT; at++) {
      float higher = Math.max(Float.intBitsToFloat(rule.getInt(at)), occurrence.getFloat(at));
      rule.set(at, Float.floatToRawIntBits(higher));
    }
  }

  /** The summed counts of a group of rules, given where each one's tally is. */
  static int total(Groups group, ToIntFunction<Records> tally) {
    int total = 0;
    for (Records rule = group.records(); rule.next(); ) {
      total += rule.get(tally.applyAsInt(rule) + COUNT);
    }
    return total;
  }

  /** A test of whether a rule is among so many best of its group. */
  static Predicate<Records> best(Groups group, int most, ToIntFunction<Records> tally) {
    if (group.size() <= most) {
      return rule -> true;
    }
    PriorityQueue<Rank> best = new PriorityQueue<>(Rank.WORST_FIRST);
    for (Records rule = group.records(); rule.next(); ) {
      Rank rank = new Rank(rule, tally.applyAsInt(rule));
      if (best.size() < most) {
        best.add(rank);
      } else if (most > 0 && Rank.WORST_FIRST.compare(rank, best.element()) > 0) {
        best.remove();
        best.add(rank);
      }
    }
    return rule ->
        most > 0
            && Rank.WORST_FIRST.compare(new Rank(rule, tally.applyAsInt(rule)), best.element())
                >= 0;
  }
}
