package org.espalier.api;

import java.util.List;

/**
 * Draws the axes, lines and dots of a plot into a picture. All places are the picture's
 * coordinates; the four numbers are the edges of the area that holds the data.
 */
public record Chart(Svg svg, double left, double right, double top, double bottom) {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  public static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  /** The colour of a baseline. */
  public static final String GREY = "#777777";

  /** A labelled place on an axis. */
  public record Tick(double at, String text) {}

  /** A place in the picture. */
  public record Point(double x, double y) {
    String coordinates() {
      return Svg.number(x) + " " + Svg.number(y);
    }
  }

  /** Draws the ticks and titles of both axes, and a grid line at each vertical tick. */
  public void axes(String acrossTitle, List<Tick> across, String upTitle, List<Tick> up) {
    for (Tick tick : up) {
      String path = "M" + new Point(left, tick.at).coordinates() + "H" + Svg.number(right);
      svg.shape("path", "d", path, "stroke", "#dddddd");
      svg.text("text", tick.text, "x", left - 8, "y", tick.at, "text-anchor", "end", "dy", 4);
    }
    across.forEach(tick -> label(tick.text, tick.at, bottom + 18, "middle"));
    label(acrossTitle, (left + right) / 2, bottom + 40, "middle");
    double middle = -(top + bottom) / 2;
    svg.text(
        "text", upTitle, "x", middle, "y", 16, "text-anchor", "middle", "transform", "rotate(-90)");
  }

  /**
   * Draws a line through the points, and a sample of it with its name at a place of the legend.
   *
   * @param dashes lengths of dashes and gaps, such as {@code 5 4}, or {@code none}
   */
  public void line(String name, Point legend, String colour, String dashes, List<Point> points) {
    List<String> corners = points.stream().map(Point::coordinates).toList();
    String path = "M" + legend.coordinates() + "h28M" + String.join("L", corners);
    Object[] attributes = {
      "fill",
      "none",
      "stroke-width",
      2,
      "stroke-linejoin",
      "round",
      "stroke",
      colour,
      "stroke-dasharray",
      dashes,
      "d",
      path
    };
    svg.shape("path", attributes);
    label(name, legend.x + 34, legend.y + 4, "start");
  }

  /** Draws a dot that shows a text when the pointer rests on it. */
  public void dot(Point point, String colour, String tooltip) {
    Svg title = new Svg().text("title", tooltip);
    svg.group("circle", title, "cx", point.x, "cy", point.y, "r", 3.5, "fill", colour);
  }

  /** Writes text whose {@code start}, {@code middle} or {@code end} is at a place. */
  public void label(String text, double x, double y, String anchor) {
    svg.text("text", text, "x", x, "y", y, "text-anchor", anchor);
  }
}
