package org.espalier.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A task with its variants chosen: all the fields that then apply. */
public final class Signature {
  private final Task task;
  private final Map<String, Variant> variants = new LinkedHashMap<>();
  private final List<Field> fields = new ArrayList<>();

  /**
   * Chooses the variants, or throws an {@link InputException}.
   *
   * @param chosen gives the user's text for the name of a choice, or null
   */
  public Signature(Task task, Function<String, @Nullable String> chosen) {
    this.task = task;
    add(task.declaration(), 0, chosen);
    if (!inputs().isEmpty()) {
      fields.add(Parameter.ENCODING);
    }
  }

  /** A variant that another variant uses, as a judge uses a metric, reports no scores itself. */
  private void add(Declaration declaration, int depth, Function<String, @Nullable String> chosen) {
    for (Field field : declaration.fields()) {
      if (fields.contains(field) || (depth > 1 && field instanceof Score)) {
        continue;
      }
      fields.add(field);
      if (field instanceof Choice<?> choice) {
        String name =
            Optional.ofNullable(chosen.apply(choice.name()))
                .or(choice::fallback)
                .orElseThrow(
                    () ->
                        new InputException(
                            "'" + declaration.name() + "' needs '" + choice.name() + "'.",
                            "Use one of: " + String.join(", ", choice.variants().keySet()) + "."));
        Variant variant = choice.parse(name);
        variants.put(choice.name(), variant);
        add(variant.declaration(), depth + 1, chosen);
      }
    }
  }

  public Task task() {
    return task;
  }

  /** The chosen variants, by the name of their choice. */
  public Map<String, Variant> variants() {
    return Collections.unmodifiableMap(variants);
  }

  /** The versions of the task, its variants and its other parts, such as {@code 2,type=1}. */
  public String version() {
    StringBuilder version = new StringBuilder().append(task.declaration().version());
    variants.forEach(
        (choice, variant) ->
            version.append(',').append(choice).append('=').append(variant.declaration().version()));
    task.partVersions().forEach(part -> version.append(',').append(part));
    return version.toString();
  }

  /** The inputs, parameters and choices: all that a user can give. */
  public Map<String, Field> arguments() {
    Map<String, Field> arguments = new LinkedHashMap<>();
    for (Field field : fields) {
      if (!(field instanceof Output || field instanceof Score)) {
        arguments.put(field.name(), field);
      }
    }
    return arguments;
  }

  public List<Input> inputs() {
    return all(Input.class);
  }

  public List<Output> outputs() {
    return all(Output.class);
  }

  public List<Score> scores() {
    return all(Score.class);
  }

  private <F> List<F> all(Class<F> kind) {
    return fields.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** The error for a name that is not among the {@link #arguments}. */
  public InputException unknown(String name) {
    Field field = arguments().get(name);
    if (field != null) {
      String kind = field instanceof Input ? "an input" : "a parameter";
      return new InputException(
          "'" + name + "' of " + this + " is " + kind + ".", "Give it as one.");
    }
    return new InputException(
        this + " takes no '" + name + "'.", Names.suggest(name, arguments().keySet()));
  }

  /** The inputs and parameters that must be there, when those with these names are given. */
  public List<Field> required(Set<String> given) {
    List<Field> also = task.alsoRequired(given);
    return fields.stream()
        .filter(
            field ->
                also.contains(field)
                    || (field instanceof Input input && input.required())
                    || (field instanceof Parameter<?> parameter && parameter.required()))
        .toList();
  }

  /** The error for a required argument that was not given. */
  public InputException missing(Field field) {
    return new InputException(this + " needs '" + field.name() + "'.", "Add it: " + field.help());
  }

  @Override
  public String toString() {
    StringJoiner chosen = new StringJoiner(", ", " with ", "").setEmptyValue("");
    variants.forEach((choice, variant) -> chosen.add(choice + " " + variant.declaration().name()));
    return "'" + task.declaration().name() + "'" + chosen;
  }
}
