package org.espalier.workflows.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.espalier.api.Folders;
import org.espalier.workflows.internal.Build;
import org.espalier.workflows.internal.Checksums;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.Times;
import org.espalier.workflows.internal.plan.Step;

/**
 * One try at a step, written aside and committed by rename. Its maker holds the step's lock. Each
 * try has a folder of its own, which a process that an earlier try left behind cannot know.
 */
public final class Attempt {
  private static final int MOST_WARNINGS = 20;
  private static final String CURVES = "curves.tsv";
  private static final Pattern POINT = Pattern.compile("(-?[0-9]+)\t(\\S+)\t(.*)\n");

  private final Store store;
  private final Step step;
  private final Path aside;
  private final Path folder;
  private final SortedMap<String, List<String>> inputs;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final long start = System.nanoTime();
  private boolean singleUse;
  private boolean copied;

  /** Clears away what an earlier try left. */
  public Attempt(Store store, Step step) throws IOException {
    this.store = store;
    this.step = step;
    this.aside = store.aside(step.key());
    this.folder = aside.resolve(UUID.randomUUID().toString());
    this.inputs = store.inputChecksums(step.work());
    Files.deleteIfExists(aside.resolve(Store.FAILURE));
    Files.deleteIfExists(aside.resolve(Store.LOG));
    Files.deleteIfExists(aside.resolve(CURVES));
    deleteTries(aside);
    Files.createDirectories(outputs());
  }

  /** Deletes the files of every try that was killed. Their logs stay. */
  public static void sweep(Store store) throws IOException {
    for (Path aside : Store.children(store.root().resolve("aside"))) {
      try (StepLock lock = StepLock.ifFree(store.lock(String.valueOf(aside.getFileName())))) {
        if (lock != null) {
          deleteTries(aside);
        }
      }
    }
  }

  private static void deleteTries(Path aside) throws IOException {
    for (Path earlier : Store.children(aside)) {
      try {
        if (Files.isDirectory(earlier)) {
          Folders.delete(earlier);
        }
      } catch (IOException | UncheckedIOException e) {
        // A program that is still writing there is no reason to stop. The next run tries again.
      }
    }
  }

  /** The folder to write the outputs to. */
  public Path outputs() {
    return folder.resolve(Store.OUT);
  }

  /** The checksums of each input's files, which the manifest will record. */
  public SortedMap<String, List<String>> inputs() {
    return inputs;
  }

  public void log(String line) {
    append(aside.resolve(Store.LOG), line);
  }

  /** Notes a point of a training curve, for {@link #curvesSoFar}. */
  public void curve(String name, int step, double value) {
    if (Double.isFinite(value)) {
      append(aside.resolve(CURVES), step + "\t" + value + "\t" + name);
    }
  }

  /** The training curves of a step that is running. */
  public static Map<String, Map<Integer, Double>> curvesSoFar(Store store, String key) {
    Map<String, Map<Integer, Double>> curves = new TreeMap<>();
    try {
      // Only whole lines count, as the step may be writing one.
      Matcher point = POINT.matcher(Files.readString(store.aside(key).resolve(CURVES)));
      while (point.find()) {
        curves
            .computeIfAbsent(point.group(3), name -> new TreeMap<>())
            .put(Integer.valueOf(point.group(1)), Double.valueOf(point.group(2)));
      }
    } catch (IOException e) {
      // It has no curve, or has just ended.
    }
    return curves;
  }

  private synchronized void append(Path file, String line) {
    try {
      Files.writeString(file, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Keeps a warning with the result, so that a run that reuses it is warned too. */
  public synchronized void keepWarning(String message) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(message);
    } else if (!warnings.contains(message)) {
      warnings.add("The step's log has more warnings.");
    }
  }

  /** Lets the result serve this run, and no later one. */
  public void forThisRunOnly() {
    singleUse = true;
  }

  /** Notes that the outputs are copies of a twin's, and takes over its warnings. */
  public void copiedFrom(String key, Manifest twin) {
    copied = true;
    log("copied from " + twin.label() + " (" + key + "), whose inputs have the same content");
    twin.warnings().forEach(this::keepWarning);
  }

  /** The code is what the inputs chose; it tells the step's twins. */
  public Manifest commit(String run, Duration cpuTime, List<String> code) throws IOException {
    SortedMap<String, Manifest.File> files = new TreeMap<>();
    for (String name : step.files()) {
      Path file = outputs().resolve(name);
      files.put(name, new Manifest.File(Checksums.of(file), Files.size(file)));
    }
    Duration wall = Duration.ofNanos(System.nanoTime() - start);
    log("done in " + Times.format(wall) + ", with " + Times.format(cpuTime) + " of CPU time");
    Manifest manifest =
        new Manifest(
            step.label(),
            step.work(),
            inputs,
            step.part() == null && !copied ? inputBytes() : null,
            files,
            Integrity.seal(outputs(), files),
            List.copyOf(warnings),
            singleUse,
            Build.id(),
            run,
            Instant.now().toString(),
            wall.toMillis() / 1000.0,
            cpuTime.toMillis() / 1000.0);
    Files.writeString(folder.resolve(Store.MANIFEST), Json.write(manifest));
    Files.copy(aside.resolve(Store.LOG), folder.resolve(Store.LOG));
    store.discardForRedo(step.key());
    Files.move(folder, store.folder(step.key()), StandardCopyOption.ATOMIC_MOVE);
    Files.delete(aside.resolve(Store.LOG));
    Files.deleteIfExists(aside.resolve(CURVES));
    Files.deleteIfExists(store.redoMark(step.key()));
    aside.toFile().delete();
    if (step.part() == null && !singleUse) {
      Store.replace(store.twinFile(step.work(), inputs, code), step.key());
    }
    return manifest;
  }

  private SortedMap<String, Long> inputBytes() {
    SortedMap<String, Long> bytes = new TreeMap<>();
    step.work()
        .inputs()
        .forEach(
            (name, refs) ->
                bytes.put(
                    name, refs.stream().mapToLong(ref -> store.path(ref).toFile().length()).sum()));
    return bytes;
  }

  /** Keeps the log and the reason, and no output. */
  public void fail(Failure failure) throws IOException {
    deleteTries(Files.createDirectories(aside));
    log(("error: " + failure.message() + "\n" + failure.trace()).strip());
    Store.replace(aside.resolve(Store.FAILURE), Json.write(failure));
  }
}
