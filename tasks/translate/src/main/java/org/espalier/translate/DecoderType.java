package org.espalier.translate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Choice;
import org.espalier.api.Input;
import org.espalier.api.Source;
import org.espalier.api.Variant;

/**
 * A kind of decoder for the tasks {@code decode} and {@code tune}. It declares its models, its
 * search settings and the input to translate. Register it in {@code
 * META-INF/services/org.espalier.translate.DecoderType}.
 */
public interface DecoderType extends Variant {
  Choice<DecoderType> CHOICE =
      Choice.of("decoder", "The kind of translation system.", DecoderType.class).orElse("phrase");

  /** For every decoder that has a language model. */
  Input LANGUAGE_MODEL = Input.of("lm", "A language model of the target side, ARPA or binary.");

  /**
   * The versions of all decoders and of their features, for a task whose input chooses among them.
   */
  static List<String> versions() {
    List<String> versions = new ArrayList<>();
    CHOICE
        .variants()
        .forEach((name, type) -> versions.add(name + "=" + type.declaration().version()));
    versions.addAll(FeatureFunction.versions());
    return versions;
  }

  /** A decoder, and what it is to translate. */
  record Job<S>(Decoder<S> decoder, Source<S> sentences) {}

  Job<?> open(Call call) throws IOException;
}
