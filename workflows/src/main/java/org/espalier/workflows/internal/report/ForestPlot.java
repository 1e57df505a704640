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

  private static final String GREY = "#5c636b";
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
    svg.line(ZERO, 0, ZERO, HEIGHT - 13, "stroke", GREY);
    label(svg, "0", ZERO, HEIGHT - 2, "middle", GREY);
    List<Double> interval = claim.interval();
    if (interval != null && claim.difference() != null) {
      double left = place.applyAsDouble(interval.get(0));
      double right = place.applyAsDouble(interval.get(1));
      double centre = place.applyAsDouble(claim.difference());
      svg.line(left, MIDDLE, right, MIDDLE, "class", "interval", "stroke", OURS, "stroke-width", 2);
      svg.shape("circle", "cx", centre, "cy", MIDDLE, "r", 4, "fill", OURS);
      int decimals = claim.decimals();
      label(svg, Sheet.number(interval.get(0), decimals), left - 2, MIDDLE + 15, "end", OURS);
      label(svg, Sheet.number(interval.get(1), decimals), right + 2, MIDDLE + 15, "start", OURS);
    }
    Optional<Double> target = target(claim);
    if (target.isPresent()) {
      double x = place.applyAsDouble(target.get());
      String name = claim.effect() == null ? "margin " : "effect ";
      svg.line(x, 15, x, MIDDLE + 6, "class", "effect", "stroke", THEIRS, "stroke-width", 2);
      label(svg, name + Evidence.signed(target.get(), claim), x, 11, "middle", THEIRS);
    }
    String box = "0 0 " + Svg.number(WIDTH) + " " + Svg.number(HEIGHT);
    String spoken = String.join(" ", Evidence.lines(claim));
    return svg.toFile("viewBox", box, "font-size", 11, "role", "img", "aria-label", spoken);
  }

  private static void label(
      Svg svg, String text, double x, double y, String anchor, String colour) {
    svg.text("text", text, "x", x, "y", y, "text-anchor", anchor, "fill", colour);
  }
}
