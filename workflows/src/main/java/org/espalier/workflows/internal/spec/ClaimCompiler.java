package org.espalier.workflows.internal.spec;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.api.Domain;
import org.espalier.api.Names;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.workflows.internal.plan.Claim;
import org.espalier.workflows.internal.plan.Ref;

/**
 * Compiles a spec's claims. Each becomes a step that compares two rows, and one that assesses it.
 */
final class ClaimCompiler {
  static final List<String> KEYS =
      List.of(
          "id",
          "text",
          "table",
          "column",
          "better",
          "worse",
          "no-better",
          "than",
          "margin",
          "effect",
          "primary",
          "control");

  private static final List<String> KINDS = List.of("better", "worse", "no-better");
  private static final int MOST_PRIMARY = 25;
  private static final Parameter<Double> MARGIN =
      Parameter.real("margin", "The largest gain that counts as none.", 0, 1e12);
  private static final Parameter<Double> EFFECT =
      Parameter.real("effect", "The size that is looked for.", -1e12, 1e12);
  private static final Parameter<Boolean> PRIMARY =
      Parameter.flag("primary", "Corrected together.");

  private final Scope scope;
  private final List<Draft> drafts = new ArrayList<>();
  private final Map<String, Node.Mapping> byId = new LinkedHashMap<>();

  /** A claim that is not yet assessed. */
  private record Draft(Claim claim, Node.Mapping node) {}

  ClaimCompiler(Scope scope) {
    this.scope = scope;
  }

  /** Notes a claim's id, whatever faults the claim has. */
  void declare(Node.Mapping claim) {
    claim
        .find("id")
        .ifPresent(
            id -> {
              if (byId.putIfAbsent(id.text(), claim) != null) {
                throw id.at().fault("Another claim has the id '" + id.text() + "'.", "Rename one.");
              }
            });
  }

  /** Adds a claim about a table, which is absent if this run leaves it out. */
  void add(Node.Mapping claim, String name, Optional<TableCompiler> table) {
    List<String> kinds = KINDS.stream().filter(kind -> claim.find(kind).isPresent()).toList();
    boolean noGain = kinds.contains("no-better");
    if (kinds.size() != 1
        || noGain != claim.find("margin").isPresent()
        || (noGain && claim.find("effect").isPresent())) {
      throw claim
          .at()
          .fault(
              "A claim is of a gain, of a loss, or of no gain.",
              "Give 'better' or 'worse', perhaps with an 'effect'; or 'no-better' with a 'margin'.");
    }
    Claim.Standing standing =
        new Claim.Standing(
            claim.find("id").map(Node::text).orElse(null),
            claim.find("primary").map(flag -> scope.parse(flag, PRIMARY)).orElse(false),
            claim.find("control").map(Node::text).orElse(null));
    Claim made;
    try {
      made =
          compare(claim, kinds.get(0), name, table.orElseThrow(Selection.LeftOut::new), standing);
    } catch (Selection.LeftOut e) {
      made =
          Claim.leftOut(
              claim.find("text").map(scope::text).orElse("The claim at " + claim.at().place()),
              name,
              standing);
    }
    drafts.add(new Draft(made, claim));
  }

  private Claim compare(
      Node.Mapping claim, String kind, String name, TableCompiler table, Claim.Standing standing) {
    Grid grid = table.grid();
    Optional<String> named =
        claim.find("column").map(column -> grid.requireColumn(column.text(), column.at()));
    Map<String, String> row = grid.row(claim.get(kind));
    Map<String, String> other =
        claim
            .find("than")
            .map(grid::row)
            .or(() -> table.baselineOf(row))
            .orElseThrow(
                () ->
                    table.lacksItsBaseline()
                        ? new Selection.LeftOut()
                        : claim
                            .at()
                            .fault(
                                "This row has no baseline to be compared with.",
                                "Name the other row under 'than'."));
    if (row.equals(other)) {
      throw claim.at().fault("This claim compares a row with itself.", "Name two rows.");
    }
    String column =
        named.map(List::of).orElse(grid.columns()).stream()
            .filter(each -> table.pairedScore(row, other, each).isPresent())
            .findFirst()
            .orElseThrow(
                () ->
                    claim
                        .find("column")
                        .orElse(claim)
                        .at()
                        .fault(
                            "These two cells have no paired test.",
                            "Make the claim on a score of 'evaluate' that both rows have."));
    Score score = table.pairedScore(row, other, column).orElseThrow();
    int sign = score.higherIsBetter() != kind.equals("worse") ? 1 : -1;
    Optional<BigDecimal> printed =
        table
            .paper()
            .find(row, column)
            .flatMap(first -> table.paper().find(other, column).map(first::subtract));
    String relation =
        claim
            .find("margin")
            .map(margin -> "gains less than " + scope.text(margin) + " over")
            .orElse("is " + kind + " than");
    return new Claim(
        claim
            .find("text")
            .map(scope::text)
            .orElse(
                column
                    + ": '"
                    + grid.label(row)
                    + "' "
                    + relation
                    + " '"
                    + grid.label(other)
                    + "'"),
        name,
        score,
        table.compare(row, other, column, claim.at()).orElseThrow(),
        claim.find("margin").map(margin -> scope.parse(margin, MARGIN)).orElse(null),
        claim
            .find("effect")
            .map(
                effect ->
                    effect(effect, printed.map(difference -> sign * difference.doubleValue())))
            .orElse(null),
        kind.equals("worse"),
        new Claim.Cells(column, grid.label(row), grid.label(other)),
        standing,
        null);
  }

  /**
   * A number, or {@code paper} for the difference of the paper's figures in the claimed direction.
   */
  private double effect(Node node, Optional<Double> printed) {
    double effect =
        scope.text(node).equals("paper")
            ? printed.orElseThrow(
                () ->
                    node.at()
                        .fault(
                            "The paper's figures lack one of these two cells.",
                            "Add it, or give the effect as a number."))
            : scope.parse(node, EFFECT);
    if (effect <= 0) {
      throw node.at()
          .fault(
              "An effect is a size above 0, but this is " + effect + ".",
              "Give its direction with 'better' or 'worse'.");
    }
    return effect;
  }

  /**
   * The claims about certain tables and their controls, with the primary ones corrected together.
   */
  List<Claim> claims(Predicate<String> planned) {
    Faults faults = scope.compilation().faults();
    drafts.forEach(
        draft ->
            draft
                .node
                .find("control")
                .ifPresent(control -> faults.passes(() -> requireControl(control))));
    List<Draft> primary =
        drafts.stream().filter(draft -> draft.claim.standing().primary()).toList();
    if (primary.size() > MOST_PRIMARY) {
      throw primary
          .get(MOST_PRIMARY)
          .node
          .at()
          .fault(
              "This is past the limit of " + MOST_PRIMARY + " primary claims.",
              "Keep the central ones.");
    }
    Set<String> controls =
        drafts.stream()
            .filter(draft -> planned.test(draft.claim.table()))
            .flatMap(draft -> Stream.ofNullable(draft.claim.standing().control()))
            .collect(Collectors.toSet());
    List<Draft> kept =
        drafts.stream()
            .filter(
                draft ->
                    planned.test(draft.claim.table())
                        || controls.contains(draft.claim.standing().id()))
            .toList();
    List<Claim> claims = new ArrayList<>();
    for (Draft draft : kept) {
      Claim claim = draft.claim;
      List<Draft> family = new ArrayList<>(List.of(draft));
      if (claim.standing().primary()) {
        List<Draft> others = new ArrayList<>(kept);
        others.remove(draft);
        others.stream()
            .filter(other -> other.claim.standing().primary() && !other.claim.isLeftOut())
            .forEach(family::add);
      }
      claims.add(
          claim.isLeftOut()
              ? claim
              : claim.assessedBy(
                  assess(
                      family, claim.standing().primary() ? primary.size() : 1, claims.size() + 1)));
    }
    return claims;
  }

  private void requireControl(Node id) {
    Node.Mapping control = byId.get(id.text());
    if (control == null) {
      throw id.at()
          .fault(
              "No claim has the id '" + id.text() + "'.", Names.suggest(id.text(), byId.keySet()));
    }
    if (control.find("control").isPresent()) {
      throw id.at()
          .fault(
              "The claim '" + id.text() + "' has a control itself.", "Name a claim that has none.");
    }
  }

  /** Makes the step that assesses the first claim of a family. */
  private String assess(List<Draft> family, int size, int number) {
    Claim claim = family.get(0).claim;
    Position at = family.get(0).node.at();
    Domain.Real numbers = new Domain.Real(0, 0);
    Map<String, String> settings =
        new HashMap<>(Map.of("task", "assess", "family", String.valueOf(size)));
    settings.put(
        "against",
        family.stream().map(each -> numbers.format(each.claim.against())).collect(joining(",")));
    Optional.ofNullable(claim.effect())
        .or(() -> Optional.ofNullable(claim.margin()))
        .ifPresent(effect -> settings.put("effect", numbers.format(effect)));
    List<Value> files =
        family.stream()
            .<Value>map(each -> new Value.File(Ref.output(each.claim.test(), "comparison")))
            .toList();
    return scope
        .compilation()
        .steps()
        .make(
            "claim:" + requireNonNullElse(claim.standing().id(), String.valueOf(number)),
            Map.of(),
            at,
            settings,
            Map.of("comparison", files.subList(0, 1), "others", files.subList(1, files.size())))
        .stepOf("p", at);
  }
}
