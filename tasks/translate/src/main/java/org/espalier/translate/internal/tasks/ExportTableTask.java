package org.espalier.translate.internal.tasks;

import java.io.IOException;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Output;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.translate.phrase.MosesTables;
import org.espalier.translate.phrase.PhraseTable;

/** The task {@code export-table}. */
public final class ExportTableTask implements Task {
  private static final Output PHRASES = Output.of("phrases", "A Moses phrase table.");
  private static final Output ORIENTATIONS =
      Output.of("orientations", "A Moses msd-bidirectional-fe table; empty without that model.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "export-table",
        1,
        "Writes a phrase table as Moses's text tables.",
        PhraseDecoderType.TABLE,
        PHRASES,
        ORIENTATIONS);
  }

  @Override
  public void run(Call call) throws IOException {
    PhraseTable table = PhraseTable.load(call.get(PhraseDecoderType.TABLE), call.scratch());
    try (TextWriter phrases = call.writer(PHRASES);
        TextWriter orientations = call.writer(ORIENTATIONS)) {
      MosesTables.export(table, phrases::line, orientations::line);
    }
  }
}
