package org.espalier.parse;

import java.io.IOException;
import org.espalier.api.Variant;
import org.espalier.corpus.ModelReader;

/**
 * A model that is added to a parser of any type, such as a reranker. The file of the two holds the
 * parser first. Its version rises when the same model gives other trees. Register it in {@code
 * META-INF/services/org.espalier.parse.SecondStage}.
 */
public interface SecondStage extends Variant {
  /** What the two together put before the first stage's {@link Parser#type}. */
  String prefix();

  /** Reads what follows the first stage, and gives the two together. */
  Parser read(Parser firstStage, ModelReader model) throws IOException;
}
