package org.espalier.workflows.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.espalier.api.Folders;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.plan.Plan;

/** What a store holds that no recorded run needs. */
public final class Garbage {
  /** A folder that would be deleted. */
  public record Item(String label, Path folder, long bytes) {}

  private final Store store;
  private final List<Item> runs = new ArrayList<>();
  private final List<Item> steps = new ArrayList<>();

  /** Finds it, as it would be once some runs are forgotten. Nothing is deleted. */
  public Garbage(Store store, Predicate<RunRecord> forgotten) throws IOException {
    this.store = store;
    Set<String> needed = new HashSet<>();
    Map<Path, RunRecord> records = new HashMap<>();
    RunRecord.all(store).forEach(run -> records.put(run.folder(store), run));
    for (Path folder : children("runs")) {
      RunRecord run = records.get(folder);
      Optional<Plan> plan = RunRecord.planIn(folder);
      if (run != null && forgotten.test(run)) {
        runs.add(item("run " + run.id() + " of " + run.name(), folder));
      } else if (run != null && plan.isPresent()) {
        needed.addAll(plan.get().index().keySet());
      } else if (run != null && (run.isPinned(store) || run.isHeld(store))) {
        throw InputException.in(
            folder.toString(),
            "This run is pinned or going, but its plan is damaged, so what it needs is unknown.",
            "Run its spec again, and then unpin and forget this run.");
      } else if (Files.isDirectory(folder)) {
        runs.add(item("the damaged record of run " + folder.getFileName(), folder));
      }
    }
    for (Path folder : children("steps", "aside")) {
      String key = String.valueOf(folder.getFileName());
      if (!needed.contains(key) && !store.isRunning(key)) {
        steps.add(
            item(store.manifest(key).map(Manifest::label).orElse("an unfinished step"), folder));
      }
    }
  }

  /** The runs, and then the steps. */
  public List<Item> items() {
    return Stream.concat(runs.stream(), steps.stream()).toList();
  }

  /** The caller must have held {@link Store#lockRuns} since before this was found. */
  public void delete() throws IOException {
    for (Item run : runs) {
      Files.deleteIfExists(run.folder.resolve(RunRecord.FILE));
      Folders.delete(run.folder);
    }
    for (Item step : steps) {
      Files.deleteIfExists(step.folder.resolve(Store.MANIFEST));
      Folders.delete(step.folder);
    }
    for (Path twin : children("twins")) {
      // A name with a dot is a file that a run is writing.
      if (!String.valueOf(twin.getFileName()).startsWith(".")
          && !Files.exists(store.folder(Store.note(twin)))) {
        Files.delete(twin);
      }
    }
    for (Path seal : children("seals")) {
      String key = String.valueOf(seal.getFileName());
      if (!key.startsWith(".") && !Files.exists(store.folder(key))) {
        Files.delete(seal);
      }
    }
    Attempt.sweep(store);
  }

  private List<Path> children(String... folders) throws IOException {
    List<Path> all = new ArrayList<>();
    for (String name : folders) {
      all.addAll(Store.children(store.root().resolve(name)));
    }
    return all;
  }

  private static Item item(String label, Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return new Item(
          label,
          folder,
          files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum());
    }
  }
}
