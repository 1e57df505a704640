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
import org.espalier.translate.syntax.RuleExtractor;

/** The task {@code count-rules}. */
public final class CountRulesTask implements Task {
  @Override
  public Declaration declaration() {
    List<Field> fields = new ArrayList<>(ExtractRulesTask.COUNTED);
    fields.add(CountsFile.OUTPUT);
    return new Declaration(
        "count-rules",
        new ExtractRulesTask().declaration().version(),
        "Does the first half of extract-rules, which can be split into shards.",
        fields);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return new ExtractRulesTask().needs(settings, sizes);
  }

  @Override
  public void run(Call call) throws IOException {
    try (RuleExtractor extractor = ExtractRulesTask.extractor(call)) {
      CountsFile file = new CountsFile(call, ExtractRulesTask.COUNTED);
      ExtractRulesTask.read(call, extractor, file, usable -> {});
      file.write((from, to, out) -> extractor.writeCounts(from, to, out, call.monitor()));
    }
  }
}
