package org.espalier.translate.internal.forest;

import org.espalier.translate.internal.search.Option;

/**
 * A piece of the forest with the ways to translate it.
 *
 * @param edges the piece in pre-order: edges, and {@link #OPEN} for each variable
 * @param tails the variables' nodes, from the left
 * @param parserScore the sum over the edges
 * @param options best first
 */
public record Match(int[] edges, int[] tails, double parserScore, Option[] options) {
  public static final int OPEN = -1;
}
