package org.espalier.corpus;

import org.espalier.api.InputFile;
import org.espalier.api.Source;
import org.espalier.corpus.hypergraph.Hypergraph;

/**
 * Packed forests as text. A forest is a line with {@code #forest} and the words, then a line for
 * each edge: {@code node label start end score tails...}, and then a blank line. Nodes count from
 * 0; a node's edges are adjacent and follow those of their tails, so the root is last.
 */
public final class Forests {
  static final String HEADER = "#forest";
  private static final int SCORE_DECIMALS = 6;

  private Forests() {}

  /** Reads forests; or bracketed trees, each as a forest of one tree. */
  public static Source<PhraseForest> read(InputFile file) {
    return Format.of(file) == Format.BRACKETS
        ? Brackets.read(file).map(PhraseForest::of)
        : Compact.source(file, (lines, index) -> new ForestReader(file.name(), lines));
  }

  /** A forest's whole record, line ends included. */
  public static String format(PhraseForest forest) {
    StringBuilder out = new StringBuilder(HEADER);
    forest.words().forEach(word -> out.append(' ').append(Text.unbroken(word)));
    Hypergraph graph = forest.graph();
    int[] numbers = new int[graph.nodes()];
    int written = 0;
    for (int head : graph.bottomUp(forest.root())) {
      numbers[head] = written++;
      PhraseForest.Node node = forest.nodes().get(head);
      for (int edge = graph.firstEdge(head); edge != Hypergraph.NONE; edge = graph.nextEdge(edge)) {
        out.append('\n').append(numbers[head]).append(' ').append(Text.unbroken(node.label()));
        out.append(' ').append(node.start()).append(' ').append(node.end());
        out.append(' ').append(Text.number(graph.score(edge), SCORE_DECIMALS));
        for (int position = 0; position < graph.arity(edge); position++) {
          out.append(' ').append(numbers[graph.tail(edge, position)]);
        }
      }
    }
    return out.append("\n\n").toString();
  }
}
