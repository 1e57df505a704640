package org.espalier.workflows.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.espalier.api.Catalogue;
import org.espalier.api.Parameter;
import org.espalier.api.Signature;
import org.espalier.workflows.internal.plan.Work;

/** What the stored steps cost, from which the cost of a new step is estimated. */
public final class History {
  /** Enough to find a step of a similar size, and few enough to search for every new step. */
  private static final int LATEST = 100;

  /** The parameter that names an outside program. One program's time says nothing of another's. */
  private static final Set<String> PROGRAM = Set.of("command");

  /**
   * What a step is likely to cost.
   *
   * @param outputs the bytes of each output; none if no stored step had the same parameters
   */
  public record Cost(double cpuSeconds, Map<String, Long> outputs) {}

  private final Catalogue catalogue;
  private final Map<List<Object>, List<Manifest>> byParameters = new HashMap<>();
  private final Map<String, List<Manifest>> byTask = new HashMap<>();

  public History(Store store, Catalogue catalogue) throws IOException {
    this.catalogue = catalogue;
    Store.children(store.root().resolve("steps")).stream()
        .flatMap(folder -> store.manifest(String.valueOf(folder.getFileName())).stream())
        .sorted(Comparator.comparing(Manifest::finished))
        .forEach(this::add);
  }

  /** A step that was copied from a twin, or that is a shard, says nothing about the whole work. */
  public void add(Manifest made) {
    if (made.inputBytes() != null) {
      keep(made, byParameters.computeIfAbsent(kind(made.work()), key -> new ArrayList<>()));
      keep(made, byTask.computeIfAbsent(made.work().task(), key -> new ArrayList<>()));
    }
  }

  private static void keep(Manifest made, List<Manifest> latest) {
    latest.add(0, made);
    if (latest.size() > LATEST) {
      latest.remove(LATEST);
    }
  }

  private static List<Object> kind(Work work) {
    Map<String, String> parameters = new HashMap<>(work.parameters());
    parameters.remove(Parameter.SEED.name());
    return List.of(work.task(), parameters);
  }

  /**
   * Goes by the stored steps with the same parameters. Failing those, it takes just the time, from
   * the step with the same variants and program whose parameters agree most.
   *
   * @param data the bytes of each input that the work grows with
   */
  public Optional<Cost> cost(Work work, Map<String, Long> data) {
    List<Manifest> same = byParameters.get(kind(work));
    if (same != null) {
      Map<String, Long> outputs = new HashMap<>();
      for (String name : same.get(0).outputs().keySet()) {
        outputs.put(name, Math.round(scaled(same, data, made -> made.bytes(name))));
      }
      return Optional.of(new Cost(scaled(same, data, History::seconds), outputs));
    }
    Set<String> choices =
        new Signature(catalogue.get(work.task()), work.parameters()::get).variants().keySet();
    return byTask.getOrDefault(work.task(), List.of()).stream()
        .filter(made -> agreeing(choices, work, made) == choices.size())
        .filter(made -> agreeing(PROGRAM, work, made) == PROGRAM.size())
        .max(Comparator.comparingLong(made -> agreeing(work.parameters().keySet(), work, made)))
        .map(made -> new Cost(scaled(List.of(made), data, History::seconds), Map.of()));
  }

  private static long agreeing(Set<String> names, Work work, Manifest made) {
    return names.stream()
        .filter(
            name -> Objects.equals(work.parameters().get(name), made.work().parameters().get(name)))
        .count();
  }

  /** The CPU time of an outside program is not measured, so the time that it took stands in. */
  private static double seconds(Manifest made) {
    return made.cpuSeconds() < made.wallSeconds() / 10 ? made.wallSeconds() : made.cpuSeconds();
  }

  /**
   * A cost at a size, on the line through the stored step nearest in size and the nearest that is
   * at least twice as large or small. With no such second step, cost is in proportion to size.
   */
  private static double scaled(
      List<Manifest> steps, Map<String, Long> data, ToDoubleFunction<Manifest> cost) {
    long wanted = data.values().stream().mapToLong(Long::longValue).sum();
    ToLongFunction<Manifest> size =
        made ->
            data.keySet().stream()
                .mapToLong(input -> requireNonNull(made.inputBytes()).getOrDefault(input, 0L))
                .sum();
    Comparator<Manifest> nearest =
        Comparator.comparingDouble(made -> distance(size.applyAsLong(made), wanted));
    Manifest first = Collections.min(steps, nearest);
    long firstSize = size.applyAsLong(first);
    double firstCost = cost.applyAsDouble(first);
    double slope =
        steps.stream()
            .filter(made -> distance(size.applyAsLong(made), firstSize) >= Math.log(2))
            .min(nearest)
            .map(
                second ->
                    (cost.applyAsDouble(second) - firstCost)
                        / (size.applyAsLong(second) - firstSize))
            .orElse(firstCost / Math.max(1, firstSize));
    return Math.max(0, firstCost + Math.max(0, slope) * (wanted - firstSize));
  }

  private static double distance(long size, long other) {
    return Math.abs(Math.log((size + 1.0) / (other + 1.0)));
  }
}
