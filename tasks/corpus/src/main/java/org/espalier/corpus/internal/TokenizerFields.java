package org.espalier.corpus.internal;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.espalier.api.Call;
import org.espalier.api.Field;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Needs;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
import org.espalier.corpus.text.Normalization;
import org.espalier.corpus.text.Tokenizer;

/** How a task is told which tokeniser to use: by a language, or by a model. */
final class TokenizerFields {
  static final Parameter<String> LANGUAGE =
      Parameter.text(
              "language",
              "The text's language, as a code such as de. There are special rules for en, ja and"
                  + " zh.")
          .optional();
  static final Input MODEL =
      Input.of("model", "A tokeniser from train-tokenizer, in place of a language.").optional();
  static final Parameter<Normalization> NORMALIZE =
      Parameter.oneOf(
          "normalize",
          "How to change the text first: nfkc also removes control and format characters, and full"
              + " also simplifies Chinese.",
          Normalization.class);

  private TokenizerFields() {}

  static List<Field> required(Set<String> given) {
    return given.contains(MODEL.name()) ? List.of() : List.of(LANGUAGE);
  }

  static Tokenizer open(Call call, Normalization normalization) throws IOException {
    if (call.find(MODEL).isPresent() && call.find(LANGUAGE).isPresent()) {
      throw new InputException(
          "A model has its own language.", "Give only one of 'language' and 'model'.");
    }
    return call.find(MODEL).isPresent()
        ? Tokenizer.load(call.get(MODEL))
        : Tokenizer.of(call.get(LANGUAGE), normalization);
  }

  /** The dictionaries of Japanese and Chinese are large. */
  static Needs needs(Settings settings) {
    boolean small =
        settings.find(LANGUAGE).filter(code -> !code.matches("(?i)(j|zh).*")).isPresent();
    return Needs.heap(small ? 64 : Language.MEMORY, 0).parallel();
  }
}
