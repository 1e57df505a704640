package org.espalier.parse.pcfg;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.ModelReader;
import org.espalier.parse.Parser;
import org.espalier.parse.ParserType;
import org.espalier.parse.WeightedTrees;

/** What the types {@code pcfg} and {@code pcfg-la} share: all but how they refine labels. */
abstract class PcfgType implements ParserType {
  private static final Parameter<Boolean> FUNCTION_TAGS =
      Parameter.flag("function-tags", "Keep function tags, as in NP-SBJ, and predict them.");
  private static final Parameter<Boolean> LOWER_CASE =
      Parameter.flag("lowercase", "Ignore the case of words, in training and in parsing.");
  private static final Parameter<Binarization> BINARIZE =
      Parameter.oneOf(
              "binarize",
              "The side on which long rules branch inside the grammar.",
              Binarization.class)
          .orElse(Binarization.LEFT);
  private static final Score SUBSTATES = Score.count("substates", "Refined labels in the grammar.");
  private static final Score RULES = Score.count("rules", "Refined rules, without those of words.");

  abstract PcfgParser.Refinement refinement(Call call);

  static Declaration declare(String name, int version, String help, Field... own) {
    List<Field> fields = new ArrayList<>(List.of(own));
    fields.addAll(List.of(FUNCTION_TAGS, LOWER_CASE, BINARIZE, Parameter.SEED, SUBSTATES, RULES));
    return new Declaration(name, version, help, fields);
  }

  @Override
  public Parser train(List<WeightedTrees> treebanks, Call call) {
    PcfgParser parser =
        PcfgParser.train(
            treebanks,
            new PcfgParser.Preparation(
                call.get(FUNCTION_TAGS), call.get(LOWER_CASE), call.get(BINARIZE)),
            refinement(call),
            call.get(Parameter.SEED),
            call.workers(),
            call.monitor());
    call.add(SUBSTATES, parser.substates());
    call.add(RULES, parser.rules());
    return parser;
  }

  @Override
  public Parser read(ModelReader model) throws IOException {
    return PcfgParser.read(model);
  }

  /** The parser type {@code pcfg-la}. */
  public static final class Latent extends PcfgType {
    private static final Parameter<Integer> CYCLES =
        Parameter.whole("cycles", "Split-merge cycles. A few thousand trees are best with 4.", 0, 8)
            .orElse(5);
    private static final Parameter<Integer> ITERATIONS =
        Parameter.whole(
                "iterations",
                "Iterations of EM after a split; a quarter as many follow a merge.",
                1,
                1000)
            .orElse(20);

    @Override
    public Declaration declaration() {
      return declare(
          "pcfg-la",
          2,
          "Phrase structure, with latent annotations (Petrov et al. 2006).",
          CYCLES,
          ITERATIONS);
    }

    @Override
    PcfgParser.Refinement refinement(Call call) {
      return new PcfgParser.Latent(call.get(CYCLES), call.get(ITERATIONS));
    }
  }

  /** The parser type {@code pcfg}. */
  public static final class Markov extends PcfgType {
    private static final Parameter<Integer> VERTICAL =
        Parameter.whole(
                "vertical", "Markov order upwards: 1 is a label alone, 2 adds its parent's.", 1, 3)
            .orElse(2);
    private static final Parameter<Integer> HORIZONTAL =
        Parameter.whole(
                "horizontal", "Markov order sideways: the siblings that a child depends on.", 0, 3)
            .orElse(1);
    private static final Parameter<Boolean> PLAIN =
        Parameter.flag("plain", "Leave out the linguistic splits, such as base and possessive NP.");

    @Override
    public Declaration declaration() {
      return declare(
          "pcfg",
          2,
          "Phrase structure, unlexicalised and Markovised (Klein and Manning 2003).",
          VERTICAL,
          HORIZONTAL,
          PLAIN);
    }

    @Override
    PcfgParser.Refinement refinement(Call call) {
      return new PcfgParser.Markov(call.get(VERTICAL), call.get(HORIZONTAL), !call.get(PLAIN));
    }
  }
}
