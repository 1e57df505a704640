package org.espalier.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A function from input files and parameters to output files and scores. The same inputs and
 * parameters must give the same bytes, whatever the number of threads or shards. A task has no
 * state, and is registered in {@code META-INF/services/org.espalier.api.Task}.
 */
public interface Task {
  Declaration declaration();

  /** Throws an {@link InputException} when the user's input is at fault. */
  void run(Call call) throws IOException;

  /** Whether the scores are the result, so that the command line prints them, not an output. */
  default boolean printsScores() {
    return false;
  }

  /**
   * Whether the work can be split into shards. If so, the task writes its outputs and tallies its
   * scores only within {@link Call#eachSentence}, so that shards can be joined end to end.
   */
  default boolean shardable(Settings settings) {
    return false;
  }

  /**
   * The input whose lines it can answer as they arrive, when these inputs are given. The command
   * line then takes standard input for it by default, and hands on {@link Call#streams}.
   */
  default Optional<Input> streamed(Set<String> inputs) {
    return Optional.empty();
  }

  /** The optional arguments that it needs after all, when only those with these names are given. */
  default List<Field> alsoRequired(Set<String> given) {
    return List.of();
  }

  /** Whether its first output is a zip archive of files, which the command line makes a folder. */
  default boolean writesFolder() {
    return false;
  }

  /** The files that its parameters name, as a command does. Their content is in a step's key. */
  default List<Path> namedFiles(Settings settings) {
    return List.of();
  }

  /** Whether it uses the network. If so, it runs on the user's machine, and not offline. */
  default boolean usesNetwork() {
    return false;
  }

  /** Whether it measures time. If so, it runs alone, and its result is never reused. */
  default boolean measuresTime() {
    return false;
  }

  /**
   * The registered parts that it always runs, each with its version, such as {@code Rhymes=2}. They
   * are in a step's key, as the chosen variants are.
   */
  default List<String> partVersions() {
    return List.of();
  }

  /** What the task needs to run. A chosen variant can ask for more. */
  default Needs needs(Settings settings, Needs.Sizes sizes) {
    Needs needs = Needs.heap(memory(settings, sizes.total()), 0);
    return parallel(settings) ? needs.parallel() : needs;
  }

  /**
   * Whether it uses all the threads there are.
   *
   * @deprecated Override {@link #needs}.
   */
  @Deprecated
  default boolean parallel(Settings settings) {
    return shardable(settings);
  }

  /**
   * The heap, in megabytes.
   *
   * @deprecated Override {@link #needs}, which knows the size of each input.
   */
  @Deprecated
  default int memory(Settings settings, long inputBytes) {
    return 256;
  }
}
