package org.espalier.parse;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.espalier.api.InputException;
import org.espalier.api.Monitor;
import org.espalier.api.Workers;
import org.espalier.corpus.ModelWriter;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;

/** A trained parser. It is immutable, and keeps the settings that it was trained with. */
public interface Parser {
  /** The longest n-best list. */
  int MOST_CANDIDATES = 512;

  /**
   * How to parse.
   *
   * @param goldTags keep the tags of the input
   * @param varyTags let candidates differ in their tags, where a separate tagger would fix them
   * @param maxLength longer sentences get a fallback
   */
  record Options(int nbest, boolean goldTags, boolean varyTags, int maxLength) {
    public static Options best(int nbest) {
      return new Options(nbest, false, false, 1000);
    }
  }

  /** Where retraining starts. */
  enum Start {
    /** Continue from this model. */
    MODEL,
    /** Train afresh with this model's settings, as the papers do. */
    SCRATCH
  }

  /**
   * How to retrain.
   *
   * @param passes over the data; if empty, the parser's own default for that start
   */
  record Retraining(Start start, Optional<Integer> passes, int seed) {}

  /** The name of its {@link ParserType}. */
  String type();

  /**
   * A parsing function for one thread. It never fails: it gives from one to {@code nbest} distinct
   * trees of all the words, best first, with finite scores; at worst one flagged fallback.
   */
  Function<Sentence, List<Scored<Tree>>> session(Options options);

  /**
   * Like {@link #session}, but packs the edges of the {@code nbest} trees into a forest. Throws an
   * {@link InputException} if this type of parser cannot.
   */
  default Function<Sentence, PhraseForest> forestSession(Options options) {
    throw new InputException(
        "A parser of type '" + type() + "' gives no forests.",
        "Use a model of type pcfg-la or pcfg.");
  }

  /**
   * How many sentences {@link #parseBatch} should get. Above 1 only if each call is slow to start.
   */
  default int batchSize() {
    return 1;
  }

  /** What a {@link #session} gives for each of the sentences. */
  default List<List<Scored<Tree>>> parseBatch(List<Sentence> sentences, Options options) {
    return sentences.stream().map(session(options)).toList();
  }

  /** The same, for a parser that has progress or doubts to report. */
  default List<List<Scored<Tree>>> parseBatch(
      List<Sentence> sentences, Options options, Monitor monitor) {
    return parseBatch(sentences, options);
  }

  /** A new parser of the same type, trained on the given trees. */
  Parser retrain(List<WeightedTrees> treebanks, Retraining how, Workers workers, Monitor monitor);

  /** The version of the format that {@link #write} writes. */
  int formatVersion();

  void write(ModelWriter model) throws IOException;
}
