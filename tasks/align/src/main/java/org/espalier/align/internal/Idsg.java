package org.espalier.align.internal;

import java.util.function.Supplier;
import org.espalier.align.Directions;
import org.espalier.align.TreeSide;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Source;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Trees;

/** The method {@code idsg}. */
public final class Idsg implements Symmetrization {
  private static final Input TREES = Input.of("trees", "A bracketed tree for each sentence pair.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "idsg",
        1,
        "As idg, but always by the link that leaves the most frontier nodes (Liu et al. 2012).",
        TREES,
        TreeSide.PARAMETER);
  }

  @Override
  public Source<Supplier<Alignment>> combine(Source<Directions> pairs, Call call) {
    TreeSide side = call.get(TreeSide.PARAMETER);
    Source<Tree> trees = Trees.read(call.get(TREES));
    return pairs.zipIndexed(
        trees,
        (links, given, index) -> {
          PhraseTree tree = side.checked(given, links.union(), trees, index);
          return () -> links.idsg(tree, side);
        });
  }
}
