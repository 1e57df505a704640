package org.espalier.parse.arceager;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.parse.Parser;
import org.espalier.parse.Parser.Start;
import org.espalier.parse.WeightedTrees;
import org.espalier.parse.internal.dependency.DependencyTrainer;
import org.espalier.parse.internal.dependency.Labels;
import org.espalier.parse.internal.dependency.Token;
import org.espalier.parse.internal.dependency.TrainingTrees;
import org.espalier.parse.internal.linear.Weights;
import org.espalier.parse.tagger.Tagger;

/** An arc-eager beam parser with its tagger. Its trees are projective and have one root. */
public final class ArcEagerParser implements Parser {
  static final String TYPE = "arc-eager";

  private static final int FORMAT = 1;
  private static final int WEIGHTS_PER_WORD = 32;

  /**
   * A longer sentence gets only its best tree, since a list takes memory for each word of each
   * tree.
   */
  private static final int LONGEST_LISTED = 1000;

  private final ArcEagerSettings settings;
  private final Tagger tagger;
  private final Labels labels;
  private final Weights weights;

  private ArcEagerParser(ArcEagerSettings settings, Tagger tagger, Labels labels, Weights weights) {
    this.settings = settings;
    this.tagger = tagger;
    this.labels = labels;
    this.weights = weights;
  }

  /** Trains a tagger and a parser. Non-projective arcs are lifted. */
  public static ArcEagerParser train(
      List<WeightedTrees> treebanks,
      ArcEagerSettings settings,
      int seed,
      Workers workers,
      Monitor monitor) {
    TrainingTrees trees = new TrainingTrees(treebanks, settings.tagger().columns());
    return train(
        new DependencyTrainer(trees, settings.folds(), seed, workers, monitor),
        settings,
        settings.passes());
  }

  static ArcEagerParser train(DependencyTrainer trainer, ArcEagerSettings settings, int passes) {
    return new ArcEagerParser(
            settings,
            trainer.newTagger(settings.tagger()),
            new Labels(trainer.treebank().rootLabel(), List.of()),
            Weights.zeros(WEIGHTS_PER_WORD * trainer.treebank().words()))
        .trained(trainer, passes);
  }

  @Override
  public Parser retrain(
      List<WeightedTrees> treebanks, Retraining how, Workers workers, Monitor monitor) {
    TrainingTrees trees = new TrainingTrees(treebanks, settings.tagger().columns());
    DependencyTrainer trainer =
        new DependencyTrainer(trees, settings.folds(), how.seed(), workers, monitor);
    if (how.start() == Start.SCRATCH) {
      return train(trainer, settings, how.passes().orElse(settings.passes()));
    }
    int passes = how.passes().orElse(DependencyTrainer.CONTINUED_PASSES);
    return new ArcEagerParser(settings, trainer.continued(tagger, passes), labels, weights)
        .trained(trainer, passes);
  }

  /** A parser with the same tagger, whose labels and weights go on from this one's. */
  private ArcEagerParser trained(DependencyTrainer trainer, int passes) {
    Labels grown = labels.copy();
    var examples = trainer.examples(settings.tagger(), settings.tagChoices(), grown);
    EarlyUpdate learner =
        new EarlyUpdate(Features.of(settings.features()), grown, weights, settings.beam());
    trainer.train(examples, passes, learner::learn);
    return new ArcEagerParser(settings, tagger, grown, learner.average());
  }

  @Override
  public Function<Sentence, List<Scored<Tree>>> session(Options options) {
    var tagging = tagger.session(options.goldTags());
    Features features = Features.of(settings.features());
    Beam narrow =
        settings.beam() == 1
            ? Beam.greedy(features, labels, weights)
            : Beam.forBest(features, labels, weights, settings.beam());
    Beam wide =
        options.nbest() > 1
            ? Beam.forList(features, labels, weights, Math.max(options.nbest(), settings.beam()))
            : narrow;
    return sentence -> {
      List<String> words = sentence.words();
      if (words.isEmpty() || words.size() > options.maxLength()) {
        Sentence kept = options.goldTags() ? sentence : Sentence.untagged(words);
        return List.of(new Scored<>(DependencyTree.flat(kept), 0));
      }
      Token[][] tokens =
          Token.of(
              words,
              tagging.apply(sentence),
              options.varyTags() ? Tagger.MOST_CHOICES : settings.tagChoices(),
              settings.tagger());
      int nbest = words.size() > LONGEST_LISTED ? 1 : options.nbest();
      if (nbest > 1 && !options.varyTags() && !options.goldTags() && settings.tagChoices() > 1) {
        narrow.parse(tokens).get(0).keepOwnTags(tokens);
      }
      return (nbest > 1 ? wide : narrow)
          .parse(tokens).stream()
              .limit(nbest)
              .map(
                  state ->
                      new Scored<Tree>(
                          state.tree(words, labels), (double) state.score / Weights.STEP))
              .toList();
    };
  }

  @Override
  public String type() {
    return TYPE;
  }

  @Override
  public int formatVersion() {
    return FORMAT;
  }

  @Override
  public void write(ModelWriter model) throws IOException {
    tagger.write(model);
    model.writeString(settings.features().name());
    model.writeInt(settings.beam());
    model.writeInt(settings.passes());
    model.writeInt(settings.folds());
    model.writeInt(settings.tagChoices());
    labels.write(model);
    weights.write(model);
  }

  static ArcEagerParser read(ModelReader model) throws IOException {
    model.formatVersion(FORMAT);
    Tagger tagger = Tagger.read(model);
    ArcEagerSettings settings =
        new ArcEagerSettings(
            tagger.settings(),
            ArcEagerSettings.FeatureSet.valueOf(model.readString()),
            model.readInt(),
            model.readInt(),
            model.readInt(),
            model.readInt());
    return new ArcEagerParser(settings, tagger, Labels.read(model), Weights.read(model));
  }
}
