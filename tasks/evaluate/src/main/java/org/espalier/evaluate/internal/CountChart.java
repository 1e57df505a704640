package org.espalier.evaluate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.espalier.api.Chart;
import org.espalier.api.Chart.Point;
import org.espalier.api.Chart.Tick;
import org.espalier.api.Svg;
import org.espalier.corpus.Text;

/** Draws counts of sentences against a whole number, as SVG. */
final class CountChart {
  private static final int LEFT = 64;
  private static final int RIGHT = 490;
  private static final int TOP = 44;
  private static final int BOTTOM = 260;
  private static final int MOST_TICKS = 7;

  private static final List<String> COLOURS =
      List.of(Chart.COLOURS.get(0), Chart.GREY, Chart.COLOURS.get(1));

  /** Dashes tell the lines apart in print too. */
  private static final List<String> DASHES = List.of("none", "2 3", "7 3");

  private CountChart() {}

  /** Up to three lines. Each has a count for every value from 0. */
  static String svg(String axis, List<String> names, int[][] lines) {
    int most = Math.max(1, Arrays.stream(lines).flatMapToInt(IntStream::of).max().orElse(0));
    int step = step(most);
    int highest = (most + step - 1) / step * step;
    int widest = Math.max(1, lines[0].length - 1);
    IntUnaryOperator across = value -> LEFT + (RIGHT - LEFT) * value / widest;
    IntUnaryOperator up = count -> (int) (BOTTOM - (long) (BOTTOM - TOP) * count / highest);
    Svg svg = new Svg().text("title", "Sentences by " + Text.lowerCase(axis));
    svg.shape("rect", "width", 510, "height", 310, "fill", "white");
    Chart chart = new Chart(svg, LEFT, RIGHT, TOP, BOTTOM);
    chart.axes(axis, ticks(widest, step(widest), across), "Sentences", ticks(highest, step, up));
    for (int line = 0; line < lines.length; line++) {
      List<Point> points = new ArrayList<>();
      for (int count : lines[line]) {
        points.add(new Point(across.applyAsInt(points.size()), up.applyAsInt(count)));
      }
      Point legend = new Point(LEFT + 110 * line, 18);
      chart.line(names.get(line), legend, COLOURS.get(line), DASHES.get(line), points);
    }
    Object[] root = {
      "width",
      510,
      "height",
      310,
      "viewBox",
      "0 0 510 310",
      "font-family",
      "sans-serif",
      "font-size",
      12
    };
    return svg.toFile(root);
  }

  private static List<Tick> ticks(int last, int step, IntUnaryOperator place) {
    return IntStream.iterate(0, value -> value <= last, value -> value + step)
        .mapToObj(value -> new Tick(place.applyAsInt(value), Integer.toString(value)))
        .toList();
  }

  /** The least of 1, 2, 5, 10 and so on that needs few enough ticks. */
  private static int step(int range) {
    int step = 1;
    for (int turn = 0; range / step >= MOST_TICKS; turn++) {
      step = turn % 3 == 1 ? step / 2 * 5 : 2 * step;
    }
    return step;
  }
}
