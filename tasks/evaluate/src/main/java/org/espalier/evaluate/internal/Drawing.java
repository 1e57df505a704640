package org.espalier.evaluate.internal;

import org.espalier.api.Call;
import org.espalier.api.Output;
import org.espalier.api.Svg;
import org.espalier.api.TextWriter;

/** A picture of text, lines and boxes that grows to hold what is drawn. */
final class Drawing {
  static final String INK = "#1d2125";
  static final String QUIET = "#5c636b";
  static final String FAINT = "#b9bec5";
  static final String ACCENT = "#c2410c";
  static final String SHADE = "#fbd9bf";
  static final String BAR = "#3b6ea5";

  private static final int FONT = 13;
  private static final int MARGIN = 12;
  private static final int FIRST_WIDE = 0x1100;

  private final Svg shapes = new Svg();
  private double right;
  private double bottom;

  Drawing(String title) {
    text(0, 10, INK, title);
  }

  /** Writes a line under the title. */
  void note(String text) {
    text(0, 30, QUIET, text);
  }

  /** A generous guess, as no font is at hand. */
  static double width(String text) {
    return FONT * text.codePoints().mapToDouble(Drawing::ems).sum();
  }

  private static double ems(int character) {
    return character >= FIRST_WIDE ? 1 : Character.isUpperCase(character) ? 0.72 : 0.58;
  }

  /** Text that starts at a point of its baseline. */
  void text(double x, double y, String colour, String text) {
    shapes.text("text", text, "x", x, "y", y, "fill", colour, "text-anchor", "start");
    reach(x + width(text), y);
  }

  void centred(double x, double y, String colour, String text) {
    shapes.text("text", text, "x", x, "y", y, "fill", colour, "text-anchor", "middle");
    reach(x + width(text) / 2, y);
  }

  void line(double fromX, double fromY, double toX, double toY, String colour) {
    shapes.line(fromX, fromY, toX, toY, "stroke", colour);
    reach(Math.max(fromX, toX), Math.max(fromY, toY));
  }

  void box(double x, double y, double width, double height, String colour) {
    shapes.shape("rect", "x", x, "y", y, "width", width, "height", height, "fill", colour);
    reach(x + width, y + height);
  }

  private void reach(double x, double y) {
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }

  void write(Call call, Output figure) {
    long width = Math.round(right) + 2 * MARGIN;
    long height = Math.round(bottom) + 2 * MARGIN;
    Object[] root = {
      "width",
      width,
      "height",
      height,
      "viewBox",
      "0 0 " + width + " " + height,
      "font-family",
      "sans-serif",
      "font-size",
      FONT
    };
    String file =
        new Svg()
            .shape("rect", "width", "100%", "height", "100%", "fill", "#fff")
            .group("g", shapes, "transform", "translate(" + MARGIN + " " + MARGIN + ")")
            .toFile(root);
    try (TextWriter out = call.writer(figure)) {
      out.write(file);
    }
  }
}
