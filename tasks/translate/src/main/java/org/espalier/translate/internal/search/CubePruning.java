package org.espalier.translate.internal.search;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.espalier.corpus.hypergraph.Hypergraph;
import org.espalier.translate.lm.LanguageModel;

/**
 * Fills the cells of one sentence by cube pruning (Chiang 2007). A cube has an axis for its options
 * and one for each tail's hypotheses. A corner is reached by one path only, so none is looked up.
 */
public final class CubePruning<C extends CubePruning.Cube> {
  private static final int POPS_PER_ENTRY = 3;

  public static final Comparator<Hypothesis> BEST_FIRST =
      (left, right) -> Double.compare(right.score, left.score);

  /** Rules with the same variables, and what may fill those. All lists are best first. */
  public interface Cube {
    Option[] options();

    Hypothesis[][] tails();

    /** What every corner gets, beside its option's score. */
    double bonus();
  }

  /** Where in the translation a cell's words will stand. */
  public enum Place {
    ANYWHERE,
    START,
    WHOLE
  }

  /** A corner of a cube: the ranks of a hypothesis of each tail, and then of an option. */
  public record Corner<C extends Cube>(C cube, int[] ranks, double score, int serial)
      implements Comparable<Corner<C>> {
    public Option option() {
      return cube.options()[ranks[ranks.length - 1]];
    }

    @Override
    public int compareTo(Corner<C> other) {
      return score != other.score ? (score > other.score ? -1 : 1) : serial - other.serial;
    }
  }

  /** The derivations that were kept. Edge n was made from the nth of the corners. */
  public final Hypergraph graph = new Hypergraph();

  public final List<Corner<C>> corners = new ArrayList<>();

  private final Joiner joiner;
  private final double languageWeight;
  private final boolean alternatives;
  private final PriorityQueue<Corner<C>> queue = new PriorityQueue<>();
  private final Long2ObjectOpenHashMap<Hypothesis> bySignature = new Long2ObjectOpenHashMap<>();
  private final List<Hypothesis> cell = new ArrayList<>();
  private Place place = Place.ANYWHERE;
  private int serial;

  /** Without alternatives, the graph is good only for its best derivation. */
  public CubePruning(Joiner joiner, double languageWeight, boolean alternatives) {
    this.joiner = joiner;
    this.languageWeight = languageWeight;
    this.alternatives = alternatives;
  }

  /** Many derivations have the same words, so a long list needs more of the whole sentence. */
  public static int limitForList(int popLimit, int nbest) {
    return Math.max(popLimit, POPS_PER_ENTRY * nbest);
  }

  /** The hypotheses of so many corners, best first. The whole translation has only one. */
  public Hypothesis[] fill(List<C> cubes, int popLimit, Place where) {
    place = where;
    for (C cube : cubes) {
      push(cube, new int[cube.tails().length + 1]);
    }
    for (int popped = 0; popped < popLimit && !queue.isEmpty(); popped++) {
      Corner<C> corner = queue.remove();
      keep(corner);
      pushSuccessors(corner);
    }
    cell.sort(BEST_FIRST);
    Hypothesis[] filled = cell.toArray(Hypothesis[]::new);
    cell.clear();
    queue.clear();
    bySignature.clear();
    return filled;
  }

  private void push(C cube, int[] ranks) {
    double score = join(cube, ranks);
    for (int position = 0; position < ranks.length - 1; position++) {
      score += cube.tails()[position][ranks[position]].score;
    }
    queue.add(new Corner<>(cube, ranks, score, serial++));
  }

  /** Leaves the corner's words in the joiner, and returns what it adds to its tails' scores. */
  private double join(C cube, int[] ranks) {
    Option option = cube.options()[ranks[ranks.length - 1]];
    joiner.begin(place != Place.ANYWHERE);
    for (int symbol : option.modelString()) {
      if (symbol >= 0) {
        joiner.append(symbol);
      } else {
        joiner.append(cube.tails()[~symbol][ranks[~symbol]]);
      }
    }
    if (place == Place.WHOLE) {
      joiner.append(LanguageModel.END);
    }
    return option.score() + cube.bonus() + languageWeight * joiner.gain();
  }

  private void keep(Corner<C> corner) {
    double own = join(corner.cube, corner.ranks);
    int label = corner.option().label();
    long signature = place == Place.WHOLE ? 0 : joiner.signature() + label;
    Hypothesis hypothesis = bySignature.get(signature);
    if (hypothesis == null) {
      hypothesis = joiner.hypothesis(label, graph.addNode(), corner.score);
      bySignature.put(signature, hypothesis);
      cell.add(hypothesis);
    } else if (corner.score > hypothesis.score) {
      hypothesis.score = corner.score;
    } else if (!alternatives) {
      return;
    }
    int[] tails = new int[corner.ranks.length - 1];
    for (int position = 0; position < tails.length; position++) {
      tails[position] = corner.cube.tails()[position][corner.ranks[position]].node;
    }
    graph.addEdge(hypothesis.node, 0, own, tails);
    corners.add(corner);
  }

  /** Only the first raised rank and those before it rise. */
  private void pushSuccessors(Corner<C> corner) {
    Hypothesis[][] tails = corner.cube.tails();
    for (int axis = 0; axis < corner.ranks.length; axis++) {
      int size = axis < tails.length ? tails[axis].length : corner.cube.options().length;
      if (corner.ranks[axis] + 1 < size) {
        int[] ranks = corner.ranks.clone();
        ranks[axis]++;
        push(corner.cube, ranks);
      }
      if (corner.ranks[axis] > 0) {
        return;
      }
    }
  }
}
