package org.espalier.corpus.internal;

import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Output;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Text;

/** The task {@code words}. */
public final class WordsTask implements Task {
  private static final Input TREES = Input.of("trees", "A treebank: CoNLL-U or bracketed.");
  private static final Output TEXT = Output.of("text", "Its words, a sentence to a line.");

  @Override
  public Declaration declaration() {
    return Declaration.of("words", 2, "Writes the text of a treebank.", TREES, TEXT);
  }

  @Override
  public void run(Call call) {
    try (TextWriter out = call.writer(TEXT)) {
      Text.words(call.get(TREES)).forEach(words -> out.line(Text.join(words)));
    }
  }
}
