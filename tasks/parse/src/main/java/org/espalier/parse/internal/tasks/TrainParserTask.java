package org.espalier.parse.internal.tasks;

import java.io.IOException;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.corpus.Trees;
import org.espalier.parse.ParserType;
import org.espalier.parse.Parsers;
import org.espalier.parse.WeightedTrees;

/** The task {@code train-parser}. */
public final class TrainParserTask implements Task {
  private static final Input TREEBANK =
      Input.of("treebank", "Training trees: CoNLL-U or bracketed, as the type needs.")
          .many()
          .as(Input.Role.TRAINING);
  private static final Output MODEL = Output.model("model", "The parser.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "train-parser", 2, "Trains a parser on a treebank.", ParserType.CHOICE, TREEBANK, MODEL);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    Needs needs = Needs.heap(700, 0);
    return settings.get(ParserType.CHOICE).parallel() ? needs.parallel() : needs;
  }

  @Override
  public void run(Call call) throws IOException {
    List<WeightedTrees> treebanks =
        call.all(TREEBANK).stream().map(file -> new WeightedTrees(Trees.read(file), 1)).toList();
    Parsers.save(call.get(ParserType.CHOICE).train(treebanks, call), call.path(MODEL));
  }
}
