package org.espalier.translate.syntax;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.espalier.corpus.Vocabulary;
import org.espalier.translate.internal.rules.Productions;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.rules.Sequences;
import org.espalier.translate.internal.shared.Census;
import org.espalier.translate.internal.shared.Logs;

/** Counts rules, and then scores them. A rule keeps its highest lexical weights. */
final class RuleCounts {
  private final Productions productions;
  private final Sequences fragments = new Sequences();
  private final Sequences strings = new Sequences();

  /** Each rule is a fragment and a string. */
  private final Sequences rules = new Sequences();

  private final IntArrayList pair = IntArrayList.of(0, 0);
  private final IntArrayList counts = new IntArrayList();
  private final FloatArrayList fragmentWeights = new FloatArrayList();
  private final FloatArrayList stringWeights = new FloatArrayList();

  /** The rules in groups, as those of one fragment, with the sum of each group's counts. */
  private final class Groups {
    final int[] starts;
    final int[] members = new int[rules.size()];
    final int[] totals;

    Groups(int groups, IntUnaryOperator groupOf) {
      starts = new int[groups + 1];
      totals = new int[groups];
      for (int rule = 0; rule < members.length; rule++) {
        starts[groupOf.applyAsInt(rule)]++;
        totals[groupOf.applyAsInt(rule)] += counts.getInt(rule);
      }
      for (int group = 0; group < groups; group++) {
        starts[group + 1] += starts[group];
      }
      for (int rule = members.length - 1; rule >= 0; rule--) {
        members[--starts[groupOf.applyAsInt(rule)]] = rule;
      }
    }

    int size(int group) {
      return starts[group + 1] - starts[group];
    }
  }

  RuleCounts(Productions productions) {
    this.productions = productions;
  }

  void add(IntArrayList fragment, IntArrayList string, float fragmentWeight, float stringWeight) {
    pair.set(0, fragments.intern(fragment));
    pair.set(1, strings.intern(string));
    int rule = rules.intern(pair);
    if (rule == counts.size()) {
      counts.add(1);
      fragmentWeights.add(fragmentWeight);
      stringWeights.add(stringWeight);
    } else {
      counts.set(rule, counts.getInt(rule) + 1);
      fragmentWeights.set(rule, Math.max(fragmentWeight, fragmentWeights.getFloat(rule)));
      stringWeights.set(rule, Math.max(stringWeight, stringWeights.getFloat(rule)));
    }
  }

  RuleIndex table(RuleExtractor.Options options, Vocabulary words) {
    Groups byFragment = new Groups(fragments.size(), rule -> rules.symbol(rule, 0));
    // Back-off rules repeat what the others have counted, so their strings are counted apart.
    int[] stringGroups = new int[rules.size()];
    Arrays.setAll(stringGroups, rule -> 2 * rules.symbol(rule, 1) + (isBackOff(rule) ? 1 : 0));
    Groups byString = new Groups(2 * strings.size(), rule -> stringGroups[rule]);
    BitSet dropped =
        surplus(
            options.side() == RuleExtractor.TreeSide.SOURCE ? byFragment : byString,
            options.translations());
    Census census = new Census();
    counts.forEach(census::add);
    Sequences sorted = new Sequences();
    IntArrayList firstRules = new IntArrayList();
    int[] fields =
        new int[Math.multiplyExact(RuleIndex.FIELDS, rules.size() - dropped.cardinality())];
    int kept = 0;
    for (int fragment : fragments.sorted()) {
      sorted.append(fragments, fragment);
      firstRules.add(kept);
      for (int at = byFragment.starts[fragment]; at < byFragment.starts[fragment + 1]; at++) {
        int rule = byFragment.members[at];
        if (!dropped.get(rule)) {
          int string = stringGroups[rule];
          double smoothed =
              census.smoothed(
                  counts.getInt(rule), byFragment.size(fragment), byString.size(string));
          RuleIndex.fill(
              fields,
              kept++,
              rules.symbol(rule, 1),
              counts.getInt(rule),
              (float) Logs.ln(smoothed / byString.totals[string]),
              fragmentWeights.getFloat(rule),
              (float) Logs.ln(smoothed / byFragment.totals[fragment]),
              stringWeights.getFloat(rule));
        }
      }
    }
    firstRules.add(kept);
    return new RuleIndex(
        options.side() == RuleExtractor.TreeSide.TARGET,
        options.binarization(),
        productions,
        words,
        sorted,
        strings,
        firstRules.toIntArray(),
        fields);
  }

  private boolean isBackOff(int rule) {
    return productions.hasAnyTag(fragments.symbol(rules.symbol(rule, 0), 0));
  }

  /** The rules past the most frequent of each group; lexical weights break ties. */
  private BitSet surplus(Groups groups, int most) {
    BitSet dropped = new BitSet();
    for (int group = 0; group < groups.totals.length; group++) {
      if (groups.size(group) > most) {
        int[] members =
            Arrays.copyOfRange(groups.members, groups.starts[group], groups.starts[group + 1]);
        IntArrays.mergeSort(
            members,
            (left, right) ->
                counts.getInt(left) != counts.getInt(right)
                    ? counts.getInt(right) - counts.getInt(left)
                    : Float.compare(lexical(right), lexical(left)));
        Arrays.stream(members).skip(most).forEach(dropped::set);
      }
    }
    return dropped;
  }

  private float lexical(int rule) {
    return fragmentWeights.getFloat(rule) + stringWeights.getFloat(rule);
  }
}
