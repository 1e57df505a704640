package org.espalier.parse.lexical;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.ModelReader;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Treebanks;
import org.espalier.parse.Parser;
import org.espalier.parse.WeightedTrees;
import org.espalier.parse.internal.heads.HeadTable;
import org.espalier.parse.pcfg.PcfgParser;
import org.espalier.parse.pcfg.internal.PrunedChart;

/**
 * The parsers {@code charniak} and {@code collins}. An unlexicalised grammar prunes the chart, and
 * the lexicalised model searches what is left. A tree's score is its log probability, up to a
 * constant for the sentence.
 */
record LexicalParser(Settings settings, PcfgParser coarse, Labels labels, ProbabilityTable table)
    implements Parser {
  private static final int FORMAT = 1;
  private static final PcfgParser.Markov COARSE = new PcfgParser.Markov(2, 1, true);

  /** Bounds the time and memory of a search. A sentence of 100 words takes about 300,000. */
  private static final long MOST_STEPS = 3_000_000;

  /**
   * How one search is pruned.
   *
   * @param first the posterior that an edge needs in the first coarse pass
   * @param last the same in the last coarse pass
   * @param width how far below the best of its beam a derivation may score
   * @param steps how often the search may offer a derivation to a beam or look up a result
   */
  record Pruning(float first, float last, double width, long steps) {
    Pruning(float first, float last, double width) {
      this(first, last, width, MOST_STEPS);
    }
  }

  /** The next is tried if the sentence gets too few trees. */
  private static final List<Pruning> PRUNINGS =
      List.of(
          new Pruning(3e-5f, 3e-4f, 9), new Pruning(1e-6f, 1e-6f, 16), new Pruning(1e-9f, 0, 30));

  /** What a parser keeps for retraining. */
  record Settings(String type, Conditioning model, HeadTable heads, boolean lowerCase) {}

  /** Reads each treebank once: the trees are counted on their way to the coarse grammar. */
  static LexicalParser train(
      Settings settings,
      List<WeightedTrees> treebanks,
      int seed,
      Workers workers,
      Monitor monitor) {
    Labels labels = new Labels(List.of());
    Estimator estimator = new Estimator(settings.model, labels, settings.heads);
    PcfgParser coarse =
        PcfgParser.train(
            treebanks.stream().map(treebank -> counted(treebank, estimator)).toList(),
            new PcfgParser.Preparation(false, settings.lowerCase, Binarization.LEFT),
            COARSE,
            seed,
            workers,
            monitor);
    return new LexicalParser(settings, coarse, labels, estimator.estimate());
  }

  private static WeightedTrees counted(WeightedTrees treebank, Estimator estimator) {
    Function<Tree, Tree> count =
        tree -> {
          if (tree instanceof PhraseTree raw && !raw.fallback() && treebank.weight() > 0) {
            PhraseTree overt = Binarization.undo(Treebanks.withoutEmptyElements(raw));
            int length = overt.preterminals().size();
            if (length > 0 && length <= PcfgParser.LONGEST_SENTENCE) {
              estimator.add(overt, treebank.weight());
            }
          }
          return tree;
        };
    return new WeightedTrees(
        treebank.trees().map(count), treebank.weight(), treebank.forUnknownWords());
  }

  /** The counts are merged afresh, whatever the start and the passes. */
  @Override
  public Parser retrain(
      List<WeightedTrees> treebanks, Retraining how, Workers workers, Monitor monitor) {
    return train(settings, treebanks, how.seed(), workers, monitor);
  }

  @Override
  public String type() {
    return settings.type;
  }

  @Override
  public Function<Sentence, List<Scored<Tree>>> session(Options options) {
    return session(options, PRUNINGS);
  }

  Function<Sentence, List<Scored<Tree>>> session(Options options, List<Pruning> prunings) {
    PrunedChart.Pruner pruner = coarse.pruner(options);
    Heuristics heuristics = new Heuristics(settings.model, labels, table);
    HeadChoices heads = new HeadChoices(settings.heads, labels.names());
    Derivations derivations = new Derivations(labels.names(), options);
    int longest = Math.min(options.maxLength(), PcfgParser.LONGEST_SENTENCE);
    return sentence -> {
      List<Scored<Tree>> best = List.of();
      for (Pruning pruning : prunings) {
        if (sentence.size() > 0 && sentence.size() <= longest && best.size() < options.nbest()) {
          try {
            best =
                pruner
                    .prune(sentence, pruning.first, pruning.last, labels.names())
                    .map(
                        chart ->
                            new Search(heuristics, heads, derivations, chart, sentence, pruning)
                                .trees())
                    .filter(trees -> !trees.isEmpty())
                    .orElse(best);
          } catch (Search.OverBudget e) {
            break;
          }
        }
      }
      return best.isEmpty() ? List.of(new Scored<>(PhraseTree.flat(sentence), 0)) : best;
    };
  }

  @Override
  public int formatVersion() {
    return FORMAT;
  }

  @Override
  public void write(ModelWriter model) throws IOException {
    settings.heads.write(model);
    model.writeBoolean(settings.lowerCase);
    coarse.write(model);
    model.writeStrings(labels.names().strings());
    table.write(model);
  }

  static LexicalParser read(String type, Conditioning of, ModelReader model) throws IOException {
    model.formatVersion(FORMAT);
    return new LexicalParser(
        new Settings(type, of, HeadTable.read(model), model.readBoolean()),
        PcfgParser.read(model),
        new Labels(model.readStrings()),
        ProbabilityTable.read(model));
  }
}
