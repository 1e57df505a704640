package org.espalier.translate.internal.tasks;

import java.io.IOException;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Needs;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.translate.internal.storage.Scratch;
import org.espalier.translate.phrase.MosesTables;

/** The task {@code import-table}. */
public final class ImportTableTask implements Task {
  private static final Input PHRASES =
      Input.of("phrases", "A Moses phrase table with the usual four scores.");
  private static final Input ORIENTATIONS =
      Input.of("orientations", "A Moses reordering table of type msd-bidirectional-fe.").optional();

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "import-table",
        2,
        "Converts Moses's text tables into a phrase table for decode.",
        PHRASES,
        ORIENTATIONS,
        ExtractPhrasesTask.TABLE,
        ExtractPhrasesTask.PAIRS);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Heap.training(Scratch.SORT_MEGABYTES, sizes.of(PHRASES), 2);
  }

  @Override
  public void run(Call call) throws IOException {
    long pairs =
        MosesTables.convert(
            call.get(PHRASES),
            call.find(ORIENTATIONS),
            call.path(ExtractPhrasesTask.TABLE),
            call.scratch(),
            call.monitor());
    if (pairs == 0) {
      throw InputException.in(
          call.get(PHRASES).name(), "There are no phrase pairs.", "Give a Moses phrase table.");
    }
    call.add(ExtractPhrasesTask.PAIRS, pairs);
  }
}
