package org.espalier.parse.internal.tasks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Output;
import org.espalier.api.Task;
import org.espalier.parse.ParserType;
import org.espalier.parse.Parsers;

/** The task {@code import-parser}: the parser type {@code outside}, with no treebank. */
public final class ImportParserTask implements Task {
  private static final Output MODEL = Output.model("model", "The parser.");

  private static ParserType outside() {
    return ParserType.CHOICE.parse("outside");
  }

  @Override
  public Declaration declaration() {
    List<Field> fields = new ArrayList<>(outside().declaration().fields());
    fields.add(MODEL);
    return new Declaration(
        "import-parser", 1, "Makes a model of an outside parser that is trained already.", fields);
  }

  @Override
  public List<String> partVersions() {
    return List.of("outside=" + outside().declaration().version());
  }

  /** The definition's {@code prepare} may download the parser. */
  @Override
  public boolean usesNetwork() {
    return true;
  }

  @Override
  public void run(Call call) throws IOException {
    Parsers.save(outside().train(List.of(), call), call.path(MODEL));
  }
}
