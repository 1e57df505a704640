package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code report}. */
@Command(description = "Writes a run's report again, from what the store holds now.")
final class ReportCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private StoreOption work = new StoreOption();

  @Parameters(arity = "0..1", paramLabel = "RUN", description = StatusCommand.RUN_HELP)
  private @Nullable String wanted;

  @Option(names = "--out", paramLabel = "DIR", description = RunSummary.OUT_HELP)
  private @Nullable Path out;

  ReportCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() throws IOException {
    Store store = work.open(session);
    RunRecord run = RunRecord.find(store, wanted);
    return new RunSummary(session, store, run.plan(store))
        .write(run, RunSummary.outFolder(out, Path.of(run.spec())));
  }
}
