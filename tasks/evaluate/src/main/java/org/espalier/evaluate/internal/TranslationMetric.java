package org.espalier.evaluate.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.espalier.api.Call;
import org.espalier.api.InputFile;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.corpus.References;
import org.espalier.corpus.Text;
import org.espalier.evaluate.Metric;

/** A metric of tokenised text against one or more reference translations. */
abstract class TranslationMetric implements Metric {
  static final Parameter<Boolean> LOWERCASE = Parameter.flag("lowercase", "Ignore case.");

  /** The statistics of one sentence. */
  abstract double[] statistics(List<String> hypothesis, List<List<String>> references);

  boolean ignoresCase(Settings settings) {
    return settings.get(LOWERCASE);
  }

  @Override
  public final boolean takesSeveralReferences() {
    return true;
  }

  @Override
  public final List<String> options(Settings settings) {
    return List.of("case:" + (ignoresCase(settings) ? "lower" : "mixed"));
  }

  @Override
  public final Source<double[]> measure(InputFile system, List<InputFile> references, Call call) {
    UnaryOperator<List<String>> casing =
        ignoresCase(call.settings())
            ? words -> words.stream().map(Text::lowerCase).toList()
            : words -> words;
    return Text.words(system)
        .zip(
            References.read(references).sentences(),
            (words, right) -> statistics(casing.apply(words), right.stream().map(casing).toList()));
  }
}
