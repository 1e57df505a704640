package org.espalier.workflows.internal;

/** Text for a POSIX shell. */
public final class Shells {
  private Shells() {}

  /** One word, whatever it holds. */
  public static String quoted(String word) {
    return word.matches("[\\w./=+,:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
