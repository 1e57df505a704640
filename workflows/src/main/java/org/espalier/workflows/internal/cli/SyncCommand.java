package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code sync}. */
@Command(
    description = {
      "Logs to MLflow whatever it lacks of the store's runs.",
      "The server is MLFLOW_TRACKING_URI, or else that of 'espalier services'."
    })
final class SyncCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private StoreOption work = new StoreOption();

  @Parameters(
      arity = "0..1",
      paramLabel = "RUN",
      description = "A run's id, name or spec file. Default: all runs.")
  private @Nullable String wanted;

  @Option(
      names = "--follow",
      description = "Logs one run that goes on elsewhere, as its steps finish.")
  private boolean follow;

  SyncCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException {
    Store store = work.open(session);
    List<RunRecord> runs = new ArrayList<>(List.of(RunRecord.find(store, wanted)));
    if (follow) {
      session.tracking().followDetached(store, runs.get(0));
      return Espalier.DONE;
    }
    if (wanted == null) {
      runs = new ArrayList<>(RunRecord.all(store));
      // Oldest first, so that versions of a model are numbered in the order they were made.
      Collections.reverse(runs);
    }
    boolean complete = session.tracking().sync(store, runs);
    return complete ? Espalier.DONE : Espalier.FAILED;
  }
}
