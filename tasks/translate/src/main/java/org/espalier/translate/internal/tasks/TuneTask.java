package org.espalier.translate.internal.tasks;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.InputException;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.References;
import org.espalier.corpus.Text;
import org.espalier.evaluate.Bleu;
import org.espalier.translate.Decoder;
import org.espalier.translate.DecoderType;
import org.espalier.translate.Feature;
import org.espalier.translate.FeatureFunction;
import org.espalier.translate.Translation;
import org.espalier.translate.Tuner;
import org.espalier.translate.Weights;

/** The task {@code tune}. */
public final class TuneTask implements Task {
  private static final Input REFERENCE =
      Input.of("reference", "A translation of each sentence, tokenised as the target side is.")
          .many()
          .as(Input.Role.TRAINING);
  private static final Input START =
      Input.of("start", "Weights to start from, in place of the defaults.").optional();
  private static final Parameter<Integer> ITERATIONS =
      Parameter.whole("iterations", "Rounds of optimising and decoding, at most.", 1, 100)
          .orElse(6);
  private static final Parameter<Integer> NBEST =
      Parameter.whole(
              "nbest",
              "Distinct translations of each sentence from each decoding.",
              2,
              DecodeTask.LONGEST_LIST)
          .orElse(100);
  private static final Parameter<Integer> RESTARTS =
      Parameter.whole("restarts", "Random starting points in each round.", 0, 1000).orElse(5);
  private static final Parameter<Boolean> LOWERCASE =
      Parameter.flag("lowercase", "Tune for BLEU that ignores case.");
  private static final Output WEIGHTS =
      Output.readableModel(
          "weights",
          "The weights that translated best, a name and a number to a line, and the search"
              + " settings.");
  private static final Score BLEU = Score.of("bleu", "BLEU of the tuning set with those weights.");
  private static final Score ROUNDS = Score.count("rounds", "Rounds that ran.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "tune",
        4,
        "Tunes a translation system's feature weights for BLEU, by minimum error rate training.",
        DecoderType.CHOICE,
        REFERENCE,
        START,
        ITERATIONS,
        NBEST,
        RESTARTS,
        LOWERCASE,
        Parameter.SEED,
        WEIGHTS,
        BLEU,
        ROUNDS);
  }

  @Override
  public List<String> partVersions() {
    return FeatureFunction.versions();
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    // The pool of a thousand sentences takes about 0.3 MB for each rank and round.
    int pool = settings.get(NBEST) * settings.get(ITERATIONS) * 3 / 10;
    int decoder = settings.get(DecoderType.CHOICE).needs(settings, sizes).megabytes();
    return Needs.heap(decoder + pool, 0).parallel();
  }

  @Override
  public void run(Call call) throws IOException {
    tune(call, call.get(DecoderType.CHOICE).open(call));
  }

  private static <S> void tune(Call call, DecoderType.Job<S> job) {
    List<S> sentences = job.sentences().toList();
    if (sentences.isEmpty()) {
      throw InputException.in(
          job.sentences().name(), "There are no sentences to tune on.", "Give a few hundred.");
    }
    UnaryOperator<List<String>> casing =
        call.get(LOWERCASE) ? TuneTask::lowerCase : UnaryOperator.identity();
    UnaryOperator<List<String>> prepare =
        words -> casing.apply(words.stream().map(Text::unbroken).toList());
    List<Bleu> references =
        job.sentences()
            .zip(
                References.read(call.all(REFERENCE)).sentences(),
                (sentence, right) -> new Bleu(right.stream().map(prepare).toList()))
            .toList();
    Tuner.Result result =
        new Tuner(
                call.get(ITERATIONS), call.get(NBEST), call.get(RESTARTS), call.get(Parameter.SEED))
            .tune(
                new Cased<>(job.decoder(), casing),
                sentences.subList(0, references.size()),
                references,
                DecodeTask.weights(call, START, job.decoder().features()),
                call.workers(),
                call.monitor());
    try (TextWriter out = call.writer(WEIGHTS)) {
      out.write(result.weights().format() + TunedSettings.format(call));
    }
    call.set(BLEU, result.bleu());
    call.add(ROUNDS, result.iterations());
  }

  private static List<String> lowerCase(List<String> words) {
    return words.stream().map(Text::lowerCase).toList();
  }

  /** A decoder whose words are in the case in which they are scored. */
  private record Cased<S>(Decoder<S> decoder, UnaryOperator<List<String>> casing)
      implements Decoder<S> {
    @Override
    public List<Feature> features() {
      return decoder.features();
    }

    @Override
    public Function<S, List<Translation>> session(Weights weights, int nbest) {
      return decoder
          .session(weights, nbest)
          .andThen(list -> list.stream().map(this::cased).toList());
    }

    private Translation cased(Translation entry) {
      return new Translation(casing.apply(entry.words()), entry.features(), entry.fallback());
    }
  }
}
