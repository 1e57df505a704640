package org.espalier.workflows.internal.spec;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.espalier.api.InputException;

/**
 * Where something was written.
 *
 * @param place such as {@code spec.yaml:3:14} or {@code --set size}
 * @param folder what a path written there is relative to
 */
record Position(String place, Path folder) {
  /** A flag of the command line. */
  static Position ofFlag(String flag) {
    return new Position(flag, Path.of(""));
  }

  /** What a path that is written here is relative to, as a sentence without its full stop. */
  String pathRule() {
    return place.startsWith("--")
        ? "A path on the command line is relative to the working folder, " + folder.toAbsolutePath()
        : "A path is relative to the YAML file that names it, and a step's output is written $step.output";
  }

  InputException fault(String problem, String remedy) {
    return InputException.in(place, problem, remedy);
  }

  /** Runs a check that knows no position, and gives its error this one. */
  <T> T check(Supplier<T> check) {
    try {
      return check.get();
    } catch (InputException e) {
      throw locate(e);
    }
  }

  InputException locate(InputException fault) {
    return new InputException(place + ":", String.valueOf(fault.getMessage()));
  }
}
