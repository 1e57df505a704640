package org.espalier.workflows.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.espalier.workflows.internal.plan.Work;
import org.jspecify.annotations.Nullable;

/**
 * How a stored step was made.
 *
 * @param inputs the SHA-256 of each input's files when it ran
 * @param inputBytes the size of each input; null unless the step did the whole work itself
 * @param seal see {@link Integrity}; null if release 0.1.0 made the step, without checking its
 *     stored inputs
 * @param singleUse whether only the run that made it may use it
 * @param run the id of the run that made it
 * @param finished an ISO 8601 instant
 */
public record Manifest(
    String label,
    Work work,
    SortedMap<String, List<String>> inputs,
    @Nullable SortedMap<String, Long> inputBytes,
    SortedMap<String, File> outputs,
    @Nullable String seal,
    List<String> warnings,
    boolean singleUse,
    String build,
    String run,
    String finished,
    double wallSeconds,
    double cpuSeconds) {

  /** A manifest that lacks a part does not parse, and so counts as absent. */
  public Manifest {
    Stream.of(label, work, inputs, outputs, build, run, finished).forEach(Objects::requireNonNull);
    outputs.values().forEach(file -> requireNonNull(file.sha256));
    warnings = requireNonNullElse(warnings, List.of());
  }

  /** An output. */
  public record File(String sha256, long bytes) {}

  long bytes(String output) {
    File file = outputs.get(output);
    return file == null ? 0 : file.bytes;
  }

  /** Empty if there is no such output. */
  public String checksum(String output) {
    File file = outputs.get(output);
    return file == null ? "" : file.sha256;
  }
}
