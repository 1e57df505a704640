package org.espalier.workflows.internal.manual;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.espalier.api.Catalogue;
import org.espalier.api.Field;
import org.espalier.api.Score;
import org.espalier.api.Task;

/** The reference page of all tasks. */
public final class TaskReference {
  private TaskReference() {}

  public static String markdown(Catalogue catalogue) {
    StringBuilder page =
        new StringBuilder(
            """
            # Tasks

            Each task is a command (`espalier TASK --name value`) and a step (`{task: TASK, name: value}`).
            A step's outputs and scores are `$step.name`; a score marked *paired* gets significance tests in tables.
            This page is the output of `espalier manual`.

            """);
    page.append(
            catalogue.tasks().stream()
                .map(task -> task.declaration().name())
                .map(name -> "[" + name + "](#" + name + ")")
                .collect(joining(" · ")))
        .append('\n');
    Examples examples = new Examples();
    for (Task task : catalogue.tasks()) {
      page.append("\n## ")
          .append(task.declaration().name())
          .append("\n\n")
          .append(escape(task.declaration().help()));
      examples
          .of(task.declaration().name())
          .ifPresent(line -> page.append("\n\n    ").append(line));
      page.append("\n\n| name | kind | meaning |\n|---|---|---|\n");
      List<Entry> entries = new ArrayList<>(Entry.all(task));
      entries.sort(
          Comparator.comparing((Entry entry) -> entry.field() instanceof Score)
              .thenComparing(entry -> !entry.isArgument()));
      for (Entry entry : entries) {
        page.append("| `")
            .append(entry.field().name())
            .append("` | ")
            .append(kind(entry.field()))
            .append(" | ")
            .append(escape(entry.describe()));
        entry
            .alternatives()
            .forEach(
                (name, help) ->
                    page.append("<br>`").append(name).append("`: ").append(escape(help)));
        page.append(" |\n");
      }
    }
    return page.toString();
  }

  private static String kind(Field field) {
    return field instanceof Score score && score.paired()
        ? "score, paired"
        : field.getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  private static String escape(String text) {
    return text.replaceAll("[|<*&]", "\\\\$0");
  }
}
