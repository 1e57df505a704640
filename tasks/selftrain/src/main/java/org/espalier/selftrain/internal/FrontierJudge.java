package org.espalier.selftrain.internal;

import java.util.List;
import org.espalier.align.Frontier;
import org.espalier.align.TreeSide;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Source;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.Pharaoh;
import org.espalier.corpus.PhraseTree;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Tree;
import org.espalier.selftrain.Judge;

/** The judge {@code frontier}. */
public final class FrontierJudge implements Judge {
  private static final Input LINKS =
      Input.of("links", "The word links of each pair, as source-target.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "frontier",
        1,
        "Counts each candidate's frontier nodes under the word links: TST-FS (Liu et al. 2012).",
        LINKS,
        TreeSide.PARAMETER,
        Pharaoh.ONE_BASED);
  }

  /** In longer lists, a very wrong tree may happen to fit the links best (section 2.1). */
  @Override
  public int defaultListSize() {
    return 5;
  }

  @Override
  public Source<Contest> contests(Source<List<Scored<Tree>>> lists, Call call) {
    TreeSide side = call.get(TreeSide.PARAMETER);
    return lists.zipIndexed(
        Pharaoh.read(call.get(LINKS), call.get(Pharaoh.ONE_BASED)),
        (list, links, index) -> {
          List<PhraseTree> trees =
              list.stream().map(each -> side.checked(each.value(), links, lists, index)).toList();
          return new Contest(list, () -> scores(trees, side.towardTree(links)));
        });
  }

  private static double[] scores(List<PhraseTree> trees, Alignment links) {
    return links.size() == 0
        ? new double[0]
        : trees.stream().mapToDouble(tree -> Frontier.of(tree, links).size()).toArray();
  }
}
