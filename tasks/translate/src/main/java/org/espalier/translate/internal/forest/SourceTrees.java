package org.espalier.translate.internal.forest;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.espalier.corpus.Binarization;
import org.espalier.corpus.PhraseForest;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.hypergraph.Derivation;
import org.espalier.translate.internal.search.CubePruning;

/** The trees that the derivations of one forest used, without the nodes of binarisation. */
final class SourceTrees {
  private final PhraseForest forest;
  private final CubePruning pruning;
  private final IdentityHashMap<Derivation, PhraseTree> built = new IdentityHashMap<>();

  SourceTrees(PhraseForest forest, CubePruning pruning) {
    this.forest = forest;
    this.pruning = pruning;
  }

  synchronized PhraseTree of(Derivation derivation) {
    PhraseTree tree = built.get(derivation);
    if (tree == null) {
      tree =
          next(IntStream.of(pruning.cube(derivation).piece()).iterator(), derivation, new int[1]);
      built.put(derivation, tree);
    }
    return tree;
  }

  private PhraseTree next(PrimitiveIterator.OfInt edges, Derivation derivation, int[] variable) {
    int edge = edges.nextInt();
    if (edge == ForestSearch.OPEN) {
      return of(derivation.child(variable[0]++));
    }
    PhraseForest.Node node = forest.nodes().get(forest.graph().head(edge));
    int arity = forest.graph().arity(edge);
    if (arity == 0 && node.start() < node.end()) {
      return PhraseTree.preterminal(node.label(), forest.words().get(node.start()));
    }
    List<PhraseTree> children = new ArrayList<>();
    for (int position = 0; position < arity; position++) {
      PhraseTree child = next(edges, derivation, variable);
      if (!child.isPreterminal() && Binarization.isAdded(child.label())) {
        children.addAll(child.children());
      } else {
        children.add(child);
      }
    }
    return PhraseTree.phrase(node.label(), children);
  }
}
