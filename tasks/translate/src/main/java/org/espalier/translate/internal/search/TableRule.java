package org.espalier.translate.internal.search;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.espalier.translate.FeatureFunction;
import org.espalier.translate.FeatureFunction.Origin;

/** A rule of a table, or one that the decoder made up. Its words are looked up when asked for. */
public class TableRule implements FeatureFunction.Rule {
  /** The number of a rule that is not in the table. */
  public static final int MADE_UP = -1;

  public final int number;

  /** The target side: words, and the complement of each variable's rank in the source. */
  final int[] string;

  private final RuleSet rules;
  private final Origin origin;

  public TableRule(RuleSet rules, Origin origin, int number, int[] string) {
    this.rules = rules;
    this.origin = origin;
    this.number = number;
    this.string = string;
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public List<String> source() {
    return number == MADE_UP ? target() : rules.source(number);
  }

  @Override
  public List<String> target() {
    int[] words = symbols(false);
    return new AbstractList<>() {
      @Override
      public String get(int at) {
        return rules.targetWords().get(words[at]);
      }

      @Override
      public int size() {
        return words.length;
      }
    };
  }

  @Override
  public int[] variables() {
    return symbols(true);
  }

  private int[] symbols(boolean variables) {
    int[] found = new int[string.length];
    int size = 0;
    for (int symbol : string) {
      if ((symbol < 0) == variables) {
        found[size++] = variables ? ~symbol : symbol;
      }
    }
    return Arrays.copyOf(found, size);
  }

  @Override
  public int count() {
    return number == MADE_UP ? 0 : rules.table().count(number);
  }

  @Override
  public double score(int index) {
    return number == MADE_UP ? 0 : rules.score(number, index);
  }
}
