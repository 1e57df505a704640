package org.espalier.translate.internal.tasks;

import java.io.IOException;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Needs;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.translate.lm.LanguageModel;

/** The task {@code convert-lm}. */
public final class ConvertLmTask implements Task {
  private static final Parameter<LmForm> FORMAT = LmForm.PARAMETER.orElse(LmForm.BINARY);

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "convert-lm",
        3,
        "Converts a language model between ARPA text and the binary form.",
        PerplexityTask.MODEL,
        FORMAT,
        LmForm.MODEL);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Heap.languageModel(sizes.total());
  }

  @Override
  public void run(Call call) throws IOException {
    LanguageModel model = LanguageModel.load(call.get(PerplexityTask.MODEL));
    call.get(FORMAT).save(model, call.path(LmForm.MODEL));
  }
}
