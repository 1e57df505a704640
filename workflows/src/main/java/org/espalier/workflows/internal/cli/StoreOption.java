package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.espalier.workflows.internal.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --work}. */
final class StoreOption {
  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "The store. Default: ESPALIER_WORK, or else ./work.")
  private @Nullable Path work;

  Store open(Session session) throws IOException {
    return new Store(
        session.path(work, "ESPALIER_WORK").orElse(Path.of("work")),
        warning -> session.terminal().say("warning: " + warning));
  }
}
