package org.espalier.selftrain.internal;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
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
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Text;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;
import org.espalier.selftrain.Judge;
import org.espalier.selftrain.Verdict;

/** The task {@code select}. */
public final class SelectTask implements Task {
  private enum Keep {
    ALL,
    RANDOM,
    THRESHOLD,
    GAIN;

    boolean hasQuota() {
      return this == RANDOM || this == GAIN;
    }
  }

  /** Counts the lists of several candidates that all get one score, and those that do not. */
  private record Ties(LongAdder tied, LongAdder decided) {
    Judge.Contest watch(Judge.Contest contest) {
      return new Judge.Contest(
          contest.candidates(),
          () -> {
            double[] scores = contest.scores().get();
            if (scores.length > 1) {
              (DoubleStream.of(scores).allMatch(score -> score == scores[0]) ? tied : decided)
                  .increment();
            }
            return scores;
          },
          contest.referenceLength());
    }
  }

  private static final int DECIMALS = 6;

  private static final Input CANDIDATES =
      Input.of("candidates", "N-best lists of trees of either kind, as parse writes them.");
  static final Parameter<Integer> NBEST =
      Parameter.whole(
              "nbest",
              "Judge only the first so many candidates of each list; by default all, and 5 for frontier.",
              1,
              Integer.MAX_VALUE)
          .optional();
  private static final Parameter<Keep> KEEP =
      Parameter.oneOf(
              "keep",
              "Which sentences to keep: all; a random sample; those whose chosen tree reaches a"
                  + " threshold; or those that gain most over the first candidate, with as many of"
                  + " each length as its share of the corpus.",
              Keep.class)
          .orElse(Keep.ALL);
  private static final Parameter<Double> THRESHOLD =
      Parameter.real("threshold", "For 'threshold': the lowest score to keep.", -1e12, 1e12)
          .optional();
  private static final Parameter<Integer> SIZE =
      Parameter.whole("size", "For 'random' and 'gain': sentences to keep.", 0, Integer.MAX_VALUE)
          .optional();
  private static final Output TREES =
      Output.of("trees", "The chosen tree of each sentence; an empty tree if it is not kept.");
  private static final Output SCORES =
      Output.of("scores", "The judge's score of each kept tree; an empty line for the others.");
  private static final Score KEPT =
      Score.count("kept", "Sentences kept, of those that were judged and are no fallback.");
  private static final Score FIRST =
      Score.of("first", "Mean score that the judge gave to the parser's first choice.")
          .withDecimals(4);
  private static final Score CHOSEN =
      Score.of("chosen", "Mean score that the judge gave to the chosen tree.").withDecimals(4);
  private static final Score CHANGED =
      Score.of("changed", "Percentage of sentences whose chosen tree is not the first.");
  private static final Score RANK = Score.of("rank", "Mean rank of the chosen candidate, from 1.");
  private static final Score SENTENCES = Score.count("sentences", "Sentences read.");
  private static final Score FALLBACKS =
      Score.count("fallbacks", "Sentences whose tree is a fallback, which retraining leaves out.")
          .lowerIsBetter();
  private static final Score UNJUDGED =
      Score.count(
              "unjudged", "Sentences that are empty or have no reference, and get an empty tree.")
          .lowerIsBetter();

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "select",
        2,
        "Chooses from each n-best list the tree that a judge scores highest, and the sentences to keep.",
        Judge.CHOICE,
        CANDIDATES,
        NBEST,
        KEEP,
        THRESHOLD,
        SIZE,
        Parameter.SEED,
        TREES,
        SCORES,
        FIRST,
        CHOSEN,
        CHANGED,
        RANK,
        SENTENCES,
        KEPT,
        FALLBACKS,
        UNJUDGED);
  }

  @Override
  public boolean shardable(Settings settings) {
    return !settings.get(KEEP).hasQuota() && settings.get(Judge.CHOICE).shardable();
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.LITTLE.parallel();
  }

  @Override
  public void run(Call call) throws IOException {
    Keep keep = call.get(KEEP);
    requireIf(keep == Keep.THRESHOLD, THRESHOLD, "threshold", call);
    requireIf(keep.hasQuota(), SIZE, "random or gain", call);
    Source<List<Scored<Tree>>> lists =
        Trees.lists(
            call.get(CANDIDATES),
            call.find(NBEST).orElse(call.get(Judge.CHOICE).defaultListSize()));
    Source<Map.Entry<Judge.Contest, Long>> contests =
        call.get(Judge.CHOICE).contests(lists, call).mapIndexed(Map::entry);
    Ties ties = new Ties(new LongAdder(), new LongAdder());
    Function<Map.Entry<Judge.Contest, Long>, Pick> picker =
        entry -> pick(ties.watch(entry.getKey()), entry.getValue(), call);
    try (TextWriter trees = call.writer(TREES);
        TextWriter scores = call.writer(SCORES)) {
      BiConsumer<Pick, Boolean> out =
          (pick, kept) -> {
            call.add(KEPT, kept ? 1 : 0);
            // A fallback stays flagged where every sentence is asked for.
            trees.write(kept || keep == Keep.ALL ? pick.tree() : pick.empty());
            scores.line(kept ? Text.number(pick.score(), DECIMALS) : "");
          };
      if (keep.hasQuota()) {
        try (Quotas quotas = new Quotas(call.scratch().resolve("picks"))) {
          call.eachSentence(contests, () -> picker, quotas::add);
          quotas.drain(call.get(SIZE), out);
          if (quotas.usable() < call.get(SIZE)) {
            call.monitor()
                .warn(
                    "Only "
                        + quotas.usable()
                        + " sentences can be kept, not the "
                        + call.get(SIZE)
                        + " asked for.");
          }
        }
      } else {
        double lowest = call.find(THRESHOLD).orElse(Double.NEGATIVE_INFINITY);
        call.eachSentence(
            contests,
            () -> picker,
            (Pick pick) -> out.accept(pick, pick.usable() && pick.score() >= lowest));
      }
    }
    if (ties.tied.sum() > 0 && ties.decided.sum() == 0) {
      call.monitor()
          .warn(
              "The judge '"
                  + call.get(Judge.CHOICE).declaration().name()
                  + "' gave all candidates of each list the same score, so the parser's first choice always stands. Check the judge's inputs.");
    }
  }

  private static void requireIf(boolean needed, Parameter<?> parameter, String keeps, Call call) {
    if (needed != call.find(parameter).isPresent()) {
      throw new InputException(
          "'" + parameter.name() + "' goes with 'keep' set to " + keeps + ".",
          "Give both, or neither.");
    }
  }

  private static Pick pick(Judge.Contest contest, long index, Call call) {
    Tree first = contest.candidates().get(0).value();
    int words = first.words().size();
    Sentence nothing = Sentence.untagged(List.of());
    String empty =
        Trees.format(
            first instanceof PhraseTree ? PhraseTree.flat(nothing) : DependencyTree.flat(nothing));
    call.add(SENTENCES, 1);
    Verdict verdict = words == 0 ? null : Verdict.of(contest).orElse(null);
    if (verdict == null) {
      call.add(UNJUDGED, 1);
      return new Pick(empty, empty, false, 0, 0, 0);
    }
    call.add(FALLBACKS, verdict.tree().fallback() ? 1 : 0);
    call.average(FIRST, verdict.firstScore());
    call.average(CHOSEN, verdict.score());
    call.average(CHANGED, verdict.tree().equals(first) ? 0 : 100);
    call.average(RANK, verdict.rank());
    boolean byGain = call.get(KEEP) == Keep.GAIN;
    // The lot depends on the place alone, so that every judge draws the same sentences.
    long lot = HashCommon.murmurHash3(((long) call.get(Parameter.SEED) << 32) + index + 1);
    return new Pick(
        Trees.format(verdict.tree()),
        empty,
        !verdict.tree().fallback(),
        verdict.score(),
        byGain ? words + contest.referenceLength() : 0,
        byGain ? verdict.score() - verdict.firstScore() : (double) lot);
  }
}
