package org.espalier.workflows.internal.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.espalier.api.Catalogue;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.Terminal;
import org.espalier.workflows.internal.mlflow.Tracking;
import org.espalier.workflows.internal.run.Execution;
import org.espalier.workflows.internal.spec.Context;
import org.espalier.workflows.internal.spec.Profile;
import org.jspecify.annotations.Nullable;

/** What commands share: the terminal, the environment and the tasks. */
record Session(Terminal terminal, Map<String, String> environment, Catalogue catalogue) {
  /** An option's value, or else a variable of the environment. */
  Optional<Path> path(@Nullable Path given, String variable) {
    return Optional.ofNullable(given)
        .or(
            () ->
                Optional.ofNullable(environment.get(variable))
                    .filter(value -> !value.isEmpty())
                    .map(Path::of));
  }

  Tracking tracking() {
    return new Tracking(environment, terminal);
  }

  /** For a run that has been sent off, and whose profile therefore no longer matters. */
  Execution execution() {
    return new Execution(
        catalogue, terminal, environment, Profile.defaults(), Optional.empty(), false);
  }

  Context context(@Nullable Path corpora) {
    Optional<Path> folder = path(corpora, "ESPALIER_CORPORA");
    if (folder.isPresent() && !Files.isDirectory(folder.get())) {
      throw InputException.in(
          folder.get().toString(),
          "There is no such folder of corpora.",
          "Check --corpora and ESPALIER_CORPORA.");
    }
    boolean hasNpm =
        Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "npm")));
    return new Context(catalogue, folder, Build.home().resolve("experiments"), hasNpm);
  }
}
