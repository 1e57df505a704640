package org.espalier.parse.arceager;

import static org.espalier.parse.arceager.Action.BEGIN;
import static org.espalier.parse.arceager.Action.LEFT;
import static org.espalier.parse.arceager.Action.REDUCE;
import static org.espalier.parse.arceager.Action.RIGHT;
import static org.espalier.parse.arceager.Action.SHIFT;

import java.util.Arrays;
import java.util.List;
import org.espalier.parse.internal.dependency.Labels;
import org.espalier.parse.internal.dependency.Token;
import org.espalier.parse.internal.linear.LinearScorer;
import org.espalier.parse.internal.linear.Weights;

/** Beam search over one sentence at a time, for one thread. */
final class Beam {
  private static final int[] MOVES = {SHIFT, REDUCE, LEFT, RIGHT};
  private static final int[] LEFT_FIRST = {LEFT, RIGHT};
  private static final int[] RIGHT_FIRST = {RIGHT, LEFT};
  private static final int[] ONE_CLASS = {0};
  private static final int NO_ACTION = -1;

  /** What a unit of the tagger's doubt costs, before any learning. */
  private static final int DOUBT_COST = 20 * Weights.STEP;

  /** A state further behind the best than this hardly ever wins. Chosen on development data. */
  private static final int REACH = 128 * Weights.STEP;

  /** A label hardly ever makes up for a move that is further behind. Chosen on development data. */
  private static final int LABEL_REACH = 128 * Weights.STEP;

  private final int reach;
  private final int labelReach;
  private final Labels labels;
  private final LinearScorer moveScorer;
  private final LinearScorer labelScorer;
  private final LinearScorer tagScorer;
  private final long[] atoms = new long[Atoms.NAMES.size()];
  private final Agenda agenda;

  private Token[][] tokens = new Token[0][];
  private int[][] tagScores = new int[0][];
  private State[] states;
  private State[] spare;
  private int size;

  /** The candidate that is scored lower by {@link #handicap}. */
  private int handicapped = NO_ACTION;

  private int handicap;

  /** A beam that drops hopeless states even when it has room: for training and for one tree. */
  static Beam forBest(Features features, Labels labels, Weights weights, int width) {
    return new Beam(features, labels, weights, width, REACH, Integer.MAX_VALUE);
  }

  /** A beam of one state, which does not score the labels of hopeless arcs. */
  static Beam greedy(Features features, Labels labels, Weights weights) {
    return new Beam(features, labels, weights, 1, REACH, LABEL_REACH);
  }

  /** A beam that stays full. */
  static Beam forList(Features features, Labels labels, Weights weights, int width) {
    return new Beam(features, labels, weights, width, Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  private Beam(
      Features features, Labels labels, Weights weights, int width, int reach, int labelReach) {
    this.reach = reach;
    this.labelReach = labelReach;
    this.labels = labels;
    moveScorer = new LinearScorer(features.moves(), weights, MOVES.length);
    labelScorer = new LinearScorer(features.labels(), weights, labels.size());
    tagScorer = new LinearScorer(features.tags(), weights, 1);
    agenda = new Agenda(width);
    states = new State[width];
    spare = new State[width];
  }

  /** The final states of a sentence of at least one word, best first. */
  List<State> parse(Token[][] sentence) {
    begin(sentence);
    for (int step = 0; step < State.steps(sentence.length); step++) {
      advance(0, NO_ACTION, 0);
    }
    return List.of(Arrays.copyOf(states, size));
  }

  void begin(Token[][] sentence) {
    tokens = sentence;
    tagScores = new int[sentence.length + 1][];
    Arrays.fill(tagScores, ONE_CLASS);
    for (int word = 0; word < sentence.length; word++) {
      if (sentence[word].length > 1) {
        tagScores[word] = new int[sentence[word].length];
        for (int rank = 0; rank < sentence[word].length; rank++) {
          Token token = sentence[word][rank];
          Atoms.describe(token, tokens, atoms);
          tagScores[word][rank] =
              tagScorer.score(atoms, 0, ONE_CLASS, 0)[0] - Math.round(DOUBT_COST * token.doubt());
        }
      }
    }
    states[0] = State.START;
    size = 1;
  }

  /** Goes on from one state alone. */
  void restart(State state) {

    states[0] = state;
    size = 1;
  }

  State get(int rank) {
    return states[rank];
  }

  /**
   * Takes one step, in which the gold action of the state of the given rank loses a margin.
   *
   * @return the rank of the state that this action leads to, or -1 if it fell off the beam
   */
  int advance(int goldRank, int goldAction, int margin) {
    handicapped = goldAction == NO_ACTION ? NO_ACTION : goldRank << Action.BITS | goldAction;
    handicap = margin;
    long base = states[0].score;
    for (int rank = 0; rank < size; rank++) {
      expand(rank, (int) (states[rank].score - base));
    }
    size = agenda.size();
    while (agenda.score(0) - agenda.score(size - 1) > reach) {
      size--;
    }
    int found = -1;
    for (int rank = 0; rank < size; rank++) {
      int candidate = agenda.item(rank);
      int action = candidate & ((1 << Action.BITS) - 1);
      spare[rank] =
          new State(states[candidate >> Action.BITS], action, base + agenda.score(rank), tokens);
      found = candidate == handicapped ? rank : found;
    }
    agenda.clear();
    State[] old = states;
    states = spare;
    spare = old;
    return found;
  }

  private void expand(int rank, int score) {
    State state = states[rank];
    int words = tokens.length;
    if (state.allows(BEGIN, words)) {
      offer(rank, BEGIN, 0, score);
      return;
    }
    Atoms.describe(state, tokens, atoms);
    int[] moves = moveScorer.score(atoms, 0, MOVES, 0);
    for (int move : MOVES) {
      if (state.allows(move, words) && !state.labels(move)) {
        offer(rank, move, 0, score + moves[move]);
      }
    }
    for (int move : moves[LEFT] > moves[RIGHT] ? LEFT_FIRST : RIGHT_FIRST) {
      if (!state.allows(move, words)
          || !state.labels(move)
          || (long) score + moves[move] + labelReach < agenda.floor()) {
        continue;
      }
      Token head = (move == LEFT ? state.front : state.top).token;
      Token dependent = (move == LEFT ? state.top : state.front).token;
      int[] allowed = labels.allowed(head, dependent);
      int[] scores = labelScorer.score(atoms, move, allowed, Labels.key(head, dependent));
      for (int at = 0; at < allowed.length; at++) {
        offer(rank, move, allowed[at], score + moves[move] + scores[at]);
      }
    }
  }

  /** Offers a move with each tag of the word that it brings to the front. */
  private void offer(int rank, int move, int label, int score) {
    int[] tags = Action.advances(move) ? tagScores[states[rank].next] : ONE_CLASS;
    for (int tagRank = 0; tagRank < tags.length; tagRank++) {
      int candidate = rank << Action.BITS | Action.of(move, label, tagRank);
      agenda.offer(candidate, score + tags[tagRank] - (candidate == handicapped ? handicap : 0));
    }
  }
}
