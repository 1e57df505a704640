package org.espalier.parse.arceager;

import static org.espalier.parse.arceager.ArcEagerSettings.DEFAULT;

import java.io.IOException;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Parameter;
import org.espalier.corpus.ModelReader;
import org.espalier.parse.Parser;
import org.espalier.parse.ParserType;
import org.espalier.parse.WeightedTrees;
import org.espalier.parse.internal.dependency.DependencyFields;
import org.espalier.parse.tagger.Tagger;

/** The parser type {@code arc-eager}. It is public only for the service loader. */
public final class ArcEagerType implements ParserType {
  private static final Parameter<ArcEagerSettings.FeatureSet> FEATURES =
      Parameter.oneOf(
              "features",
              "After Zhang and Nivre 2011, or the few of Katz-Brown et al. 2011.",
              ArcEagerSettings.FeatureSet.class)
          .orElse(DEFAULT.features());
  private static final Parameter<Integer> BEAM =
      Parameter.whole(
              "beam",
              "States kept at each step, in training and parsing. Time grows with it.",
              1,
              Parser.MOST_CANDIDATES)
          .orElse(DEFAULT.beam());
  private static final Parameter<Integer> TAG_CHOICES =
      Parameter.whole(
              "tag-choices",
              "The parser picks among so many of the tagger's tags for a word; 1 is a pipeline.",
              1,
              Tagger.MOST_CHOICES)
          .orElse(DEFAULT.tagChoices());

  @Override
  public Declaration declaration() {
    return DependencyFields.declare(
        ArcEagerParser.TYPE,
        2,
        "A transition-based dependency parser with a beam, and its tagger. Trains on CoNLL-U.",
        FEATURES,
        BEAM,
        TAG_CHOICES);
  }

  @Override
  public boolean parallel() {
    return false;
  }

  @Override
  public Parser train(List<WeightedTrees> treebanks, Call call) {
    ArcEagerSettings settings =
        new ArcEagerSettings(
            DependencyFields.tagger(call),
            call.get(FEATURES),
            call.get(BEAM),
            call.get(DependencyFields.PASSES),
            call.get(DependencyFields.FOLDS),
            call.get(TAG_CHOICES));
    return ArcEagerParser.train(
        DependencyFields.trainer(treebanks, call), settings, settings.passes());
  }

  @Override
  public Parser read(ModelReader model) throws IOException {
    return ArcEagerParser.read(model);
  }
}
