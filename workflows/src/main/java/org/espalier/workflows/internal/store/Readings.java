package org.espalier.workflows.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.workflows.internal.Stamp;
import org.espalier.workflows.internal.plan.Ref;

/**
 * The files that one attempt reads. Each is checked against its recorded checksum before the work,
 * and must not have been written to when the work ends. So no result rests on other bytes than its
 * manifest names.
 */
public final class Readings {
  private record Reading(Path file, String stamp, boolean stored) {}

  private final Store store;
  private final List<Reading> readings = new ArrayList<>();

  public Readings(Store store) {
    this.store = store;
  }

  /** Throws unless a file has the given checksum, and returns its path. */
  public Path open(Ref ref, String checksum) throws IOException {
    Path file = store.path(ref);
    if (ref.kind() == Ref.Kind.BUILT_IN) {
      return file;
    }
    Reading reading = new Reading(file, Stamp.of(file), ref.kind() == Ref.Kind.STEP);
    if (!reading.stored) {
      InputFile.of(file).requireReadable();
    }
    if (reading.stamp.isEmpty() || !store.integrity().checksum(file).equals(checksum)) {
      if (reading.stored) {
        Integrity.breakSeal(file);
        throw Store.damaged(file);
      }
      throw InputException.in(
          file.toString(), "The file has changed since the run began.", "Run again.");
    }
    readings.add(reading);
    return file;
  }

  /** Throws if a file has been written to since it was opened, even if that was undone. */
  public void confirm() throws IOException {
    for (Reading reading : readings) {
      if (!Stamp.of(reading.file).equals(reading.stamp)) {
        if (reading.stored) {
          throw Store.damaged(reading.file);
        }
        throw InputException.in(
            reading.file.toString(),
            "The file was changed while the step read it.",
            "Run again, and leave it alone until the run has ended.");
      }
    }
  }
}
