package org.espalier.corpus.text;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UCharacterCategory;
import com.ibm.icu.text.Normalizer2;
import org.espalier.corpus.Text;

/**
 * How much of a raw text is changed before it is tokenised. White space always becomes one space.
 */
public enum Normalization {
  /** NFKC, without control and format characters; and for Chinese, simplified characters. */
  FULL,
  /** The same, but traditional Chinese stays. */
  NFKC,
  /** Every character stays. */
  NONE;

  /** All but the simplifying of Chinese. */
  public String apply(String raw) {
    StringBuilder clean = new StringBuilder(raw.length());
    (this == NONE ? raw : Normalizer2.getNFKCInstance().normalize(raw))
        .codePoints()
        .forEach(
            character -> {
              int type = UCharacter.getType(character);
              if (UCharacter.isUWhiteSpace(character)) {
                clean.append(' ');
              } else if (this == NONE
                  || (type != UCharacterCategory.CONTROL && type != UCharacterCategory.FORMAT)) {
                clean.appendCodePoint(character);
              }
            });
    return String.join(" ", Text.split(clean.toString()));
  }
}
