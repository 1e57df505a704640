package org.espalier.parse.internal.tasks;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.InputFile;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Trees;
import org.espalier.parse.Parser;
import org.espalier.parse.internal.heads.HeadTable;
import org.espalier.parse.rerank.Reranker;
import org.espalier.parse.rerank.RerankerTraining;
import org.espalier.parse.rerank.RerankerTraining.Sample;

/** The task {@code train-reranker}. */
public final class TrainRerankerTask implements Task {
  private static final Input CANDIDATES =
      Input.of(
              "candidates",
              "N-best lists of the treebank's sentences, from parsers that were not trained on them.")
          .many();
  private static final Input TREEBANK =
      Input.of("treebank", "The right trees: a file for each file of candidates.")
          .many()
          .as(Input.Role.TRAINING);
  private static final Input DEV_CANDIDATES =
      Input.of("dev-candidates", "N-best lists on which to choose the variance.").optional();
  private static final Input DEV_TREEBANK =
      Input.of("dev-treebank", "Their right trees.").optional();
  private static final Parameter<Double> VARIANCE =
      Parameter.real("variance", "Of the Gaussian prior, in place of development lists.", 1e-6, 1e3)
          .optional();
  private static final Parameter<Integer> THRESHOLD =
      Parameter.whole(
              "threshold",
              "The sentences in which a feature must tell a best candidate from another.",
              1,
              1_000_000)
          .orElse(5);
  private static final Output MODEL = Output.model("model", "The reranker.");
  private static final Score FEATURES = Score.count("features", "Features that have a weight.");
  private static final Score LISTS =
      Score.count("lists", "Lists in which some candidate is better than another.");
  private static final Score CHOSEN =
      Score.of("chosen-variance", "The variance that was best on the development lists.")
          .withDecimals(3);
  private static final Score BEFORE = Score.of("dev-first", "F1 of their first candidates.");
  private static final Score AFTER = Score.of("dev", "F1 of those that the reranker chooses.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "train-reranker",
        2,
        "Trains a maximum-entropy reranker of phrase-structure trees (Charniak and Johnson 2005).",
        CANDIDATES,
        TREEBANK,
        DEV_CANDIDATES,
        DEV_TREEBANK,
        VARIANCE,
        THRESHOLD,
        HeadTable.INPUT,
        MODEL,
        FEATURES,
        LISTS,
        CHOSEN,
        BEFORE,
        AFTER);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(400, 2 * sizes.total()).parallel();
  }

  @Override
  public void run(Call call) throws IOException {
    Optional<Double> variance = call.find(VARIANCE);
    if (call.find(DEV_CANDIDATES).isPresent() == variance.isPresent()
        || call.find(DEV_TREEBANK).isPresent() == variance.isPresent()) {
      throw new InputException(
          "The prior needs either development lists or a variance.",
          "Give dev-candidates and dev-treebank, or else a variance such as 0.03.");
    }
    List<Source<Sample>> development = samples(call.all(DEV_CANDIDATES), call.all(DEV_TREEBANK));
    RerankerTraining training =
        new RerankerTraining(
            samples(call.all(CANDIDATES), call.all(TREEBANK)),
            call.get(THRESHOLD),
            HeadTable.of(call),
            call.workers(),
            call.monitor());
    call.add(FEATURES, training.features());
    call.add(LISTS, training.lists());
    if (variance.isPresent()) {
      training.train(variance.get()).save(call.path(MODEL));
      return;
    }
    RerankerTraining.Tuned tuned = training.tune(development.get(0));
    call.set(CHOSEN, tuned.variance());
    call.set(BEFORE, tuned.before());
    call.set(AFTER, tuned.after());
    tuned.reranker().save(call.path(MODEL));
  }

  private static List<Source<Sample>> samples(List<InputFile> lists, List<InputFile> treebanks) {
    if (lists.size() != treebanks.size()) {
      throw new InputException(
          "There are %s files of candidates, but %s treebanks."
              .formatted(lists.size(), treebanks.size()),
          "Give a treebank for each, in the same order.");
    }
    return IntStream.range(0, lists.size())
        .mapToObj(at -> samples(lists.get(at), treebanks.get(at)))
        .toList();
  }

  private static Source<Sample> samples(InputFile file, InputFile treebank) {
    Source<List<Scored<PhraseTree>>> lists =
        Trees.lists(file, Parser.MOST_CANDIDATES)
            .map(list -> Reranker.bracketed(list, file.name()));
    return lists
        .zip(Brackets.read(treebank), Sample::new)
        .mapIndexed(
            (sample, index) -> {
              List<String> words = sample.gold().words();
              if (!sample.candidates().stream()
                  .allMatch(one -> one.value().words().equals(words))) {
                throw lists.faultAt(
                    index,
                    "Sentence " + (index + 1) + " has other words in " + treebank.name() + ".",
                    "Both files must hold the same sentences, in the same order and tokenisation.");
              }
              return sample;
            });
  }
}
