package org.espalier.parse;

import org.espalier.api.Source;
import org.espalier.corpus.Tree;

/**
 * Training trees, each of which counts {@code weight} times. Fallbacks and empty trees do not.
 *
 * @param forUnknownWords whether a phrase-structure parser learns from them to tag unknown words
 */
public record WeightedTrees(Source<Tree> trees, double weight, boolean forUnknownWords) {
  public WeightedTrees(Source<Tree> trees, double weight) {
    this(trees, weight, true);
  }
}
