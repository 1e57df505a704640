package org.espalier.translate.internal.tasks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Needs;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.translate.phrase.PhraseExtractor;
import org.espalier.translate.phrase.PhraseExtractor.Options;

/** The task {@code count-phrases}. */
public final class CountPhrasesTask implements Task {
  @Override
  public Declaration declaration() {
    List<Field> fields = new ArrayList<>(ExtractPhrasesTask.COUNTED);
    fields.addAll(List.of(ExtractPhrasesTask.SORT_MEMORY, CountsFile.OUTPUT));
    return new Declaration(
        "count-phrases",
        new ExtractPhrasesTask().declaration().version(),
        "Does the first half of extract-phrases, which can be split into shards.",
        fields);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return new ExtractPhrasesTask().needs(settings, sizes);
  }

  @Override
  public void run(Call call) throws IOException {
    Options usual = Options.DEFAULT;
    Options options =
        new Options(
            call.get(ExtractPhrasesTask.LONGEST),
            usual.translations(),
            usual.reordering(),
            usual.smoothing(),
            (long) call.get(ExtractPhrasesTask.SORT_MEMORY) << 20);
    try (PhraseExtractor extractor = new PhraseExtractor(options, call.scratch())) {
      CountsFile file = new CountsFile(call, ExtractPhrasesTask.COUNTED);
      ExtractPhrasesTask.read(call, extractor, file);
      file.write(
          (from, to, out) -> extractor.writeCounts(from, to, out, call.scratch(), call.monitor()));
    }
  }
}
