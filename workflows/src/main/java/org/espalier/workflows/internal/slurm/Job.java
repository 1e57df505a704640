package org.espalier.workflows.internal.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.espalier.workflows.internal.Shells;

/**
 * What one call of sbatch submits.
 *
 * @param steps the keys of the steps: one for each task of an array, or else all in turn
 * @param command what runs a step, before its key
 */
record Job(
    String name,
    List<String> steps,
    boolean array,
    int heap,
    int threads,
    List<String> options,
    List<String> command) {
  /** Java takes memory beside its heap. */
  private static final int BESIDE_HEAP = 384;

  /** The arguments of sbatch, but for dependencies and the log. */
  List<String> arguments() {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--parsable",
                "--job-name=" + name,
                "--ntasks=1",
                "--cpus-per-task=" + threads,
                "--mem=" + (heap + heap / 8 + BESIDE_HEAP) + "M",
                "--requeue",
                "--open-mode=append"));
    if (array) {
      arguments.add("--array=0-" + (steps.size() - 1));
    }
    arguments.addAll(options);
    return arguments;
  }

  /** Only keys, which are hexadecimal, stand in it without quotes. */
  String script() {
    String keys = steps.stream().map(key -> "--key=" + key).collect(Collectors.joining(" "));
    String start = command.stream().map(Shells::quoted).collect(Collectors.joining(" "));
    return """
    #!/bin/sh
    export LC_ALL=C.UTF-8 JAVA_TOOL_OPTIONS=-Xmx%sm
    set -- %s
    %s
    """
        .formatted(
            heap,
            keys,
            array
                ? "shift \"$SLURM_ARRAY_TASK_ID\"\nexec " + start + " \"$1\""
                : "exec " + start + " \"$@\"");
  }

  /** The same job with only some of its steps. */
  Job only(Predicate<String> kept) {
    return new Job(
        name, steps.stream().filter(kept).toList(), array, heap, threads, options, command);
  }
}
