package org.espalier.parse.arceager;

import org.espalier.parse.internal.dependency.DependencyTrainer.Example;
import org.espalier.parse.internal.dependency.Labels;
import org.espalier.parse.internal.dependency.Token;
import org.espalier.parse.internal.linear.Perceptron;
import org.espalier.parse.internal.linear.Weights;

/**
 * The structured perceptron with early update (Collins and Roark 2004; Zhang and Clark 2008). When
 * the gold derivation falls off the beam, the weights move toward it and away from the best state.
 * The search then goes on from the gold state, so that the rest of the sentence is used too.
 */
final class EarlyUpdate {
  /** The gold derivation must win by this much for each action since its rival left it. */
  private static final int MARGIN = 10 * Weights.STEP;

  private final Features features;
  private final Perceptron perceptron;
  private final Beam beam;
  private final long[] atoms = new long[Atoms.NAMES.size()];

  EarlyUpdate(Features features, Labels labels, Weights start, int width) {
    this.features = features;
    perceptron = new Perceptron(start);
    beam = Beam.forBest(features, labels, perceptron.weights(), width);
  }

  /** Learns from a sentence, and gives the number of updates. */
  int learn(Example example) {
    Token[][] tokens = example.tokens();
    int[] actions = State.derivation(example.heads(), example.labels(), example.tagRanks(), tokens);
    beam.begin(tokens);
    int updates = 0;
    int rank = 0;
    for (int step = 0; step < actions.length; step++) {
      State before = beam.get(rank);
      rank = beam.advance(rank, actions[step], MARGIN);
      if (rank < 0 || (rank > 0 && step == actions.length - 1)) {
        State gold = new State(before, actions[step], 0, tokens);
        update(gold, beam.get(0), tokens);
        beam.restart(gold);
        rank = 0;
        updates++;
      }
    }
    perceptron.endExample();
    return updates;
  }

  Weights average() {
    return perceptron.average();
  }

  @SuppressWarnings("ReferenceEquality") // Derivations share the very states of their common start.
  private void update(State gold, State rival, Token[][] tokens) {
    for (; gold != rival; gold = gold.previous, rival = rival.previous) {
      reward(gold, tokens, 1);
      reward(rival, tokens, -1);
    }
  }

  /** Changes the weights of the action that led to a state. */
  private void reward(State state, Token[][] tokens, int steps) {
    int move = Action.move(state.action);
    if (move != Action.BEGIN) {
      Atoms.describe(state.previous, tokens, atoms);
      perceptron.update(features.moves(), atoms, 0, move, steps);
      if (state.previous.labels(move)) {
        perceptron.update(features.labels(), atoms, move, Action.label(state.action), steps);
      }
    }
    if (Action.advances(move) && state.front.exists() && tokens[state.next - 1].length > 1) {
      Atoms.describe(state.front.token, tokens, atoms);
      perceptron.update(features.tags(), atoms, 0, 0, steps);
    }
  }
}
