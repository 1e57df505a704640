package org.espalier.parse.mst;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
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
import org.espalier.parse.ParserType;
import org.espalier.parse.WeightedTrees;
import org.espalier.parse.internal.dependency.DependencyFields;
import org.espalier.parse.internal.dependency.DependencyTrainer;
import org.espalier.parse.internal.dependency.Labels;
import org.espalier.parse.internal.dependency.Token;
import org.espalier.parse.internal.dependency.TrainingTrees;
import org.espalier.parse.internal.linear.Perceptron;
import org.espalier.parse.internal.linear.Weights;
import org.espalier.parse.tagger.Tag;
import org.espalier.parse.tagger.Tagger;

/**
 * A second-order parser with its tagger and labeller. Its trees are projective and have one root.
 * The labeller has weights of its own, as the many features of wrong arcs would collide with them.
 */
record MstParser(
    Tagger tagger, Labels labels, Weights weights, Weights labelling, int passes, int folds)
    implements Parser {
  private static final String TYPE = "mst";

  private static final int FORMAT = 1;
  private static final int WEIGHTS_PER_WORD = 180;
  private static final int LABEL_WEIGHTS_PER_WORD = 16;

  /** A longer sentence gets only its best tree, since a list takes cubic memory. */
  private static final int LONGEST_LISTED = 200;

  @Override
  public Function<Sentence, List<Scored<Tree>>> session(Options options) {
    var tagging = tagger.session(options.goldTags());
    Parts parts = new Parts(weights);
    Labeller labeller = new Labeller(labels, labelling);
    return sentence -> {
      List<String> words = sentence.words();
      if (words.isEmpty()
          || words.size() > Math.min(options.maxLength(), TrainingTrees.LONGEST_SENTENCE)) {
        Sentence kept = options.goldTags() ? sentence : Sentence.untagged(words);
        return List.of(new Scored<>(DependencyTree.flat(kept), 0));
      }
      Token[] tokens = Token.best(Token.of(words, tagging.apply(sentence), 1, tagger.settings()));
      Sentence tagged = Tag.sentence(words, Stream.of(tokens).map(Token::tag).toList());
      SiblingChart chart = new SiblingChart(parts.of(tokens, (head, word) -> 0));
      boolean alone = options.nbest() == 1 || words.size() > LONGEST_LISTED;
      return (alone ? List.of(chart.best()) : chart.best(options.nbest()))
          .stream()
              .map(
                  heads ->
                      new Scored<Tree>(
                          DependencyTree.of(
                              tagged, heads.value(), labeller.label(tokens, heads.value())),
                          heads.score() / Weights.STEP))
              .toList();
    };
  }

  @Override
  public Parser retrain(
      List<WeightedTrees> treebanks, Retraining how, Workers workers, Monitor monitor) {
    TrainingTrees trees = new TrainingTrees(treebanks, tagger.settings().columns());
    DependencyTrainer trainer = new DependencyTrainer(trees, folds, how.seed(), workers, monitor);
    if (how.start() == Start.SCRATCH) {
      return train(trainer, tagger.settings(), how.passes().orElse(passes));
    }
    int more = how.passes().orElse(DependencyTrainer.CONTINUED_PASSES);
    return new MstParser(trainer.continued(tagger, more), labels, weights, labelling, passes, folds)
        .trained(trainer, more);
  }

  private static MstParser train(DependencyTrainer trainer, Tagger.Settings tagging, int passes) {
    TrainingTrees trees = trainer.treebank();
    return new MstParser(
            trainer.newTagger(tagging),
            new Labels(trees.rootLabel(), List.of()),
            Weights.zeros(WEIGHTS_PER_WORD * trees.words()),
            Weights.zeros(LABEL_WEIGHTS_PER_WORD * trees.words()),
            passes,
            trainer.folds())
        .trained(trainer, passes);
  }

  /** A parser with the same tagger, whose labels and weights go on from this one's. */
  private MstParser trained(DependencyTrainer trainer, int more) {
    Labels grown = labels.copy();
    var examples = trainer.examples(tagger.settings(), 1, grown);
    Perceptron ofArcs = new Perceptron(weights);
    Perceptron ofLabels = new Perceptron(labelling);
    Parts parts = new Parts(ofArcs.weights());
    Labeller labeller = new Labeller(grown, ofLabels.weights());
    trainer.train(
        examples,
        more,
        example -> {
          Token[] tokens = Token.best(example.tokens());
          labeller.learn(tokens, example.heads(), example.labels(), ofLabels);
          return parts.learn(tokens, example.heads(), ofArcs);
        });
    return new MstParser(tagger, grown, ofArcs.average(), ofLabels.average(), passes, folds);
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
    labels.write(model);
    weights.write(model);
    labelling.write(model);
    model.writeInt(passes);
    model.writeInt(folds);
  }

  /** The parser type {@code mst}. */
  public static final class Type implements ParserType {
    @Override
    public Declaration declaration() {
      return DependencyFields.declare(
          TYPE,
          2,
          "A second-order projective dependency parser (McDonald and Pereira 2006), and its tagger. Trains on CoNLL-U.");
    }

    @Override
    public boolean parallel() {
      return false;
    }

    @Override
    public Parser train(List<WeightedTrees> treebanks, Call call) {
      return MstParser.train(
          DependencyFields.trainer(treebanks, call),
          DependencyFields.tagger(call),
          call.get(DependencyFields.PASSES));
    }

    @Override
    public Parser read(ModelReader model) throws IOException {
      model.formatVersion(FORMAT);
      return new MstParser(
          Tagger.read(model),
          Labels.read(model),
          Weights.read(model),
          Weights.read(model),
          model.readInt(),
          model.readInt());
    }
  }
}
