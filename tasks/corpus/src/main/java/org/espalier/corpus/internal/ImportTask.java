package org.espalier.corpus.internal;

import java.io.IOException;
import org.espalier.api.Call;
import org.espalier.api.Choice;
import org.espalier.api.Declaration;
import org.espalier.api.Needs;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Task;

/** The task {@code import}. */
public final class ImportTask implements Task {
  private static final Choice<Importer> CORPUS =
      Choice.of("corpus", "The corpus whose published form is read.", Importer.class);
  private static final Score SENTENCES = Score.count("sentences", "Sentences written.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "import",
        1 + Language.VERSION,
        "Turns a corpus as it is published into tokenised text, trees and links.",
        Importer.SOURCE,
        CORPUS,
        Part.PARAMETER,
        SENTENCES);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(2 * Language.MEMORY, 0).parallel();
  }

  @Override
  public void run(Call call) throws IOException {
    Rows rows = call.get(CORPUS).read(call);
    rows.write(call);
    call.add(SENTENCES, rows.size());
  }
}
