package org.espalier.workflows.internal.airflow;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import org.espalier.api.InputException;
import org.espalier.workflows.internal.Json;
import org.espalier.workflows.internal.store.RunRecord;
import org.espalier.workflows.internal.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * Where a run was sent. It is kept with the run, for {@code attach}.
 *
 * @param url null for the Airflow of {@code espalier services}
 * @param steps the keys of the steps that were to run
 */
record Submission(@Nullable URI url, List<String> steps) {
  private static final String FILE = "airflow.json";

  static Submission of(RunRecord run, Store store) throws IOException {
    if (!Files.exists(run.folder(store).resolve(FILE))) {
      throw new InputException(
          "The run " + run.id() + " was not sent to Airflow.",
          "'espalier status --runs' lists the runs.");
    }
    return Json.read(run.folder(store).resolve(FILE), Submission.class);
  }

  void save(RunRecord run, Store store) throws IOException {
    Store.replace(run.folder(store).resolve(FILE), Json.write(this));
  }
}
