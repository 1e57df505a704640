package org.espalier.parse.lexical;

import static org.espalier.corpus.hypergraph.Hypergraph.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.espalier.corpus.Vocabulary;
import org.espalier.corpus.hypergraph.Hypergraph;
import org.espalier.parse.internal.heads.HeadTable;
import org.espalier.parse.pcfg.internal.PrunedChart;
import org.jspecify.annotations.Nullable;

/**
 * Applies a head table to a left-binarised chart, so that the search tries only the heads that the
 * table would choose. A <i>row</i> is a node whose binary edges list the first children of a
 * phrase.
 */
final class HeadChoices {
  private static final int UNKNOWN = -1;

  private final HeadTable table;
  private final Vocabulary labels;

  /** By phrase and child, filled when needed. */
  private final int[] @Nullable [] ranks;

  HeadChoices(HeadTable table, Vocabulary labels) {
    this.table = table;
    this.labels = labels;
    this.ranks = new int[labels.size()][];
  }

  private int rank(int phrase, int child) {
    int[] byChild = ranks[phrase];
    if (byChild == null) {
      byChild = new int[labels.size()];
      Arrays.setAll(byChild, label -> table.rank(labels.get(phrase), labels.get(label)));
      ranks[phrase] = byChild;
    }
    return byChild[child];
  }

  /** Whether, of two children of a phrase, the later is preferred as the head. */
  boolean displaces(int phrase, int later, int earlier) {
    return HeadTable.displaces(rank(phrase, later), rank(phrase, earlier));
  }

  /** The choices in one chart. */
  final class InChart {
    private final PrunedChart chart;
    private final Hypergraph graph;
    private final int[] weakest;
    private final @Nullable IntList[] heads;

    InChart(PrunedChart chart) {
      this.chart = chart;
      this.graph = chart.graph();
      this.weakest = new int[graph.nodes()];
      this.heads = new IntList[graph.nodes()];
      Arrays.fill(weakest, UNKNOWN);
    }

    /** Whether a label can displace all the children before it: a row of them, or just one. */
    boolean canHead(int phrase, int label, int before) {
      return HeadTable.displaces(rank(phrase, label), weakest(phrase, before));
    }

    /** The worst rank that the best of these children can have. */
    private int weakest(int phrase, int node) {
      if (!chart.added().get(node)) {
        return rank(phrase, label(node));
      }
      if (weakest[node] == UNKNOWN) {
        for (int edge = graph.firstEdge(node); edge != NONE; edge = graph.nextEdge(edge)) {
          int last = rank(phrase, label(graph.tail(edge, 1)));
          weakest[node] =
              Math.max(weakest[node], Math.min(weakest(phrase, graph.tail(edge, 0)), last));
        }
      }
      return weakest[node];
    }

    /** The labels that a row's head child can have. */
    IntList of(int row) {
      IntList found = heads[row];
      if (found != null) {
        return found;
      }
      found = new IntArrayList(2);
      int phrase = label(row);
      for (int edge = graph.firstEdge(row); edge != NONE; edge = graph.nextEdge(edge)) {
        if (graph.arity(edge) == 2) {
          int before = graph.tail(edge, 0);
          int last = label(graph.tail(edge, 1));
          if (canHead(phrase, last, before) && !found.contains(last)) {
            found.add(last);
          }
          IntList earlier = chart.added().get(before) ? of(before) : IntList.of(label(before));
          for (int at = 0; at < earlier.size(); at++) {
            int head = earlier.getInt(at);
            if (!displaces(phrase, last, head) && !found.contains(head)) {
              found.add(head);
            }
          }
        }
      }
      heads[row] = found;
      return found;
    }

    private int label(int node) {
      return chart.labels().getInt(node);
    }
  }
}
