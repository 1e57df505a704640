package org.espalier.align;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.espalier.api.Call;
import org.espalier.api.Choice;
import org.espalier.api.Source;
import org.espalier.api.Variant;

/**
 * A way to find word links. Its declaration holds its own inputs and parameters. Register it in
 * {@code META-INF/services/org.espalier.align.Aligner}.
 */
public interface Aligner extends Variant {
  Choice<Aligner> CHOICE =
      Choice.of("aligner", "What finds the links.", Aligner.class).orElse("hmm");

  /** The words of a text and of its translation, which have the same number of sentences. */
  record Bitext(Source<List<String>> source, Source<List<String>> target) {}

  /**
   * Gives the sink the links of each pair of the bitext, in order. A pair with an empty side has no
   * links. An aligner that has no directions gives the same links for both.
   *
   * @param extra more pairs to learn from, whose links are not wanted
   */
  void align(Bitext bitext, List<Bitext> extra, Call call, Consumer<Directions> sink)
      throws IOException;
}
