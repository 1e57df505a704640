package org.espalier.workflows.internal.report;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.espalier.api.Svg;

/**
 * Claims as a forest plot: for each a strip with zero, our difference and its interval, and the
 * effect or margin. Zero is at the same place in every strip, and claims of one column share a
 * scale.
 */
record ForestPlot(String heading, List<Strip> strips) {
  private static final double WIDTH = 320;
  private static final double HEIGHT = 64;
  private static final double ZERO = 120;
  private static final double MIDDLE = 32;

  /** Room at each side for a number. */
  private static final double EDGE = 46;

  private static final String OURS = "#1d2125";
  private static final String THEIRS = "#b4500f";

  record Strip(
      Results.Verdict claim, String finding, List<String> evidence, boolean linked, String svg) {}

  /** A plot of the primary claims and one of the others, where there are any. */
  static List<ForestPlot> all(Results results) {
    List<ForestPlot> plots = new ArrayList<>();
    for (boolean primary : new boolean[] {true, false}) {
      List<Results.Verdict> claims =
          results.claims().stream().filter(claim -> claim.primary() == primary).toList();
      if (!claims.isEmpty()) {
        plots.add(
            new ForestPlot(
                primary
                    ? "Primary claims, corrected together"
                    : "Exploratory claims, not corrected for their number",
                claims.stream().map(claim -> strip(claim, claims, results)).toList()));
      }
    }
    return plots;
  }

  private static Strip strip(Results.Verdict claim, List<Results.Verdict> all, Results results) {
    double unit =
        all.stream()
            .filter(other -> quantity(other).equals(quantity(claim)))
            .flatMap(ForestPlot::marks)
            .mapToDouble(
                value -> value < 0 ? -value / (ZERO - EDGE) : value / (WIDTH - ZERO - EDGE))
            .max()
            .orElse(0);
    return new Strip(
        claim,
        requireNonNullElse(claim.finding(), ""),
        Evidence.lines(claim),
        results.tables().stream().anyMatch(table -> table.name().equals(claim.table())),
        svg(claim, value -> unit == 0 ? ZERO : ZERO + value / unit));
  }

  private static List<Object> quantity(Results.Verdict claim) {
    return List.of(claim.table(), claim.cells() == null ? claim.text() : claim.cells().column());
  }

  private static Stream<Double> marks(Results.Verdict claim) {
    return Stream.of(
            Stream.ofNullable(claim.interval()).flatMap(List::stream),
            Stream.ofNullable(claim.difference()),
            target(claim).stream())
        .flatMap(Function.identity());
  }

  private static Optional<Double> target(Results.Verdict claim) {
    return Optional.ofNullable(claim.effect())
        .or(() -> Optional.ofNullable(claim.margin()))
        .map(size -> claim.sign() * size);
  }

  private static String svg(Results.Verdict claim, DoubleUnaryOperator place) {
    Svg svg = new Svg();
    svg.shape("line", "x1", ZERO, "x2", ZERO, "y1", 0, "y2", HEIGHT - 13, "stroke", "#8a9097");
    svg.text("text", "0", "x", ZERO, "y", HEIGHT - 2, "text-anchor", "middle", "fill", "#5c636b");
    List<Double> interval = claim.interval();
    if (interval != null && claim.difference() != null) {
      double left = place.applyAsDouble(interval.get(0));
      double right = place.applyAsDouble(interval.get(1));
      svg.shape(
          "line",
          "class",
          "interval",
          "x1",
          left,
          "x2",
          right,
          "y1",
          MIDDLE,
          "y2",
          MIDDLE,
          "stroke",
          OURS,
          "stroke-width",
          2);
      svg.shape(
          "circle",
          "cx",
          place.applyAsDouble(claim.difference()),
          "cy",
          MIDDLE,
          "r",
          4,
          "fill",
          OURS);
      svg.text(
          "text",
          Sheet.number(interval.get(0), claim.decimals()),
          "x",
          left - 2,
          "y",
          MIDDLE + 15,
          "text-anchor",
          "end");
      svg.text(
          "text",
          Sheet.number(interval.get(1), claim.decimals()),
          "x",
          right + 2,
          "y",
          MIDDLE + 15);
    }
    target(claim)
        .ifPresent(
            target -> {
              double x = place.applyAsDouble(target);
              svg.shape(
                  "line",
                  "class",
                  "effect",
                  "x1",
                  x,
                  "x2",
                  x,
                  "y1",
                  15,
                  "y2",
                  MIDDLE + 6,
                  "stroke",
                  THEIRS,
                  "stroke-width",
                  2);
              svg.text(
                  "text",
                  (claim.effect() == null ? "margin " : "effect ") + Evidence.signed(target, claim),
                  "x",
                  x,
                  "y",
                  11,
                  "text-anchor",
                  "middle",
                  "fill",
                  THEIRS);
            });
    return svg.toFile(
        "viewBox",
        "0 0 " + Svg.number(WIDTH) + " " + Svg.number(HEIGHT),
        "font-size",
        11,
        "role",
        "img",
        "aria-label",
        String.join(" ", Evidence.lines(claim)));
  }
}
