package org.espalier.corpus;

import org.espalier.api.InputException;

/** Sizes past which input is refused. They lie far above what corpora hold. */
public final class Limits {
  /** Characters in a line. */
  public static final int LINE_LENGTH = 1 << 20;

  /** Nesting of a bracketed tree. */
  public static final int TREE_DEPTH = 1000;

  /** Words in a tree, an alignment or an order. */
  public static final int SENTENCE_LENGTH = 10_000;

  /** An archive, or a compression other than gzip, may unpack to so many times its size. */
  static final int UNPACKED_RATIO = 500;

  /** The bytes that it may unpack to beyond that. */
  static final long UNPACKED_MARGIN = 1 << 26;

  private Limits() {}

  static InputException tooManyWords(String file, long line, String what) {
    String problem = what + " is past the sentence-length limit of " + SENTENCE_LENGTH + " words.";
    return InputException.at(file, line, problem, "Split the sentence.");
  }
}
