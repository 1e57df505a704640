package org.espalier.corpus;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.espalier.api.Cursor;
import org.espalier.api.InputException;
import org.espalier.corpus.hypergraph.Hypergraph;

/** Reads and checks the format of {@link Forests}. */
final class ForestReader implements Cursor<PhraseForest> {
  private static final Pattern SCORE =
      Pattern.compile("-?[0-9]{1,20}(\\.[0-9]*)?([eE][-+]?[0-9]{1,2})?");
  private static final int FIRST_TAIL = 5;

  private final LineReader lines;
  private final String file;
  private long forestLine;

  ForestReader(String file, LineReader lines) {
    this.lines = lines;
    this.file = file;
  }

  @Override
  public Optional<PhraseForest> next() {
    return header().map(this::forest);
  }

  @Override
  public boolean skip() {
    boolean found = header().isPresent();
    lines.skipParagraph();
    return found;
  }

  private Optional<List<String>> header() {
    Optional<String> first = lines.next();
    while (first.isPresent() && Text.isBlank(first.get())) {
      first = lines.next();
    }
    Optional<List<String>> header = first.map(Text::split);
    if (header.isPresent() && !header.get().get(0).equals(Forests.HEADER)) {
      throw fault("Expected a forest, but found " + Text.quote(header.get().get(0)) + ".");
    }
    return header;
  }

  private PhraseForest forest(List<String> header) {
    forestLine = lines.line();
    List<String> words = List.copyOf(header.subList(1, header.size()));
    List<PhraseForest.Node> nodes = new ArrayList<>();
    Hypergraph graph = new Hypergraph();
    IntArrayList depths = new IntArrayList();
    for (List<String> fields = fields(); !fields.isEmpty(); fields = fields()) {
      if (fields.size() < FIRST_TAIL || !SCORE.matcher(fields.get(4)).matches()) {
        throw fault("Expected an edge: node, label, start, end, score and tails.");
      }
      int head = below(fields.get(0), nodes.size() + 1);
      int end = below(fields.get(3), words.size() + 1);
      PhraseForest.Node node =
          new PhraseForest.Node(fields.get(1), below(fields.get(2), Math.max(end, 1)), end);
      if (head == nodes.size()) {
        nodes.add(node);
        depths.add(1);
        graph.addNode();
      } else if (head != nodes.size() - 1 || !nodes.get(head).equals(node)) {
        throw fault("The edges of node " + head + " are apart, or differ in label or span.");
      }
      int[] tails = fields.stream().skip(FIRST_TAIL).mapToInt(tail -> below(tail, head)).toArray();
      if (tails.length == 0
          ? end - node.start() != Math.min(1, words.size())
          : !tile(node, tails, nodes)) {
        throw fault("This edge does not cover the span of its node.");
      }
      for (int tail : tails) {
        depths.set(head, Math.max(depths.getInt(head), depths.getInt(tail) + 1));
      }
      if (depths.getInt(head) > Limits.TREE_DEPTH) {
        throw fault("This node is past the tree-depth limit of " + Limits.TREE_DEPTH + ".");
      }
      graph.addEdge(head, 0, Double.parseDouble(fields.get(4)), tails);
    }
    int root = nodes.size() - 1;
    if (root < 0
        || !nodes.get(root).equals(new PhraseForest.Node(PhraseTree.ROOT, 0, words.size()))) {
      throw fault("The forest that ends here has no ROOT over all its words as its last node.");
    }
    return new PhraseForest(words, List.copyOf(nodes), graph, root);
  }

  private static boolean tile(PhraseForest.Node head, int[] tails, List<PhraseForest.Node> nodes) {
    int reached = head.start();
    for (int tail : tails) {
      if (nodes.get(tail).start() != reached) {
        return false;
      }
      reached = nodes.get(tail).end();
    }
    return reached == head.end();
  }

  private List<String> fields() {
    return Text.split(lines.next().orElse(""));
  }

  private int below(String field, int limit) {
    int number = Text.digits(field, 0, field.length());
    if (number < 0 || number >= limit) {
      throw fault("Expected a number below " + limit + ", but found " + Text.quote(field) + ".");
    }
    return number;
  }

  private InputException fault(String problem) {
    return InputException.at(
        file, lines.line(), problem, "Give forests as 'parse --forest' writes them.");
  }

  @Override
  public long line() {
    return forestLine;
  }

  @Override
  public void close() {
    lines.close();
  }
}
