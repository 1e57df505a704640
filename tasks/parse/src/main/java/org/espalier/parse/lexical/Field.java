package org.espalier.parse.lexical;

import it.unimi.dsi.fastutil.HashCommon;

/** What is known of a phrase while it is generated, from its head child outwards. */
enum Field {
  LABEL,
  /** The tag of the head word. */
  TAG,
  WORD,
  /** The shape and last letters of the head word. */
  ENDING,
  /** The label of the phrase above. */
  PARENT,
  /** Whether this phrase is the head child there. */
  IS_HEAD,
  IS_COMPLEMENT,
  /** The label of the head child. */
  HEAD_CHILD,
  /** 0 while children are added on the left, and then 1. */
  SIDE,
  /** The labels of the last three children on this side. */
  PREVIOUS,
  SECOND,
  THIRD,
  /** Whether the last child on this side is a conjunction, punctuation, another or none. */
  SEPARATOR,
  /** In a phrase of nouns whose head child is a word, the same as {@link #PREVIOUS}. */
  FLAT_PREVIOUS,
  /** On the right side, the label of the outermost child on the left. */
  OUTERMOST,
  /** What lies between the head word and the edge on this side: nothing, words, or a verb too. */
  DISTANCE,
  /** The same on the other side. */
  FAR_DISTANCE,
  /** The {@link Complements} still to come on this side. */
  NEEDS,
  /** The label of the child that is being added, with whether it is a complement. */
  CHILD,
  CHILD_TAG;

  /** A key is the sum of each value times its field's factor. Models depend on these. */
  final long factor = HashCommon.murmurHash3((long) name().hashCode()) | 1;
}
