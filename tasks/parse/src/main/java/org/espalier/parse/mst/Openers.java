package org.espalier.parse.mst;

import java.util.Set;
import org.espalier.parse.internal.dependency.Token;

/**
 * Guesses from universal tags at the word that opens each word's phrase, such as its preposition or
 * conjunction. In UD that word is a dependent, which the features of an arc cannot see otherwise.
 */
final class Openers {
  private static final Set<String> IN_NOUN_PHRASE =
      Set.of("DET", "ADJ", "NUM", "NOUN", "PROPN", "SYM");
  private static final Set<String> IN_CLAUSE = Set.of("AUX", "ADV", "PRON");
  private static final Set<String> OPENING =
      Set.of("ADP", "SCONJ", "CCONJ", "PART", "PUNCT", "AUX");

  private final long[] openers;
  private final int[] verbsBefore;

  Openers(Token[] tokens) {
    openers = new long[tokens.length];
    verbsBefore = new int[tokens.length + 1];
    for (int word = 0; word < tokens.length; word++) {
      boolean verb = tokens[word].tag().upos().equals("VERB");
      verbsBefore[word + 1] = verbsBefore[word] + (verb ? 1 : 0);
      int before = word - 1;
      while (before >= 0 && isInside(tokens, before, verb)) {
        before--;
      }
      if (before >= 0) {
        Token opener = tokens[before];
        openers[word] = OPENING.contains(opener.tag().upos()) ? opener.form() : opener.coarse();
      }
    }
  }

  /** A verb's phrase holds its subject and auxiliaries; a noun's may hold a possessive pronoun. */
  private static boolean isInside(Token[] tokens, int word, boolean ofVerb) {
    String tag = tokens[word].tag().upos();
    return IN_NOUN_PHRASE.contains(tag)
        || (ofVerb ? IN_CLAUSE.contains(tag) : tag.equals("PRON") || tag.equals("ADV"));
  }

  /** The word may be the root. */
  long of(int word) {
    return word < 0 ? 0 : openers[word];
  }

  int verbsBetween(int one, int other) {
    return verbsBefore[Math.max(one, other)] - verbsBefore[Math.min(one, other) + 1];
  }
}
