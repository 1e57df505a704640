package org.espalier.selftrain.internal;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.corpus.Trees;
import org.espalier.parse.Parser;
import org.espalier.parse.Parsers;
import org.espalier.parse.WeightedTrees;

/** The task {@code retrain}. */
public final class RetrainTask implements Task {
  private static final double HEAVIEST = 1000;
  private static final Input MODEL =
      Input.of("model", "A parser of any type, whose training settings are kept.")
          .choosing(Parsers.CODE);
  private static final Input TREEBANK =
      Input.of("treebank", "The trees that the parser was trained on.")
          .many()
          .as(Input.Role.TRAINING);
  private static final Input ADDED =
      Input.of("added", "Trees to add, such as those that select chose.")
          .many()
          .optional()
          .as(Input.Role.TRAINING);
  private static final Parameter<Double> WEIGHT =
      Parameter.real("weight", "How many times each added tree counts.", 0, HEAVIEST).orElse(1.0);
  private static final Parameter<Double> TREEBANK_WEIGHT =
      Parameter.real(
              "treebank-weight", "How many times each tree of the treebank counts.", 0, HEAVIEST)
          .orElse(1.0);
  private static final Parameter<Parser.Start> START =
      Parameter.oneOf(
              "start",
              "Continue from the model, which is quicker, or train afresh as the papers do.",
              Parser.Start.class)
          .orElse(Parser.Start.MODEL);
  private static final Parameter<Integer> PASSES =
      Parameter.whole(
              "passes",
              "Passes over the trees; by default, the parser's own number for that start.",
              1,
              1000)
          .optional();
  private static final Parameter<Boolean> UNKNOWN_FROM_TREEBANK =
      Parameter.flag(
          "unknown-from-treebank",
          "A phrase-structure parser learns to tag unknown words from the treebank alone, and not from its own guesses in the added trees.");
  private static final Output RETRAINED = Output.model("model", "The retrained parser.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "retrain",
        2,
        "Trains a parser again, on its treebank and added trees.",
        MODEL,
        TREEBANK,
        ADDED,
        WEIGHT,
        TREEBANK_WEIGHT,
        START,
        PASSES,
        UNKNOWN_FROM_TREEBANK,
        Parameter.SEED,
        RETRAINED);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(700, 0).parallel();
  }

  @Override
  public void run(Call call) throws IOException {
    boolean fromTreebank = call.get(UNKNOWN_FROM_TREEBANK);
    if (fromTreebank && call.get(TREEBANK_WEIGHT) == 0) {
      throw new InputException(
          "Unknown words cannot be learnt from a treebank with the weight 0.",
          "Raise treebank-weight, or leave out unknown-from-treebank.");
    }
    List<WeightedTrees> treebanks =
        Stream.concat(
                weighted(call, TREEBANK, TREEBANK_WEIGHT, true),
                weighted(call, ADDED, WEIGHT, !fromTreebank))
            .toList();
    if (treebanks.isEmpty()) {
      throw new InputException(
          "Every tree has the weight 0.",
          "Raise treebank-weight, or add trees with a weight above 0.");
    }
    Parser.Retraining how =
        new Parser.Retraining(call.get(START), call.find(PASSES), call.get(Parameter.SEED));
    Parser parser = Parsers.load(call.get(MODEL));
    Parsers.save(
        parser.retrain(treebanks, how, call.workers(), call.monitor()), call.path(RETRAINED));
  }

  private static Stream<WeightedTrees> weighted(
      Call call, Input files, Parameter<Double> weight, boolean forUnknownWords) {
    return call.all(files).stream()
        .map(file -> new WeightedTrees(Trees.read(file), call.get(weight), forUnknownWords))
        .filter(trees -> trees.weight() > 0);
  }
}
