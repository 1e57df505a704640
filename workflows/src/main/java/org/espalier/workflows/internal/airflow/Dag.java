package org.espalier.workflows.internal.airflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.plan.Plan;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.run.Execution;
import org.espalier.workflows.internal.spec.Profile;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;

/**
 * The DAG of one run. Its file is fixed Python that reads one JSON string, so whatever users wrote
 * is data. Its id holds the run's, so a stale DAG cannot be triggered.
 *
 * @param pending the steps to run; the others are only drawn
 */
record Dag(
    Plan plan,
    Store store,
    RunRecord run,
    Predicate<Step> pending,
    Execution how,
    Launcher launcher) {
  private static final int LONGEST_ID = 100;
  private static final int LONGEST_TITLE = 250;
  private static final int KEY_LENGTH = 8;

  private record Data(
      String id,
      String title,
      String about,
      String work,
      String run,
      Launcher launcher,
      Map<String, Object> defaults,
      List<Object> members) {}

  private record Group(String id, String title, List<Object> members) {}

  private record Task(
      String id,
      String title,
      String task,
      String key,
      boolean reused,
      int threads,
      int heap,
      Map<String, String> placement,
      List<String> needs,
      List<String> inputs) {}

  static String id(RunRecord run) {
    return "espalier_" + slug(run.name()) + "_" + run.id();
  }

  static String taskId(Step step) {
    return slug(step.label()) + "_" + step.key().substring(0, KEY_LENGTH);
  }

  /** Only what Airflow allows in any id. */
  private static String slug(String text) {
    String slug =
        Normalizer.normalize(text, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^A-Za-z0-9]+", "-")
            .replaceAll("^-|-$", "");
    return slug.substring(0, Math.min(slug.length(), LONGEST_ID));
  }

  private static String title(String text) {
    return text.codePoints()
        .limit(LONGEST_TITLE)
        .mapToObj(point -> Character.isISOControl(point) ? " " : Character.toString(point))
        .collect(joining());
  }

  String source() throws IOException {
    Profile.Airflow settings = how.profile().airflow();
    Map<String, Object> defaults = new TreeMap<>(Map.of("retries", settings.retries()));
    settings.queue().ifPresent(queue -> defaults.put("queue", queue));
    settings.pool().ifPresent(pool -> defaults.put("pool", pool));
    String started = run.started().replaceFirst("T(\\d\\d:\\d\\d).*", " $1");
    Data data =
        new Data(
            id(run),
            title(plan.name()) + " (" + started + " UTC)",
            title(plan.about().strip()),
            store.root().toString(),
            run.id(),
            launcher,
            defaults,
            members(Layout.of(plan.steps()), "group", plan.index()));
    try (InputStream template = requireNonNull(Dag.class.getResourceAsStream("dag.py"))) {
      return new String(template.readAllBytes(), UTF_8).replace("@DATA@", inert(Json.write(data)));
    }
  }

  /** The same JSON in ASCII and with no apostrophe, so that nothing in it ends Python's string. */
  private static String inert(String json) {
    StringBuilder escaped = new StringBuilder();
    json.chars()
        .forEach(
            unit ->
                escaped.append(
                    unit == '\'' || unit > '~'
                        ? String.format(Locale.ROOT, "\\u%04x", unit)
                        : Character.toString(unit)));
    return escaped.toString();
  }

  private List<Object> members(List<Layout.Box> boxes, String place, Map<String, Step> steps) {
    List<Object> members = new ArrayList<>();
    for (Layout.Box box : boxes) {
      if (box instanceof Layout.Group group) {
        String inner = place + "-" + (members.size() + 1);
        members.add(
            new Group(
                slug(group.title()) + "_" + inner,
                title(group.title()),
                members(group.members(), inner, steps)));
      } else if (box instanceof Layout.Single single) {
        members.add(task(single.step(), steps));
      }
    }
    return members;
  }

  private Task task(Step step, Map<String, Step> steps) {
    // A join's shards have read its inputs already; more edges would only clutter the graph.
    List<String> needs = step.shards().isEmpty() ? step.needs() : step.shards();
    List<String> inputs =
        launcher.container() == null
            ? List.of()
            : step.work().refs().stream()
                .filter(ref -> ref.kind() != Ref.Kind.BUILT_IN)
                .map(ref -> store.path(ref).toString())
                .distinct()
                .toList();
    Profile.Resources given = how.profile().resourcesOf(step.name());
    Map<String, String> placement = new TreeMap<>();
    given.queue().ifPresent(queue -> placement.put("queue", queue));
    given.pool().ifPresent(pool -> placement.put("pool", pool));
    return new Task(
        taskId(step),
        // The whole label, because Airflow's lists and logs show a task without its groups.
        title(step.label()),
        step.shards().isEmpty() ? step.work().task() : "join",
        step.key(),
        !pending.test(step),
        how.threadsOnCluster(step, store),
        // Without a number, Java takes its share of the worker's memory.
        how.profile()
            .airflow()
            .heap()
            .map(usual -> how.heap(step, store, usual))
            .or(given::megabytes)
            .orElse(0),
        placement,
        needs.stream().map(key -> taskId(requireNonNull(steps.get(key)))).toList(),
        inputs);
  }
}
