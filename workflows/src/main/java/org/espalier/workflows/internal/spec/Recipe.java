package org.espalier.workflows.internal.spec;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.espalier.api.Names;

/** A shared sub-workflow, with the values that a step gives its parameters. */
final class Recipe {
  private static final List<String> KEYS =
      List.of("version", "about", "needs", "vars", "axes", "steps", "outputs");
  private static final int MOST_NESTED = 16;
  private static final String ENDING = ".yaml";

  private final Scope user;
  private final Node.Mapping file;
  private final List<String> parameters = new ArrayList<>();
  private final Map<String, Definition> given = new LinkedHashMap<>();

  /** The step's own keys are no parameters; the first of them names the recipe's file. */
  Recipe(String name, Node.Mapping step, List<String> ownKeys, Scope user) {
    this.user = user;
    Compilation compilation = user.compilation();
    Node path = step.get(ownKeys.get(0));
    if (name.split("/", -1).length > MOST_NESTED) {
      throw path.at()
          .fault(
              "This is past the limit of " + MOST_NESTED + " nested recipes.",
              "Check that no recipe uses itself.");
    }
    file =
        compilation
            .read(locate(user.constant(path).asText(path.at()), compilation))
            .allowOnly(compilation.faults(), KEYS);

    file.list("needs").forEach(need -> parameters.add(need.text()));
    file.section("vars").forEach(variable -> parameters.add(variable.key()));
    Node.Mapping arguments =
        step.allowOnly(
            compilation.faults(), Stream.concat(parameters.stream(), ownKeys.stream()).toList());
    file.list("needs").forEach(need -> arguments.get(need.text()));
    parameters.forEach(
        parameter ->
            arguments
                .find(parameter)
                .ifPresent(value -> given.put(parameter, new Definition.Expression(value, user))));
  }

  /** A path from the spec or from Espalier's experiments, or the name of a shipped recipe. */
  private static Path locate(Value.Text name, Compilation compilation) {
    Path shipped = compilation.experiments().resolve("recipes");
    return Stream.of(
            DataFiles.resolve(name.at().folder(), name),
            DataFiles.resolve(compilation.experiments(), name),
            DataFiles.resolve(shipped, new Value.Text(name.text() + ENDING, name.at())))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                name.at()
                    .fault(
                        "There is no recipe '" + name.text() + "'.",
                        name.text().matches(".*[./].*")
                            ? "A path is relative to the file that it is written in."
                            : Names.suggest(name.text(), namesIn(shipped))));
  }

  private static List<String> namesIn(Path folder) {
    return Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(file -> file.endsWith(ENDING))
        .map(file -> file.substring(0, file.length() - ENDING.length()))
        .sorted()
        .toList();
  }

  List<String> parameters() {
    return parameters;
  }

  /** Uses the recipe once, in a new scope, with some parameters replaced. */
  Definition outputs(String name, Map<String, Definition> replaced) {
    user.compilation().countRecipe(file.at());
    Map<String, Definition> values = new LinkedHashMap<>(given);
    values.putAll(replaced);
    Scope scope = new Scope(user.compilation(), name + "/", user);
    scope.declare(file, values);
    return new Definition.Expression(file.get("outputs").mapping(), scope);
  }
}
