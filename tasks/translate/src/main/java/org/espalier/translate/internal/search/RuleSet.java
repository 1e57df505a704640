package org.espalier.translate.internal.search;

import java.util.List;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.storage.MappedVocabulary;

/** A table of rules, as cube pruning and the features read it. Any thread may read it. */
public interface RuleSet {
  RuleIndex table();

  /** Numbers the words of the rules' target sides. */
  MappedVocabulary targetWords();

  /** A rule's source words. */
  List<String> source(int rule);

  /** As {@link FeatureFunction.Rule#score}. */
  double score(int rule, int index);
}
