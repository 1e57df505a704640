package org.espalier.translate.internal.forest;

import java.util.List;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.search.RuleSet;
import org.espalier.translate.internal.storage.MappedVocabulary;

/** Tree-to-string rules. */
public record ForestGrammar(RuleIndex table) implements RuleSet {
  @Override
  public MappedVocabulary targetWords() {
    return table.words;
  }

  @Override
  public List<String> source(int rule) {
    int fragment = 0;
    for (int step = Integer.highestOneBit(table.fragments()); step > 0; step /= 2) {
      if (fragment + step < table.fragments() && table.firstRule(fragment + step) <= rule) {
        fragment += step;
      }
    }
    return table.tree(fragment).words();
  }

  @Override
  public double score(int rule, int index) {
    return table.score(rule, index);
  }
}
