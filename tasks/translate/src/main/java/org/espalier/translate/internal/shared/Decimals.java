package org.espalier.translate.internal.shared;

/** Reads the numbers of text models. */
public final class Decimals {
  private static final int EXACT_DIGITS = 15;

  private Decimals() {}

  /** The nearest double to a decimal number, or NaN if the text is none. */
  public static double parse(String text) {
    boolean negative = text.startsWith("-");
    long whole = 0;
    int digits = 0;
    double divisor = 0;
    for (int at = negative ? 1 : 0; at < text.length(); at++) {
      char character = text.charAt(at);
      if (character == '.' && divisor == 0) {
        divisor = 1;
      } else if (character >= '0' && character <= '9' && digits++ < EXACT_DIGITS) {
        whole = 10 * whole + (character - '0');
        divisor *= 10;
      } else {
        return parseSlowly(text);
      }
    }
    // Both operands are exact, so the quotient is correctly rounded.
    return digits == 0 ? Double.NaN : (negative ? -whole : whole) / Math.max(divisor, 1);
  }

  private static double parseSlowly(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
