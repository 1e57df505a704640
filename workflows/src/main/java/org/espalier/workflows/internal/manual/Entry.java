package org.espalier.workflows.internal.manual;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.espalier.api.Choice;
import org.espalier.api.Declaration;
import org.espalier.api.Domain;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Task;

/**
 * A field of a task or of any of its variants.
 *
 * @param variants those that declare it, by the name of their choice; none if the task itself does
 */
public record Entry(Field field, Map<String, List<String>> variants) {
  /** Every field that can apply to a task, once. */
  public static List<Entry> all(Task task) {
    Map<Field, Entry> entries = new LinkedHashMap<>();
    collect(task.declaration(), "", 0, entries);
    if (entries.keySet().stream().anyMatch(Input.class::isInstance)) {
      entries.put(Parameter.ENCODING, new Entry(Parameter.ENCODING, Map.of()));
    }
    return List.copyOf(entries.values());
  }

  private static void collect(
      Declaration declaration, String owner, int depth, Map<Field, Entry> entries) {
    for (Field field : declaration.fields()) {
      if (depth > 1 && field instanceof Score) {
        continue;
      }
      boolean common = entries.containsKey(field) && entries.get(field).variants.isEmpty();
      Entry entry = entries.computeIfAbsent(field, key -> new Entry(key, new LinkedHashMap<>()));
      if (!owner.isEmpty() && !common) {
        entry.variants.computeIfAbsent(owner, key -> new ArrayList<>()).add(declaration.name());
      }
    }
    for (Field field : declaration.fields()) {
      if (field instanceof Choice<?> choice) {
        choice
            .variants()
            .values()
            .forEach(variant -> collect(variant.declaration(), choice.name(), depth + 1, entries));
      }
    }
  }

  /** Whether a user can give it. */
  public boolean isArgument() {
    return !(field instanceof Output || field instanceof Score);
  }

  /** When it applies, its help, its values and its default, as sentences. */
  public String describe() {
    StringJoiner text = new StringJoiner(" ");
    variants.forEach(
        (choice, names) ->
            text.add("With " + choice + " " + String.join(", ", new LinkedHashSet<>(names)) + ":"));
    text.add(field.help());
    if (field instanceof Input input) {
      if (!input.builtIns().isEmpty()) {
        text.add("A file, or one of " + String.join(", ", input.builtIns().keySet()) + ".");
      }
      text.add(
          (input.required() ? "Required" : "Optional")
              + (input.repeated() ? "; may be repeated." : "."));
    } else if (field instanceof Parameter<?> parameter) {
      String values = parameter.domain().describe();
      if (!(parameter.domain() instanceof Domain.Text
          || parameter.domain() instanceof Domain.Flag)) {
        text.add(Character.toUpperCase(values.charAt(0)) + values.substring(1) + ".");
      }
      text.add(
          parameter
              .fallbackText()
              .map(value -> "Default: " + value + ".")
              .orElse(parameter.required() ? "Required." : "Optional."));
    } else if (field instanceof Choice<?> choice) {
      text.add(choice.fallback().map(value -> "Default: " + value + ".").orElse("Required."));
    }
    return text.toString();
  }

  /** For a choice, each variant's name with its help. */
  public Map<String, String> alternatives() {
    Map<String, String> help = new LinkedHashMap<>();
    if (field instanceof Choice<?> choice) {
      choice.variants().forEach((name, variant) -> help.put(name, variant.declaration().help()));
    }
    return help;
  }
}
