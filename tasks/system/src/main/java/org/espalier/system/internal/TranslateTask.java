package org.espalier.system.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Bundle;
import org.espalier.corpus.RawLines;
import org.espalier.parse.Parsers;
import org.espalier.translate.DecoderType;

/** The task {@code translate}. */
public final class TranslateTask implements Task {
  private static final Input SYSTEM = Bundle.INPUT.choosing(Parsers.ANY_CODE);
  private static final Input TEXT =
      Input.of("text", "Raw text, a sentence to a line. A command reads standard input by default.")
          .as(Input.Role.PROCESSED);
  private static final Output TRANSLATED = Output.of("text", "Its translation as raw text.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "translate", 1, "Translates raw text with a whole system.", SYSTEM, TEXT, TRANSLATED);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public Optional<Input> streamed(Set<String> inputs) {
    return Optional.of(TEXT);
  }

  @Override
  public List<String> partVersions() {
    return DecoderType.versions();
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(1024, sizes.of(SYSTEM) / 10).parallel();
  }

  @Override
  public void run(Call call) throws IOException {
    Pipeline pipeline = new Pipeline(Bundle.open(call.get(SYSTEM), call.scratch()), call.scratch());
    try (TextWriter out = call.writer(TRANSLATED)) {
      RawLines.each(call, TEXT, () -> pipeline.session().compose(RawLines.Line::text), out::line);
    }
  }
}
