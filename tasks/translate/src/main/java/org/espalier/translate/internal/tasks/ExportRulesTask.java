package org.espalier.translate.internal.tasks;

import java.io.IOException;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Output;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.translate.syntax.RuleTable;

/** The task {@code export-rules}. */
public final class ExportRulesTask implements Task {
  private static final Output RULES =
      Output.of("rules", "A rule to a line: its fragment, string, scores and count.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "export-rules", 1, "Writes a rule table as text, to read.", ForestDecoderType.TABLE, RULES);
  }

  @Override
  public void run(Call call) throws IOException {
    RuleTable table = RuleTable.load(call.get(ForestDecoderType.TABLE));
    try (TextWriter out = call.writer(RULES)) {
      table.forEach(rule -> out.line(rule.format()));
    }
  }
}
