package org.espalier.workflows.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.espalier.api.Monitor;
import org.espalier.workflows.internal.Checksums;
import org.espalier.workflows.internal.Stamp;
import org.espalier.workflows.internal.plan.Ref;

/**
 * Watches the files that a command names without declaring them. The program may be meant to write
 * to such a file, so a change fails no step; it only keeps the result from being reused.
 */
final class NamedFiles {
  private final Monitor monitor;
  private final Map<Ref, String> stamps = new LinkedHashMap<>();

  /** For just before the program starts. A file that a worker or container lacks is left out. */
  NamedFiles(List<Ref> files, Monitor monitor) throws IOException {
    this.monitor = monitor;
    for (Ref ref : files) {
      Path file = Path.of(ref.location());
      if (Files.isReadable(file)) {
        String stamp = Stamp.of(file);
        stamps.put(ref, Checksums.of(file).equals(ref.detail()) ? stamp : "changed");
        if (!Path.of(ref.name()).isAbsolute() || !Files.isExecutable(file)) {
          monitor.warn(
              "The command names the file '"
                  + ref.name()
                  + "', so the step is redone when that changes. List it under 'files' and write"
                  + " {1} for it, so that the step also runs from another folder or machine.");
        }
      }
    }
  }

  /** Whether a file has changed since the run was planned. If so, it warns. */
  boolean haveChanged() {
    List<Ref> changed =
        stamps.keySet().stream()
            .filter(ref -> !Stamp.of(Path.of(ref.location())).equals(stamps.get(ref)))
            .toList();
    changed.forEach(
        ref ->
            monitor.warn(
                "The file '"
                    + ref.name()
                    + "' changed during the run, so no later run will reuse this step."));
    return !changed.isEmpty();
  }
}
