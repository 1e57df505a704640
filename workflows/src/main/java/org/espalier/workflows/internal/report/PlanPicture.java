package org.espalier.workflows.internal.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.espalier.api.Svg;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.store.Survey;

/** The plan as an SVG picture, from the top down. The steps of one name are one box. */
public final class PlanPicture {
  private static final double CHARACTER = 7.2;
  private static final double PADDING = 10;
  private static final double GAP = 16;
  private static final double BOX_HEIGHT = 40;
  private static final double LAYER = 78;
  private static final String FONT = "system-ui, sans-serif";
  private static final String STYLE =
      "rect.done { fill: #e6f3ea; stroke: #2e7d4b } "
          + "rect.to-run { fill: #fff; stroke: #555; stroke-dasharray: 4 3 } "
          + "rect.failed { fill: #fbe6e2; stroke: #b3261e; stroke-width: 2 }";

  private final Map<String, Group> groups = new LinkedHashMap<>();

  /** The gap below each box or gap that has one. */
  private final Map<Group, Group> gaps = new LinkedHashMap<>();

  /** A box; or, without steps, a gap through which a long edge passes a layer. */
  private static final class Group {
    private final List<Step> steps = new ArrayList<>();
    private final Set<Group> needs = new LinkedHashSet<>();
    private int layer;
    private double centre;

    String name() {
      return steps.get(0).name();
    }

    String detail() {
      return steps.get(0).work().task() + (steps.size() > 1 ? " × " + steps.size() : "");
    }

    double width() {
      return steps.isEmpty()
          ? 0
          : 2 * PADDING + CHARACTER * Math.max(TableText.width(name()), TableText.width(detail()));
    }

    double pull() {
      return needs.stream().mapToDouble(need -> need.centre).average().orElse(0);
    }
  }

  private PlanPicture(Plan plan) {
    Map<String, Group> byKey = new HashMap<>();
    for (Step step : plan.steps()) {
      if (step.part() == null) {
        List<Group> needs = step.needs().stream().map(byKey::get).filter(Objects::nonNull).toList();
        Group group = groupOf(step.name(), needs);
        group.steps.add(step);
        group.needs.addAll(needs);
        byKey.put(step.key(), group);
      }
    }
    groups.values().forEach(group -> group.layer = -1);
    groups.values().forEach(PlanPicture::layer);
    for (Group group : List.copyOf(groups.values())) {
      List<Group> near = group.needs.stream().map(need -> leadDown(need, group.layer - 1)).toList();
      group.needs.clear();
      group.needs.addAll(near);
    }
  }

  /** Where the edges from a box reach a layer. They share one gap in each layer that they pass. */
  private Group leadDown(Group box, int layer) {
    Group reached = box;
    while (reached.layer < layer) {
      reached =
          gaps.computeIfAbsent(
              reached,
              above -> {
                Group gap = new Group();
                gap.layer = above.layer + 1;
                gap.needs.add(above);
                return gap;
              });
    }
    return reached;
  }

  /** Steps of one name may feed each other, as with pins; then they need two boxes. */
  private Group groupOf(String name, List<Group> needs) {
    Set<Group> above = new HashSet<>();
    for (Deque<Group> open = new ArrayDeque<>(needs); !open.isEmpty(); ) {
      Group next = open.pop();
      if (above.add(next)) {
        open.addAll(next.needs);
      }
    }
    return IntStream.iterate(0, copy -> copy + 1)
        .mapToObj(copy -> groups.computeIfAbsent(copy + " " + name, key -> new Group()))
        .filter(group -> !above.contains(group))
        .findFirst()
        .orElseThrow();
  }

  private static int layer(Group group) {
    if (group.layer < 0) {
      int deepest = -1;
      for (Group need : group.needs) {
        deepest = Math.max(deepest, layer(need));
      }
      group.layer = deepest + 1;
    }
    return group.layer;
  }

  public static String svg(Plan plan, Survey survey) {
    return new PlanPicture(plan).draw(plan.name(), survey);
  }

  private String draw(String title, Survey survey) {
    Map<Integer, List<Group>> layers =
        Stream.concat(groups.values().stream(), gaps.values().stream())
            .collect(
                Collectors.groupingBy(group -> group.layer, TreeMap::new, Collectors.toList()));
    double width = layers.values().stream().mapToDouble(PlanPicture::width).max().orElse(0) + GAP;
    Svg boxes = new Svg();
    Svg arrows = new Svg();
    for (List<Group> layer : layers.values()) {
      double x = (width - width(layer) + GAP) / 2;
      // Each box goes under the middle of those that it needs, which keeps crossings few.
      for (Group group : layer.stream().sorted(Comparator.comparingDouble(Group::pull)).toList()) {
        group.centre = x + group.width() / 2;
        if (!group.steps.isEmpty()) {
          boxes.group("g", box(group, state(group, survey)));
        }
        group.needs.forEach(need -> arrows.shape("path", "d", arrow(need, group)));
        x += group.width() + GAP;
      }
    }
    String area = "0 0 " + Svg.number(width) + " " + Svg.number(layers.size() * LAYER);
    return new Svg()
        .text("style", STYLE)
        .group("g", arrows, "fill", "none", "stroke", "#8a8f98", "stroke-opacity", 0.7)
        .group("g", boxes, "font-family", FONT, "font-size", 12, "text-anchor", "middle")
        .toFile(
            "width", width, "viewBox", area, "role", "img", "aria-label", "The plan of " + title);
  }

  private static Svg box(Group group, String state) {
    double x = group.centre - group.width() / 2;
    double y = top(group);
    Object[] frame = {
      "class", state, "x", x, "y", y, "width", group.width(), "height", BOX_HEIGHT, "rx", 6
    };
    return new Svg()
        .text("title", group.name() + ": " + state)
        .shape("rect", frame)
        .text("text", group.name(), "x", group.centre, "y", y + 17, "font-weight", 600)
        .text("text", group.detail(), "x", group.centre, "y", y + 32, "fill", "#555");
  }

  private static double width(List<Group> layer) {
    return layer.stream().mapToDouble(group -> group.width() + GAP).sum();
  }

  private static double top(Group group) {
    return GAP + group.layer * LAYER;
  }

  private static String arrow(Group from, Group to) {
    double start = top(from) + BOX_HEIGHT;
    double bend = (LAYER - BOX_HEIGHT) * 0.7;
    return String.format(
        Locale.ROOT,
        "M%.1f %.1fC%.1f %.1f %.1f %.1f %.1f %.1fv%.0f",
        from.centre,
        start,
        from.centre,
        start + bend,
        to.centre,
        top(to) - bend,
        to.centre,
        top(to),
        BOX_HEIGHT);
  }

  private static String state(Group group, Survey survey) {
    Set<Survey.State> states =
        group.steps.stream().map(step -> survey.state(step.key())).collect(Collectors.toSet());
    if (states.contains(Survey.State.FAILED)) {
      return "failed";
    }
    return states.equals(Set.of(Survey.State.DONE)) ? "done" : "to-run";
  }
}
