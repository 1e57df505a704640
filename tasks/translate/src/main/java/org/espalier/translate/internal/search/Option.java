package org.espalier.translate.internal.search;

/**
 * A rule that is ready for the search.
 *
 * @param rule its number in the table, or -1 if the decoder made it up
 * @param label the number of the target phrase's label; 0 if the target has no trees
 * @param string words, and the complement of each variable's number
 * @param modelString the same, with words as the language model numbers them
 * @param score weighted, without the language model and the parser
 * @param rank the score with a guess at the language model's
 */
public record Option(
    Kind kind, int rule, int label, int[] string, int[] modelString, double score, double rank) {
  /** Where a rule comes from. All but the first have a feature that counts them. */
  public enum Kind {
    EXTRACTED,
    /** Translates a word whatever its tag; or, with target trees, leaves it out. */
    BACK_OFF,
    /** Keeps a phrase's children in order. */
    GLUE,
    /** Exchanges two children. */
    SWAP,
    /** Copies a word that the table lacks. */
    UNKNOWN
  }
}
