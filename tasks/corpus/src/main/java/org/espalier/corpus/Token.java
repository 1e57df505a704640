package org.espalier.corpus;

import java.util.List;

/**
 * A stretch of raw text that is one word, or that stands for several, as German {@code zum} stands
 * for {@code zu dem}.
 */
public record Token(String form, List<String> words, boolean spaceAfter) {
  /** The raw text that these tokens are. */
  public static String text(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    String space = "";
    for (Token token : tokens) {
      text.append(space).append(token.form);
      space = token.spaceAfter ? " " : "";
    }
    return text.toString();
  }

  /** The words of all the tokens. */
  public static List<String> allWords(List<Token> tokens) {
    return tokens.stream().flatMap(token -> token.words.stream()).toList();
  }
}
