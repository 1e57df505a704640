package org.espalier.translate.internal.tasks;

import java.io.IOException;
import java.nio.file.Path;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.translate.lm.LanguageModel;

/** How a task writes a language model. */
enum LmForm {
  ARPA,
  BINARY;

  static final Parameter<LmForm> PARAMETER =
      Parameter.oneOf(
          "format",
          "ARPA text, which other tools read, or binary, which gives the same scores and loads"
              + " far faster.",
          LmForm.class);
  static final Output MODEL = Output.readableModel("model", "The language model.");

  void save(LanguageModel model, Path path) throws IOException {
    if (this == ARPA) {
      model.saveArpa(path);
    } else {
      model.save(path);
    }
  }
}
