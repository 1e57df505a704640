package org.espalier.translate.phrase;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.espalier.translate.lm.LanguageModel;

/**
 * Beam search over one sentence (Koehn 2004), with a stack for each number of translated words.
 * Stacks are filled one at a time, from the best hypotheses and options down, so that most
 * extensions are dropped on their estimate before the language model is asked.
 */
final class StackSearch {
  /** By how many powers of ten a context is trusted, at most, to raise a phrase's probability. */
  private static final double CONTEXT_GAIN = 1;

  private final Options options;
  private final PhraseScorer scorer;
  private final Constraints constraints;
  private final Beam beam;
  private final int limit;
  private final double futureJumpWeight;
  private final double slack;

  /** The hash of the positions before each. */
  private final long[] prefixHashes;

  private final Long2ObjectOpenHashMap<Coverage> coverages = new Long2ObjectOpenHashMap<>();

  StackSearch(
      ZonedSentence sentence,
      Options options,
      PhraseScorer scorer,
      Beam beam,
      int limit,
      boolean futureDistortion) {
    this.options = options;
    this.scorer = scorer;
    this.constraints = new Constraints(sentence, options, limit);
    this.beam = beam;
    this.limit = limit;
    futureJumpWeight = futureDistortion ? Math.max(0, scorer.distortionWeight) : 0;
    slack = CONTEXT_GAIN * Math.abs(scorer.languageWeight);
    prefixHashes = new long[options.length() + 1];
    for (int at = 1; at < prefixHashes.length; at++) {
      prefixHashes[at] = prefixHashes[at - 1] + HashCommon.murmurHash3((long) at);
    }
  }

  /** The complete hypotheses, best first. There are none if all ran into dead ends. */
  Hypothesis[] run() {
    int words = options.length();
    Coverage empty = new Coverage(new int[] {0, words}, 0, options.future(0, words));
    Hypothesis[] survivors = {
      new Hypothesis(empty, scorer.ngrams.language.start(), scorer.origin, null, 0, 0)
    };
    List<List<Coverage>> stacks = new ArrayList<>();
    for (int covered = 1; covered <= words; covered++) {
      stacks.add(byCoverage(survivors));
      for (int length = 1; length <= Math.min(covered, options.longest()); length++) {
        for (Coverage coverage : stacks.get(covered - length)) {
          extend(coverage, length, words - covered);
        }
      }
      survivors = beam.drain();
      coverages.clear();
    }
    return survivors;
  }

  private static List<Coverage> byCoverage(Hypothesis[] survivors) {
    List<Coverage> stack = new ArrayList<>();
    for (Hypothesis hypothesis : survivors) {
      if (hypothesis.coverage.hypotheses.isEmpty()) {
        stack.add(hypothesis.coverage);
      }
      hypothesis.coverage.hypotheses.add(hypothesis);
    }
    return stack;
  }

  /** Tries each span of a length from whose end the first gap can still be reached. */
  private void extend(Coverage coverage, int length, int remaining) {
    int[] gaps = coverage.gaps;
    int furthest = gaps[0] + Math.max(length, Math.min(limit, options.length()));
    for (int gap = 0; gap < gaps.length; gap += 2) {
      int last = Math.min(gaps[gap + 1], furthest) - length;
      for (int start = gaps[gap]; start <= last; start++) {
        Option[] choices = options.of(start, length);
        if (choices.length > 0) {
          extend(coverage, gap, choices, remaining);
        }
      }
    }
  }

  private void extend(Coverage coverage, int gap, Option[] choices, int remaining) {
    int start = choices[0].start;
    int end = choices[0].end;
    int[] gaps = coverage.gaps;
    double future = 0;
    double rest = 0;
    if (remaining > 0) {
      future =
          coverage.future
              - options.future(gaps[gap], gaps[gap + 1])
              + options.future(gaps[gap], start)
              + options.future(end, gaps[gap + 1]);
      int jumps = coverage.jumpsAfter(start, end, remaining);
      rest = future - futureJumpWeight * jumps;
    }
    Coverage next = null;
    List<Hypothesis> hypotheses = coverage.hypotheses;
    for (int rank = 0; rank < hypotheses.size(); rank++) {
      Hypothesis from = hypotheses.get(rank);
      int jump = Math.abs(start - from.option.end);
      int step = from.option.stepTo(start, end);
      double score = from.score + from.option.leave[step] - scorer.distortionWeight * jump;
      if (jump > limit || score + rest + slack + choices[0].estimate <= beam.threshold()) {
        continue;
      }
      if (next == null) {
        if (!constraints.allow(coverage, start, end)) {
          return;
        }
        next = after(coverage, gap, start, end, future);
      }
      for (Option option : choices) {
        if (score + rest + slack + option.estimate <= beam.threshold()) {
          break;
        }
        append(from, option, next, score + option.enter[step], rest);
      }
    }
  }

  private Coverage after(Coverage coverage, int gap, int start, int end, double future) {
    long hash = coverage.hash + prefixHashes[end] - prefixHashes[start];
    Coverage next = coverages.get(hash);
    if (next == null) {
      next = new Coverage(coverage.gapsWithout(gap, start, end), hash, future);
      coverages.put(hash, next);
    }
    return next;
  }

  /** Adds the language model's score, and offers the result to the beam. */
  private void append(Hypothesis from, Option option, Coverage next, double known, double rest) {
    double score = known;
    double expected = option.bestLeave + rest;
    int state = from.state;
    for (int word : option.ids) {
      long step = scorer.ngrams.language.step(state, word);
      score += scorer.languageWeight * LanguageModel.logProbability(step);
      if (score + expected <= beam.threshold()) {
        return;
      }
      state = LanguageModel.state(step);
    }
    if (next.gaps.length == 0) {
      long step = scorer.ngrams.language.step(state, LanguageModel.END);
      score += scorer.languageWeight * LanguageModel.logProbability(step);
      score += option.leave[option.stepTo(options.length(), options.length() + 1)];
      expected = 0;
    }
    if (score + expected > beam.threshold()) {
      beam.add(new Hypothesis(next, state, option, from, score, score + expected));
    }
  }
}
