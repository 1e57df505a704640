package org.espalier.parse.mst;

import org.espalier.corpus.DependencyTree;

/**
 * The scores of a tree's parts. A tree's score is the sum, over its words, of an arc and a sibling
 * part.
 */
interface PartScores {
  int words();

  /** The head may be {@link DependencyTree#ROOT}. */
  int arc(int head, int dependent);

  /**
   * Of a dependent that is not the root.
   *
   * @param sibling the head's next dependent inwards, or the head itself if there is none
   */
  int sibling(int head, int sibling, int dependent);
}
