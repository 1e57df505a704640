package org.espalier.evaluate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.PhraseTree;

/** Draws a tree over its words, with some nodes shaded. */
final class TreePicture {
  private static final int ROW = 30;
  private static final int GAP = 10;
  private static final int ABOVE = 12;
  private static final int BELOW = 4;

  /** Where a node's label was put. */
  private record Spot(double x, double y) {}

  private final Drawing drawing;
  private final Predicate<PhraseForest.Node> shaded;

  /** The height of the words, and the middle of each. */
  final double wordLine;

  final List<Double> middles = new ArrayList<>();

  private double right;

  /** Draws below a height. The tree has no empty elements. */
  TreePicture(Drawing drawing, double top, PhraseTree tree, Predicate<PhraseForest.Node> shaded) {
    this.drawing = drawing;
    this.shaded = shaded;
    PhraseTree shown = tree.children().size() == 1 ? tree.children().get(0) : tree;
    wordLine = top + ABOVE + ROW * (height(shown) + 1);
    node(shown, 0);
  }

  private static int height(PhraseTree node) {
    return 1 + node.children().stream().mapToInt(TreePicture::height).max().orElse(-1);
  }

  /** The room is the width of the labels that stand over this node alone. */
  private Spot node(PhraseTree node, double room) {
    int start = middles.size();
    double width = Math.max(room, Drawing.width(node.label()));
    List<Spot> below = new ArrayList<>();
    if (node.children().isEmpty()) {
      width = Math.max(width, Drawing.width(node.word())) + GAP;
      below.add(new Spot(right + width / 2, wordLine));
      drawing.centred(right + width / 2, wordLine, Drawing.INK, node.word());
      middles.add(right + width / 2);
      right += width;
    }
    for (PhraseTree child : node.children()) {
      below.add(node(child, node.children().size() == 1 ? width : 0));
    }
    Spot spot =
        new Spot(
            (below.get(0).x() + below.get(below.size() - 1).x()) / 2,
            below.stream().mapToDouble(Spot::y).min().orElseThrow() - ROW);
    boolean marked = shaded.test(new PhraseForest.Node(node.label(), start, middles.size()));
    if (marked) {
      double half = Drawing.width(node.label()) / 2 + 2;
      drawing.box(spot.x() - half, spot.y() - ABOVE, 2 * half, ABOVE + BELOW, Drawing.SHADE);
    }
    drawing.centred(spot.x(), spot.y(), marked ? Drawing.INK : Drawing.QUIET, node.label());
    // Branches leave in the gap under the label and then fall straight, so that they cross nothing.
    double knee = spot.y() + ROW - ABOVE;
    for (Spot child : below) {
      drawing.line(spot.x(), spot.y() + BELOW, child.x(), knee, Drawing.FAINT);
      if (child.y() - ABOVE > knee) {
        drawing.line(child.x(), knee, child.x(), child.y() - ABOVE, Drawing.FAINT);
      }
    }
    return spot;
  }
}
