package org.espalier.workflows.internal.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.store.Garbage;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.StepLock;
import org.espalier.workflows.internal.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code gc}. */
@Command(
    description = "Lists the stored steps that no recorded run needs. With --delete, deletes them.")
final class GcCommand implements Callable<Integer> {
  private final Session session;

  @Mixin private StoreOption work = new StoreOption();

  @Option(
      names = "--forget",
      paramLabel = "RUN",
      description =
          "Also this run's record, by its id or name, and what only it needs. May be repeated.")
  private List<String> forget = new ArrayList<>();

  @Option(
      names = "--forget-older",
      description =
          "Likewise each ended run that has a later one of its name, unless it is pinned.")
  private boolean older;

  @Option(names = "--delete", description = "Deletes what is listed.")
  private boolean delete;

  @Option(
      names = "--pin",
      paramLabel = "RUN",
      description = "Keeps a run from being forgotten. May be repeated.")
  private List<String> pin = new ArrayList<>();

  @Option(names = "--unpin", paramLabel = "RUN", description = "Undoes that. May be repeated.")
  private List<String> unpin = new ArrayList<>();

  @Option(
      names = "--force",
      description = "Lets --forget drop a run that was left to a cluster and has not ended.")
  private boolean force;

  GcCommand(Session session) {
    this.session = session;
  }

  @Override
  @SuppressWarnings("try") // The lock is only held.
  public Integer call() throws IOException, InterruptedException {
    Store store = work.open(session);
    if (!Files.isDirectory(store.root().resolve("runs"))) {
      throw InputException.in(
          store.root().toString(), "There is no store here.", "Name it with --work.");
    }
    try (StepLock lock = store.lockRuns()) {
      pin(store, pin, true);
      pin(store, unpin, false);
      Set<String> forgotten = forgotten(store);
      Garbage garbage = new Garbage(store, run -> forgotten.contains(run.id()));
      PrintStream out = session.terminal().out();
      garbage.items().forEach(item -> out.println(size(item.bytes()) + "  " + item.label()));
      String total = size(garbage.items().stream().mapToLong(Garbage.Item::bytes).sum()).strip();
      if (garbage.items().isEmpty()) {
        out.println(
            "The recorded runs need all that is stored. --forget and --forget-older drop runs.");
      } else if (delete) {
        garbage.delete();
        out.println("Deleted " + total + ".");
      } else {
        out.println("With --delete, these " + total + " would be deleted.");
      }
    }
    return Espalier.DONE;
  }

  private void pin(Store store, List<String> runs, boolean pinned) throws IOException {
    for (String wanted : runs) {
      RunRecord run = RunRecord.find(store, wanted);
      run.pin(store, pinned);
      session.terminal().say((pinned ? "Pinned" : "Unpinned") + " the run " + run.id() + ".");
    }
  }

  private Set<String> forgotten(Store store) throws IOException {
    Set<String> ids = new HashSet<>();
    for (String wanted : forget) {
      RunRecord run = RunRecord.find(store, wanted);
      if (run.isPinned(store)) {
        throw new InputException(
            "The run " + run.id() + " is pinned.", "Add --unpin " + run.id() + " to forget it.");
      }
      if (force ? run.isHeld(store) : run.isGoing(store)) {
        throw new InputException("The run " + run.id() + " is going.", run.howToEnd(store));
      }
      ids.add(run.id());
    }
    Set<String> seen = new HashSet<>();
    for (RunRecord run : RunRecord.all(store)) {
      boolean superseded = !ids.contains(run.id()) && !seen.add(run.name()) && run.ended() != null;
      if (older && superseded && !run.isPinned(store) && !run.isHeld(store)) {
        ids.add(run.id());
      }
    }
    return ids;
  }

  private static String size(long bytes) {
    return String.format(Locale.ROOT, "%8.1f MB", bytes / 1e6);
  }
}
