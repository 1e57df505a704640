package org.espalier.workflows.internal.spec;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.espalier.api.Arguments;
import org.espalier.api.Catalogue;
import org.espalier.api.Choice;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Signature;
import org.espalier.api.Task;
import org.espalier.workflows.internal.manual.Entry;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.plan.Work;
import org.jspecify.annotations.Nullable;

/** Checks a step's arguments against its task's declaration, and keeps one step for each key. */
final class StepFactory {
  private static final String TASK = "task";

  private final Catalogue catalogue;
  private final Faults faults;
  private final DataFiles files;
  private final Map<String, Step> steps = new LinkedHashMap<>();
  private final Map<String, List<String>> choiceNames = new HashMap<>();
  private final Map<Map<String, String>, Signature> signatures = new HashMap<>();
  private final Map<Input.Code, List<Declaration>> anyCode = new HashMap<>();

  /** A value, with the places of its name and of its expression. */
  record Argument(Position nameAt, Position at, Value value) {
    String text() {
      return value.asText(at).text();
    }

    String command() {
      if (!(value instanceof Value.Several)) {
        return text();
      }
      List<String> arguments = value.flat().stream().map(each -> each.asText(at).text()).toList();
      return at.check(() -> Arguments.format(arguments));
    }

    /** Where the value itself was written, which may be an axis or a {@code --set}. */
    Position origin() {
      return value instanceof Value.Text text ? text.at() : at;
    }
  }

  StepFactory(Catalogue catalogue, Faults faults, DataFiles files) {
    this.catalogue = catalogue;
    this.faults = faults;
    this.files = files;
  }

  /** Every step made so far, each after those that it needs. */
  List<Step> all() {
    return List.copyOf(steps.values());
  }

  /** A step that has been made. */
  Step get(String key) {
    return requireNonNull(steps.get(key), key);
  }

  /** Makes a step that the spec only implies. */
  Value make(
      String name,
      Map<String, String> axes,
      Position at,
      Map<String, String> settings,
      Map<String, List<Value>> inputs) {
    Map<String, Argument> arguments = new TreeMap<>();
    settings.forEach(
        (key, text) -> arguments.put(key, new Argument(at, at, new Value.Text(text, at))));
    inputs.forEach(
        (key, values) -> arguments.put(key, new Argument(at, at, new Value.Several(values))));
    return make(name, axes, arguments, at);
  }

  /**
   * Makes a step, and returns its outputs and scores. Without its task or a required input, it is
   * absent.
   */
  Value make(String name, Map<String, String> axes, Map<String, Argument> all, Position at) {
    Map<String, Argument> arguments = new LinkedHashMap<>(all);
    arguments.values().removeIf(argument -> argument.value instanceof Value.Absent);
    if (!arguments.containsKey(TASK)
        || arguments.values().stream().anyMatch(argument -> argument.value.hasGap())) {
      return new Value.Absent(true);
    }
    if (steps.size() > Case.MOST) {
      throw Case.tooMany(at);
    }
    Set<String> absent = new HashSet<>(all.keySet());
    absent.removeAll(arguments.keySet());
    return faults
        .attempt(() -> build(name, axes, arguments, absent, at))
        .orElse(new Value.Broken());
  }

  private Value build(
      String name,
      Map<String, String> axes,
      Map<String, Argument> arguments,
      Set<String> absent,
      Position at) {
    Signature signature = signature(arguments, at);
    List<Field> required = signature.required(arguments.keySet());
    if (required.stream()
        .anyMatch(field -> field instanceof Input && absent.contains(field.name()))) {
      return new Value.Absent(true);
    }
    arguments.remove(TASK);
    Map<String, Field> fields = signature.arguments();
    Map<String, String> values = new HashMap<>();
    SortedMap<String, List<Ref>> inputs = new TreeMap<>();
    boolean sound = true;
    for (Map.Entry<String, Argument> entry : arguments.entrySet()) {
      Argument argument = entry.getValue();
      Field field = fields.get(entry.getKey());
      sound &=
          faults.passes(
              () -> {
                if (field == null) {
                  throw argument.nameAt.locate(signature.unknown(entry.getKey()));
                } else if (field instanceof Input input) {
                  inputs.put(input.name(), refs(input, argument));
                } else if (field instanceof Parameter<?> parameter) {
                  String text =
                      field.name().equals(Step.COMMAND) ? argument.command() : argument.text();
                  values.put(
                      field.name(), argument.origin().check(() -> parameter.canonical(text)));
                }
              });
    }
    // A misspelt name is one fault, not two.
    if (fields.keySet().containsAll(arguments.keySet())) {
      for (Field field : required) {
        if (!arguments.containsKey(field.name()) || List.of().equals(inputs.get(field.name()))) {
          faults.add(at.locate(signature.missing(field)));
          sound = false;
        }
      }
    }
    inputs.values().removeIf(List::isEmpty);
    if (!sound) {
      return members(signature, null);
    }
    Settings settings = new Settings(signature, values);
    Work work =
        new Work(
            signature.task().declaration().name(),
            signature.version(),
            settings.values(),
            inputs,
            files.named(settings),
            Work.versions(
                signature.inputs().stream()
                    .flatMap(
                        input ->
                            inputs.getOrDefault(input.name(), List.of()).stream()
                                .flatMap(ref -> chosenCode(input, ref).stream()))));
    Step step = Step.of(name, axes, settings, work);
    steps.putIfAbsent(step.key(), step);
    return members(signature, step);
  }

  /**
   * A user's file says which code it chooses. A model that a step trains has that code's version in
   * its own key. Any other output is not there yet, and may choose anything.
   */
  private List<Declaration> chosenCode(Input input, Ref ref) {
    if (ref.kind() != Ref.Kind.STEP) {
      return files.chosenCode(input, ref);
    }
    boolean trained = requireNonNull(steps.get(ref.location())).isModel(ref.detail());
    return trained ? List.of() : anyCode.computeIfAbsent(input.code(), Input.Code::all);
  }

  /** A step with a fault still has its members, so that references to them are checked. */
  private static Value members(Signature signature, @Nullable Step step) {
    Map<String, Value> members = new LinkedHashMap<>();
    for (Output output : signature.outputs()) {
      members.put(
          output.name(),
          step == null
              ? new Value.Broken()
              : new Value.File(Ref.output(step.key(), output.name())));
    }
    for (Score score : signature.scores()) {
      members.putIfAbsent(
          score.name(),
          step == null ? new Value.Broken() : new Value.Measure(step.key(), score, List.of()));
    }
    members.putIfAbsent(
        "metrics",
        step == null ? new Value.Broken() : new Value.File(Ref.output(step.key(), Step.METRICS)));
    return new Value.Group(members);
  }

  /** Finding variants scans the class path, so each signature is made once. */
  private Signature signature(Map<String, Argument> arguments, Position at) {
    Argument named = requireNonNull(arguments.get(TASK));
    String taskName = named.text();
    Task task = named.origin().check(() -> catalogue.get(taskName));
    Map<String, String> chosen = new HashMap<>(Map.of(TASK, taskName));
    for (String choice : choiceNames.computeIfAbsent(taskName, key -> choicesOf(task))) {
      if (arguments.containsKey(choice)) {
        chosen.put(choice, arguments.get(choice).text());
      }
    }
    Position[] blamed = {at};
    try {
      return signatures.computeIfAbsent(
          chosen,
          key ->
              new Signature(
                  task,
                  choice -> {
                    Argument argument = arguments.get(choice);
                    blamed[0] = argument == null ? at : argument.origin();
                    return chosen.get(choice);
                  }));
    } catch (InputException e) {
      throw blamed[0].locate(e);
    }
  }

  private static List<String> choicesOf(Task task) {
    return Entry.all(task).stream()
        .map(Entry::field)
        .filter(Choice.class::isInstance)
        .map(Field::name)
        .toList();
  }

  private List<Ref> refs(Input input, Argument argument) {
    List<Value> values = argument.value.flat();
    if (values.size() > 1 && !input.repeated()) {
      throw argument.value.unexpected("one file", argument.at);
    }
    return values.stream().map(value -> files.ref(value, input, argument.at)).toList();
  }
}
