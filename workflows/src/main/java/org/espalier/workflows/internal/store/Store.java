package org.espalier.workflows.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.espalier.api.Folders;
import org.espalier.api.InputException;
import org.espalier.api.Measurements;
import org.espalier.workflows.internal.Checksums;
import org.espalier.workflows.internal.Failure;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.plan.Ref;
import org.espalier.workflows.internal.plan.Step;
import org.espalier.workflows.internal.plan.Work;

/**
 * A folder of steps by key, which runs on any executor can share.
 *
 * <pre>
 * steps/KEY/   manifest.json, log.txt, out/OUTPUT
 * aside/KEY/   log.txt, and a folder for the attempt that is running, or failure.json
 * locks/KEY    locked by the process that runs the step
 * twins/HASH   the key of a step that did certain work on certain bytes
 * seals/KEY    see {@link Integrity}
 * runs/ID/     see {@link RunRecord}
 * </pre>
 */
public final class Store {
  static final String MANIFEST = "manifest.json";
  static final String FAILURE = "failure.json";
  static final String LOG = "log.txt";
  static final String OUT = "out";

  private static final String FORMAT = "1";
  private static final String FORMAT_FILE = "espalier-store";

  private final Path root;
  private final Integrity integrity;
  private final Consumer<String> warnings;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  /** The checksum of each step's measurements, as its manifest had it when that was last read. */
  private final Map<String, String> metricsSeen = new ConcurrentHashMap<>();

  /** Finds manifests by key, on disk or among those already read. */
  interface Manifests {
    Optional<Manifest> of(String key);
  }

  /** Opens a store, which need not exist yet. */
  public Store(Path root) throws IOException {
    this(root, warning -> {});
  }

  /** Likewise, with a listener for the damage that it works around. */
  public Store(Path root, Consumer<String> warnings) throws IOException {
    this.root = root.toAbsolutePath().normalize();
    this.integrity = new Integrity(this.root.resolve("seals"));
    this.warnings = warnings;
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw InputException.in(
          root.toString(), "This is a file, not a store.", "Give --work a folder.");
    }
    String format = note(root.resolve(FORMAT_FILE));
    if (!format.isEmpty() && !format.equals(FORMAT)) {
      throw InputException.in(
          root.toString(),
          "Expected a store of format " + FORMAT + ", but found format " + format + ".",
          "Use a newer Espalier, or another --work.");
    }
  }

  /** Makes the store's folders, where they are missing. */
  public Store create() throws IOException {
    for (String folder : List.of("steps", "aside", "locks", "twins", "runs")) {
      Files.createDirectories(root.resolve(folder));
    }
    if (!Files.exists(root.resolve(FORMAT_FILE))) {
      replace(root.resolve(FORMAT_FILE), FORMAT + "\n");
    }
    return this;
  }

  /** Writes a file so that readers see its old content or its new, never a part. */
  public static void replace(Path file, String content) throws IOException {
    Path aside = file.resolveSibling("." + UUID.randomUUID());
    try {
      Files.move(Files.writeString(aside, content), file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(aside);
    }
  }

  /** The one line of a small file; empty if it cannot be read. */
  static String note(Path file) {
    try {
      return Files.readString(file).strip();
    } catch (IOException e) {
      return "";
    }
  }

  /** In order of name; none if there is no such folder. */
  static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    } catch (NoSuchFileException | NotDirectoryException e) {
      return List.of();
    }
  }

  static IOException damaged(Path file) {
    return new IOException(
        file
            + ": This stored file has changed since its step made it. Run again to redo the step.");
  }

  void warn(String message) {
    if (warned.add(message)) {
      warnings.accept(message);
    }
  }

  Integrity integrity() {
    return integrity;
  }

  /**
   * Makes a network file system forget that it found a step missing, which another machine may have
   * made since.
   */
  @SuppressWarnings("StreamResourceLeak") // It is closed at once.
  public void refresh() throws IOException {
    // Opening a folder has its attributes fetched anew, and a change drops what is cached of its
    // names.
    Files.newDirectoryStream(root.resolve("steps")).close();
  }

  /** An absolute path. */
  public Path root() {
    return root;
  }

  Path folder(String key) {
    return root.resolve("steps").resolve(key);
  }

  Path aside(String key) {
    return root.resolve("aside").resolve(key);
  }

  Path lock(String key) {
    return root.resolve("locks").resolve(key);
  }

  public Path output(String key, String output) {
    return folder(key).resolve(OUT).resolve(output);
  }

  /** Where a task finds an input; for a built-in file, that is just its name. */
  public Path path(Ref ref) {
    return ref.kind() == Ref.Kind.STEP
        ? output(ref.location(), ref.detail())
        : Path.of(ref.location());
  }

  /** The log of a step's latest attempt, if it has one. */
  public Optional<Path> log(String key) {
    return Stream.of(aside(key), folder(key))
        .map(folder -> folder.resolve(LOG))
        .filter(Files::exists)
        .findFirst();
  }

  public Optional<Manifest> manifest(String key) {
    Optional<Manifest> manifest = read(folder(key).resolve(MANIFEST), Manifest.class);
    manifest.ifPresent(made -> metricsSeen.put(key, made.checksum(Step.METRICS)));
    return manifest;
  }

  /** Why a step's latest attempt failed, if it did. */
  public Optional<Failure> failure(String key) {
    return read(aside(key).resolve(FAILURE), Failure.class);
  }

  /** What a stored step reported. Figures come from here, so they are checked at every reading. */
  public Measurements measurements(String key) {
    Path file = output(key, Step.METRICS);
    try {
      String text = new String(Files.readAllBytes(file), UTF_8);
      String found = Checksums.of(text);
      if (!found.equals(metricsSeen.get(key))
          && !found.equals(checksum(Ref.output(key, Step.METRICS)))) {
        Integrity.breakSeal(file);
        throw damaged(file);
      }
      return Json.parse(text, Measurements.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file that is missing or does not parse counts as absent, so that its step is redone. */
  private static <T> Optional<T> read(Path file, Class<T> type) {
    try {
      return Files.exists(file) ? Optional.of(Json.read(file, type)) : Optional.empty();
    } catch (NoSuchFileException | JsonProcessingException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The checksums that a step's inputs have now. An input that is not stored has an empty one. */
  public SortedMap<String, List<String>> inputChecksums(Work work) {
    return inputChecksums(work, this::manifest);
  }

  private static SortedMap<String, List<String>> inputChecksums(Work work, Manifests manifests) {
    SortedMap<String, List<String>> checksums = new TreeMap<>();
    work.inputs()
        .forEach(
            (name, refs) ->
                checksums.put(name, refs.stream().map(ref -> checksum(ref, manifests)).toList()));
    return checksums;
  }

  /** A file's SHA-256, or the empty string if it is an output that is not stored. */
  public String checksum(Ref ref) {
    return checksum(ref, this::manifest);
  }

  private static String checksum(Ref ref, Manifests manifests) {
    return ref.kind() == Ref.Kind.STEP
        ? manifests.of(ref.location()).map(made -> made.checksum(ref.detail())).orElse("")
        : ref.detail();
  }

  /** Whether a step is stored, whole, and made from what its inputs now hold. */
  public boolean holds(Step step) {
    return holds(step, this::manifest);
  }

  boolean holds(Step step, Manifests manifests) {
    return holds(step.key(), step, manifests)
        || (step.part() != null && holds(step.part().whole(), step, manifests));
  }

  private boolean holds(String key, Step step, Manifests manifests) {
    return manifests
        .of(key)
        .filter(made -> made.outputs().keySet().containsAll(step.files()))
        .filter(made -> made.inputs().equals(inputChecksums(step.work(), manifests)))
        .filter(made -> damagedOutput(key, made).isEmpty())
        .isPresent();
  }

  /** The name of an output that has changed. */
  public Optional<String> damagedOutput(String key, Manifest manifest) {
    return integrity.damagedOutput(key, folder(key).resolve(OUT), manifest);
  }

  /** Another stored step that did the same work, with the same code, on the same bytes. */
  public Optional<String> twin(Step step, List<String> code) {
    SortedMap<String, List<String>> inputs = inputChecksums(step.work());
    String key = note(twinFile(step.work(), inputs, code));
    if (step.part() != null || step.timed() || !key.matches("[0-9a-f]+")) {
      return Optional.empty();
    }
    return manifest(key)
        .filter(made -> made.inputs().equals(inputs) && !made.singleUse())
        .filter(made -> !Files.exists(redoMark(step.key())))
        .filter(made -> damagedOutput(key, made).isEmpty())
        .map(made -> key);
  }

  Path twinFile(Work work, SortedMap<String, List<String>> inputs, List<String> code) {
    List<String> named = work.named().stream().map(Ref::identity).toList();
    return root.resolve("twins")
        .resolve(
            Checksums.of(
                Json.line(
                    List.of(work.task(), work.version(), work.parameters(), inputs, named, code))));
  }

  /** While this file exists, the step is computed, and not copied from a twin. */
  Path redoMark(String key) {
    return aside(key).resolve("redo");
  }

  /** Whether some process is running a step now. */
  public boolean isRunning(String key) {
    return Files.exists(aside(key)) && StepLock.isHeld(lock(key));
  }

  /** Keeps runs from starting, so that what they need cannot change while garbage is deleted. */
  public StepLock lockRuns() throws IOException, InterruptedException {
    return StepLock.acquire(create(), "runs", () -> {});
  }

  /** Makes the next run compute a step, and not copy it from a twin either. */
  @SuppressWarnings("try") // The lock is only held.
  void forget(Step step) throws IOException, InterruptedException {
    try (StepLock lock = StepLock.acquire(this, step.key(), () -> {})) {
      Files.createDirectories(aside(step.key()));
      Files.writeString(redoMark(step.key()), "");
      discardForRedo(step.key());
    }
  }

  /**
   * Deletes a stored step that is to be made again. If it is damaged, the steps that read it
   * without checking it go too: they may have read the damage.
   */
  void discardForRedo(String key) throws IOException {
    if (manifest(key)
        .flatMap(made -> integrity.hashOutputs(folder(key).resolve(OUT), made))
        .isPresent()) {
      for (Path folder : children(root.resolve("steps"))) {
        String other = String.valueOf(folder.getFileName());
        if (manifest(other)
            .filter(made -> made.seal() == null)
            .filter(made -> made.work().refs().stream().anyMatch(ref -> ref.location().equals(key)))
            .isPresent()) {
          discard(other);
        }
      }
    }
    discard(key);
  }

  /** Deletes a stored step. */
  public void discard(String key) throws IOException {
    // Without its manifest the step is gone at once, even if deleting the rest is cut short.
    Files.deleteIfExists(folder(key).resolve(MANIFEST));
    Folders.delete(folder(key));
  }
}
