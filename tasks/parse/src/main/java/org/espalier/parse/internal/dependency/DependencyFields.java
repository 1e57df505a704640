package org.espalier.parse.internal.dependency;

import java.util.ArrayList;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Field;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.parse.WeightedTrees;
import org.espalier.parse.tagger.TagColumns;
import org.espalier.parse.tagger.Tagger;

/** The parameters and scores that the types of dependency parser share. */
public final class DependencyFields {
  public static final Tagger.Settings DEFAULT_TAGGER =
      new Tagger.Settings(Tagger.Type.PERCEPTRON, TagColumns.UPOS, false);
  public static final int DEFAULT_PASSES = 10;
  public static final int DEFAULT_FOLDS = 4;

  public static final Parameter<Integer> PASSES =
      Parameter.whole("passes", "Passes of the parser over the treebank.", 1, 1000)
          .orElse(DEFAULT_PASSES);
  public static final Parameter<Integer> FOLDS =
      Parameter.whole(
              "folds",
              "Jackknife folds for tagging the treebank; 1 keeps its tags, to parse with gold-tags.",
              1,
              100)
          .orElse(DEFAULT_FOLDS);
  private static final Parameter<Tagger.Type> TAGGER =
      Parameter.oneOf("tagger", "The tagger that is trained into the model.", Tagger.Type.class)
          .orElse(DEFAULT_TAGGER.type());
  private static final Parameter<TagColumns> TAGS =
      Parameter.oneOf("tags", "The tags that are predicted and read.", TagColumns.class)
          .orElse(DEFAULT_TAGGER.columns());
  private static final Parameter<Boolean> LOWERCASE =
      Parameter.flag("lowercase", "Ignore case, in training and parsing. Output keeps its case.");
  private static final Score SENTENCES = Score.count("sentences", "Trees trained on.");
  private static final Score SKIPPED =
      Score.count("skipped", "Trees left out as empty, as fallbacks, or as over 1,000 words long.")
          .lowerIsBetter();
  private static final Score NON_PROJECTIVE =
      Score.count("non-projective", "Trees whose crossing arcs were lifted.").lowerIsBetter();
  private static final Score SEVERAL_ROOTS =
      Score.count("several-roots", "Trees whose further roots were hung on the first.")
          .lowerIsBetter();

  private DependencyFields() {}

  /** A declaration with a type's own fields, and then these. */
  public static Declaration declare(String name, int version, String help, Field... own) {
    List<Field> fields = new ArrayList<>(List.of(own));
    fields.addAll(List.of(PASSES, TAGGER, TAGS, FOLDS, LOWERCASE, Parameter.SEED));
    fields.addAll(List.of(SENTENCES, SKIPPED, NON_PROJECTIVE, SEVERAL_ROOTS));
    return new Declaration(name, version, help, fields);
  }

  public static Tagger.Settings tagger(Call call) {
    return new Tagger.Settings(call.get(TAGGER), call.get(TAGS), call.get(LOWERCASE));
  }

  /** Reads the treebanks, and reports what it found. */
  public static DependencyTrainer trainer(List<WeightedTrees> treebanks, Call call) {
    TrainingTrees trees = new TrainingTrees(treebanks, call.get(TAGS));
    call.add(SENTENCES, trees.used);
    call.add(SKIPPED, trees.skipped);
    call.add(NON_PROJECTIVE, trees.nonProjective);
    call.add(SEVERAL_ROOTS, trees.severalRoots);
    return new DependencyTrainer(
        trees, call.get(FOLDS), call.get(Parameter.SEED), call.workers(), call.monitor());
  }
}
