package org.espalier.translate.internal.tasks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Compact;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Text;
import org.espalier.corpus.Trees;
import org.espalier.translate.DecoderType;
import org.espalier.translate.Feature;
import org.espalier.translate.FeatureFunction;
import org.espalier.translate.Translation;
import org.espalier.translate.Weights;

/** The task {@code decode}. */
public final class DecodeTask implements Task {
  static final int LONGEST_LIST = 10_000;

  private static final Input WEIGHTS =
      Input.of(
              "weights",
              "Feature weights from tune, on this system or any with the same features."
                  + " Without them, untuned defaults.")
          .optional();
  private static final Parameter<Integer> NBEST =
      Parameter.whole(
              "nbest", "Distinct translations of each sentence in 'candidates'.", 1, LONGEST_LIST)
          .orElse(1);
  private static final Parameter<Boolean> BRIEF =
      Parameter.flag("brief", "Leave the features out of 'candidates'.");
  private static final Output TEXT = Output.of("text", "The best translation of each sentence.");
  private static final Output CANDIDATES =
      Output.of("candidates", "The n-best lists with their features, in Moses's format.");
  private static final Output TREES =
      Output.of(
          "trees",
          "Lists of the distinct trees that the candidates used; a fifth field of each candidate"
              + " is its tree's rank. Empty for a decoder without trees.");
  private static final Score SENTENCES = Score.count("sentences", "Sentences read.");
  private static final Score FALLBACKS =
      Score.count("fallbacks", "Sentences that needed a simpler search; a warning names each.")
          .lowerIsBetter();
  private static final Score MODEL_SCORE =
      Score.of("model-score", "Mean score of the best translations; a wider search raises it.")
          .withDecimals(4);

  private record Written(String best, byte[] candidates, byte[] trees) {}

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "decode",
        2,
        "Translates sentences.",
        DecoderType.CHOICE,
        WEIGHTS,
        NBEST,
        BRIEF,
        Compact.PARAMETER,
        TEXT,
        CANDIDATES,
        TREES,
        SENTENCES,
        FALLBACKS,
        MODEL_SCORE);
  }

  @Override
  public boolean shardable(Settings settings) {
    return true;
  }

  @Override
  public List<String> partVersions() {
    return FeatureFunction.versions();
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.LITTLE.parallel();
  }

  @Override
  public void run(Call call) throws IOException {
    decode(call, call.get(DecoderType.CHOICE).open(call));
  }

  /** The weights in an optional input, or else the defaults. */
  static Weights weights(Call call, Input input, List<Feature> features) {
    Set<String> names = new HashSet<>();
    for (Feature feature : features) {
      if (!feature.name().matches("[^#\\s]\\S*") || !names.add(feature.name())) {
        throw new InputException(
            "A feature that was added cannot be called " + Text.quote(feature.name()) + ".",
            "Give it a name of one word that no other feature has.");
      }
    }
    return call.find(input)
        .map(file -> Weights.read(file, features, call.monitor()::warn))
        .orElseGet(() -> Weights.defaults(features));
  }

  private static <S> void decode(Call call, DecoderType.Job<S> job) {
    Weights weights = weights(call, WEIGHTS, job.decoder().features());
    call.find(WEIGHTS).ifPresent(file -> TunedSettings.compare(file, call));
    Source<Map.Entry<S, Long>> numbered = job.sentences().mapIndexed(Map::entry);
    try (TextWriter text = call.writer(TEXT);
        TextWriter candidates = call.writer(CANDIDATES);
        TextWriter trees = call.writer(TREES)) {
      call.eachSentence(
          numbered,
          () -> {
            Function<S, List<Translation>> session =
                job.decoder().session(weights, call.get(NBEST));
            return sentence ->
                format(call, sentence.getValue(), session.apply(sentence.getKey()), weights);
          },
          (Written written) -> {
            text.line(written.best());
            candidates.writeBytes(written.candidates());
            trees.writeBytes(written.trees());
          });
    }
  }

  private static Written format(Call call, long index, List<Translation> list, Weights weights) {
    Translation best = list.get(0);
    call.add(SENTENCES, 1);
    call.average(MODEL_SCORE, weights.dot(best.features()));
    if (best.fallback()) {
      call.add(FALLBACKS, 1);
      call.monitor().warn("Sentence " + (index + 1) + " was translated by a simpler search.");
    }
    boolean withFeatures = !call.get(BRIEF);
    StringBuilder candidates = new StringBuilder();
    Map<PhraseTree, Integer> ranks = new HashMap<>();
    List<Scored<PhraseTree>> trees = new ArrayList<>();
    for (Translation entry : list) {
      candidates.append(entry.format(index, weights, withFeatures));
      if (entry.tree().isPresent()) {
        PhraseTree tree = entry.tree().get().get();
        int rank = ranks.computeIfAbsent(tree, fresh -> trees.size() + 1);
        if (rank > trees.size()) {
          trees.add(new Scored<>(tree, weights.dot(entry.features())));
        }
        candidates.append(" ||| ").append(rank);
      }
      candidates.append('\n');
    }
    return new Written(
        Text.join(best.words()),
        Compact.encode(candidates.toString(), call),
        Compact.encode(trees.isEmpty() ? "" : Trees.format(trees), call));
  }
}
