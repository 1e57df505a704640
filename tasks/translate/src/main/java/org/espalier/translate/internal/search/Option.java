package org.espalier.translate.internal.search;

/**
 * A rule that is ready for the search.
 *
 * @param label the number of the target phrase's label; 0 if the target has no trees
 * @param modelString the rule's target side, with words as the language model numbers them
 * @param score weighted, without the language model and the parser
 * @param estimate the score with that of the language model without context
 */
public record Option(TableRule rule, int label, int[] modelString, double score, double estimate) {}
