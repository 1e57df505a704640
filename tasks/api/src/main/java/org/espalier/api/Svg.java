package org.espalier.api;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * The elements of an SVG picture, one to a line. Attributes are given as names and values in turn.
 * All text is escaped, and numbers get at most one decimal.
 */
public final class Svg {
  private final StringBuilder elements = new StringBuilder();

  /** Adds an element without content, such as a {@code rect} or a {@code path}. */
  public Svg shape(String name, Object... attributes) {
    return add(start(name, attributes) + "/>");
  }

  /** Adds a straight line. */
  public Svg line(double fromX, double fromY, double toX, double toY, Object... attributes) {
    String ends = start("line", "x1", fromX, "y1", fromY, "x2", toX, "y2", toY);
    return add(start(ends.substring(1), attributes) + "/>");
  }

  /** Adds an element that holds text, such as a {@code text} or a {@code title}. */
  public Svg text(String name, String text, Object... attributes) {
    return add(start(name, attributes) + ">" + escape(text) + "</" + name + ">");
  }

  /** Adds an element that holds others, such as a {@code g}. */
  public Svg group(String name, Svg content, Object... attributes) {
    return add(start(name, attributes) + ">\n" + content.elements + "</" + name + ">");
  }

  /** The whole file, with these attributes on its root. */
  public String toFile(Object... attributes) {
    return start("svg xmlns=\"http://www.w3.org/2000/svg\"", attributes)
        + (">\n" + elements + "</svg>\n");
  }

  /** A coordinate as it is written, for use in a path. */
  public static String number(double value) {
    return new BigDecimal(value)
        .setScale(1, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  private Svg add(String element) {
    elements.append(element).append('\n');
    return this;
  }

  private static String start(String name, Object... attributes) {
    StringBuilder tag = new StringBuilder("<" + name);
    for (int at = 0; at < attributes.length; at += 2) {
      String value =
          attributes[at + 1] instanceof Number number
              ? number(number.doubleValue())
              : escape(attributes[at + 1].toString()).replace("\"", "&quot;");
      tag.append(' ').append(attributes[at]).append("=\"").append(value).append('"');
    }
    return tag.toString();
  }

  /** XML cannot hold control characters, even as references, so they become question marks. */
  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\x00-\\x1f\\ufffe\\uffff]", "?");
  }
}
