package org.espalier.translate.internal.chart;

import java.util.List;
import java.util.stream.IntStream;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.PhraseTree;
import org.espalier.translate.FeatureFunction.Formalism;
import org.espalier.translate.FeatureFunction.Grammar;
import org.espalier.translate.internal.features.FeatureSet;
import org.espalier.translate.internal.rules.RuleIndex;
import org.espalier.translate.internal.rules.SourceTrie;
import org.espalier.translate.internal.rules.Tags;
import org.espalier.translate.internal.rules.TargetSides;
import org.espalier.translate.internal.search.RuleSet;
import org.espalier.translate.internal.storage.MappedVocabulary;

/** String-to-tree rules, indexed for a chart. Any thread may read it. */
public final class ChartGrammar implements RuleSet {
  public static final FeatureSet FEATURES =
      new FeatureSet(new Grammar(Formalism.STRING_TO_TREE, false, false));

  public final TargetSides sides;
  public final SourceTrie trie;
  public final Tags tags;

  private final RuleIndex table;

  public ChartGrammar(RuleIndex table) {
    this.table = table;
    sides = new TargetSides(table);
    trie = new SourceTrie(sides);
    tags = new Tags(sides);
  }

  @Override
  public RuleIndex table() {
    return table;
  }

  @Override
  public MappedVocabulary targetWords() {
    return sides.words;
  }

  @Override
  public List<String> source(int rule) {
    return IntStream.of(table.string(rule))
        .filter(word -> word >= 0)
        .mapToObj(table.words::get)
        .toList();
  }

  @Override
  public double score(int rule, int index) {
    return index == RuleIndex.SCORES ? sides.givenLabel(rule) : table.score(rule, index);
  }

  /** A derivation's tree as the training trees were, before they were binarised. */
  public PhraseTree restored(PhraseTree tree) {
    return table.binarization().isPresent() ? Binarization.undo(tree) : tree;
  }
}
