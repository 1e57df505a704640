package org.espalier.evaluate.internal;

import java.util.List;
import org.espalier.align.Frontier;
import org.espalier.align.TreeSide;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.InputFile;
import org.espalier.api.Source;
import org.espalier.corpus.Brackets;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Treebanks;
import org.espalier.evaluate.Metric;

/** How well trees fit word links (Liu et al. 2012). */
public final class FrontierMetric implements Metric {
  private static final String SHARE = "share";

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "frontier",
        1,
        "Frontier nodes of bracketed trees. The reference is word links.",
        TreeSide.PARAMETER,
        Pharaoh.ONE_BASED,
        Measures.paired(SCORE, "Frontier nodes in a sentence, on average."),
        Measures.paired(SHARE, "Percentage of all nodes that are frontier nodes."),
        Measures.SENTENCES);
  }

  @Override
  public List<String> columns() {
    return List.of("sentences", "frontier", "nodes");
  }

  @Override
  public Source<double[]> measure(InputFile system, List<InputFile> references, Call call) {
    TreeSide side = call.get(TreeSide.PARAMETER);
    Source<PhraseTree> trees = Brackets.read(system).map(Treebanks::withoutEmptyElements);
    return trees.zipIndexed(
        Pharaoh.read(references.get(0), call.get(Pharaoh.ONE_BASED)),
        (tree, links, index) -> {
          side.checked(tree, links, trees, index);
          return new double[] {1, Frontier.of(tree, side.towardTree(links)).size(), nodes(tree)};
        });
  }

  private static int nodes(PhraseTree node) {
    int below = node.children().stream().mapToInt(FrontierMetric::nodes).sum();
    return node.isPreterminal() || below > 0 ? below + 1 : 0;
  }

  @Override
  public double aggregate(String score, double[] sums) {
    return switch (score) {
      case SCORE -> Measures.ratio(sums[1], sums[0]);
      case SHARE -> Measures.percent(sums[1], sums[2]);
      default -> sums[0];
    };
  }
}
