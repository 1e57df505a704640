package org.espalier.api;

import java.nio.file.Path;
import java.util.List;

/**
 * One alternative of a {@link Choice}: a parser type, a judge, a metric. Its declaration adds
 * fields to the task's. It has no state, and is registered in {@code META-INF/services} under the
 * interface that the choice names.
 */
public interface Variant {
  Declaration declaration();

  /** What a step that chooses this variant needs, where that is more than its task asks for. */
  default Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.LITTLE;
  }

  /** As {@link Task#namedFiles}. */
  default List<Path> namedFiles(Settings settings) {
    return List.of();
  }
}
