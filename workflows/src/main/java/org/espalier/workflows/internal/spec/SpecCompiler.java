package org.espalier.workflows.internal.spec;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.espalier.api.Names;
import org.espalier.workflows.internal.plan.Claim;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Table;

/** Compiles a spec to a plan, or reports all its faults in one {@link InputException}. */
public final class SpecCompiler {
  private static final List<String> KEYS =
      List.of(
          "version", "name", "about", "presets", "vars", "axes", "steps", "tables", "claims",
          "paper");

  private final Compilation compilation;
  private final Faults faults;
  private final Node.Mapping spec;
  private final Scope scope;
  private final ClaimCompiler claims;
  private final Map<String, TableCompiler> tables = new HashMap<>();
  private final Set<String> leftOut = new HashSet<>();

  private SpecCompiler(Path file, Map<String, String> set, Context context) {
    compilation =
        new Compilation(context, Objects.requireNonNullElse(file.getParent(), Path.of("")), set);
    faults = compilation.faults();
    spec = compilation.read(file).allowOnly(faults, KEYS);
    scope = new Scope(compilation, "", null);
    claims = new ClaimCompiler(scope);
  }

  /**
   * Plans what the tables and claims need, and every step that nothing refers to.
   *
   * @param set the values given with {@code --set}
   * @param presets the names of the presets to apply, under those values
   * @param onlyTables if there are any, plan just these tables and their claims
   */
  public static Plan compile(
      Path file,
      Map<String, String> set,
      List<String> presets,
      List<String> onlyTables,
      Context context) {
    SpecCompiler compiler = new SpecCompiler(file, set, context);
    Optional<Plan> plan = compiler.faults.attempt(() -> compiler.plan(file, presets, onlyTables));
    compiler.faults.throwIfAny();
    return plan.orElseThrow();
  }

  /** The same, with no preset. */
  public static Plan compile(
      Path file, Map<String, String> set, List<String> onlyTables, Context context) {
    return compile(file, set, List.of(), onlyTables, context);
  }

  /** The corpora that Espalier knows, checked. */
  public static List<Corpus> corpora(Context context) {
    Compilation compilation = new Compilation(context, Path.of(""), Map.of());
    Optional<List<Corpus>> corpora = compilation.faults().attempt(compilation.corpora()::list);
    compilation.runChecks();
    compilation.faults().throwIfAny();
    return corpora.orElseThrow();
  }

  private Plan plan(Path file, List<String> presets, List<String> onlyTables) {
    spec.get("steps");
    compilation.overrides().usePresets(spec, presets);
    scope.declare(spec, Map.of());
    compilation.runChecks();
    List<Table> planned = tables();
    spec.list("claims").forEach(claim -> faults.passes(() -> claim(claim, Optional.empty())));
    String name =
        spec.find("name")
            .map(scope::text)
            .orElse(file.getFileName().toString().replaceFirst("\\.ya?ml$", ""));
    String about = spec.find("about").map(scope::text).orElse("").strip();

    List<String> wanted = new ArrayList<>(onlyTables.isEmpty() ? unreferenced() : List.of());
    onlyTables.forEach(table -> requireTable(table, Position.ofFlag("--table")));
    Predicate<String> isWanted = table -> onlyTables.isEmpty() || onlyTables.contains(table);
    planned.removeIf(table -> !isWanted.test(table.name()));
    List<Claim> claimed = claims.claims(isWanted);
    compilation.overrides().checkAllUsed(faults);
    planned.forEach(table -> wanted.addAll(table.steps()));
    claimed.forEach(claim -> Stream.ofNullable(claim.assessment()).forEach(wanted::add));
    Plan everything =
        new Plan(Plan.FORMAT, name, about, compilation.steps().all(), planned, claimed, presets);
    return everything.withSteps(everything.closure(wanted));
  }

  /** Compiles the tables, and the claims under them. */
  private List<Table> tables() {
    Map<String, List<Node>> printed = new HashMap<>();
    boolean figuresRead =
        faults.passes(
            () ->
                spec.find("paper")
                    .map(path -> PaperFigures.read(path, scope))
                    .orElse(List.of())
                    .forEach(
                        entry ->
                            printed.put(
                                requireTable(entry.key(), entry.at()), entry.value().items())));
    Lineage lineage = new Lineage(compilation);
    List<Table> planned = new ArrayList<>();
    for (Node.Pair pair : spec.section("tables")) {
      String name = pair.key();
      Optional<Node.Mapping> node = faults.attempt(() -> tableNode(pair));
      try {
        node.flatMap(
                table ->
                    faults.attempt(
                        () ->
                            new TableCompiler(
                                name,
                                table,
                                printed.getOrDefault(name, List.of()),
                                scope,
                                lineage)))
            .ifPresent(
                table -> {
                  faults.attempt(table::table).ifPresent(planned::add);
                  // Claims may need the paper's figures, so they would only repeat that fault.
                  if (figuresRead) {
                    tables.put(name, table);
                  }
                });
      } catch (Selection.LeftOut e) {
        leftOut.add(name);
      }
      node.ifPresent(
          table ->
              table
                  .list("claims")
                  .forEach(claim -> faults.passes(() -> claim(claim, Optional.of(name)))));
    }
    return planned;
  }

  private Node.Mapping tableNode(Node.Pair pair) {
    if (!Reference.NAME.matcher(pair.key()).matches()) {
      throw pair.at()
          .fault(
              "'" + pair.key() + "' cannot name a table's files.",
              "Start with a letter, use letters, digits, - and _, and put the rest in 'title'.");
    }
    return pair.value().mapping().allowOnly(faults, TableCompiler.KEYS);
  }

  /** Adds a claim, which names its table or stands under it. */
  private void claim(Node written, Optional<String> above) {
    List<String> keys = new ArrayList<>(ClaimCompiler.KEYS);
    above.ifPresent(table -> keys.remove("table"));
    Node.Mapping claim = written.mapping().allowOnly(faults, keys);
    claims.declare(claim);
    String table =
        above.orElseGet(() -> requireTable(claim.get("table").text(), claim.get("table").at()));
    if (tables.containsKey(table) || leftOut.contains(table)) {
      claims.add(claim, table, Optional.ofNullable(tables.get(table)));
    }
  }

  private String requireTable(String name, Position at) {
    List<String> names = spec.section("tables").stream().map(Node.Pair::key).toList();
    if (!names.contains(name)) {
      throw at.fault("There is no table '" + name + "'.", Names.suggest(name, names));
    }
    return name;
  }

  /** The keys of the steps that nothing refers to: they are wanted for their own sake. */
  private List<String> unreferenced() {
    List<Node.Pair> leaves =
        spec.section("steps").stream().filter(step -> !scope.uses(step.key())).toList();
    List<String> keys = new ArrayList<>();
    for (Node.Pair leaf : leaves) {
      Reference whole = new Reference(leaf.key(), List.of(), Map.of());
      faults.passes(
          () -> {
            for (Case<Value> each : scope.follow(whole, List.of(), leaf.at())) {
              if (each.value() instanceof Value.Group group) {
                // A recipe's outputs are only evaluated on demand.
                group
                    .members()
                    .forEach(
                        (member, value) ->
                            (value instanceof Value.Absent
                                    ? scope.follow(whole, List.of(member), leaf.at())
                                    : Case.always(value))
                                .forEach(part -> collectKeys(part.value(), keys)));
              }
            }
          });
    }
    return keys;
  }

  private static void collectKeys(Value value, List<String> keys) {
    for (Value item : value.flat()) {
      if (item instanceof Value.File file) {
        keys.add(file.ref().location());
      } else if (item instanceof Value.Measure measure) {
        keys.add(measure.step());
      }
    }
  }
}
