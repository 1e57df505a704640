package org.espalier.translate.internal.tasks;

import java.util.List;
import java.util.function.Consumer;
import org.espalier.api.InputFile;
import org.espalier.api.Monitor;
import org.espalier.corpus.Text;

/** Reads the text of a language model, which other tools want with sentence markers written in. */
final class MarkedLines {
  private MarkedLines() {}

  /** Visits each sentence, and warns if some already have the markers that a model adds itself. */
  static void read(InputFile file, Monitor monitor, Consumer<List<String>> action) {
    long[] marked = {0};
    Text.words(file)
        .forEach(
            words -> {
              if (!words.isEmpty()
                  && words.get(0).equals("<s>")
                  && words.get(words.size() - 1).equals("</s>")) {
                marked[0]++;
              }
              action.accept(words);
            });
    if (marked[0] > 0) {
      monitor.warn(
          file.name()
              + " has <s> and </s> around "
              + marked[0]
              + " of its lines, where they count as words. Take them out: the model marks each"
              + " sentence itself.");
    }
  }
}
