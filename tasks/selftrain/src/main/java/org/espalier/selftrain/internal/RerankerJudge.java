package org.espalier.selftrain.internal;

import java.io.IOException;
import java.util.List;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Needs;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Tree;
import org.espalier.parse.rerank.Reranker;
import org.espalier.selftrain.Judge;

/** The judge {@code reranker}. */
public final class RerankerJudge implements Judge {
  @Override
  public Declaration declaration() {
    return Declaration.of(
        "reranker",
        1,
        "A reranker's log probability of the tree within its list (McClosky et al. 2006).",
        Reranker.INPUT);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(256, 4 * sizes.of(Reranker.INPUT));
  }

  @Override
  public Source<Contest> contests(Source<List<Scored<Tree>>> lists, Call call) throws IOException {
    Reranker reranker = Reranker.load(call.get(Reranker.INPUT));
    return lists.map(
        list -> new Contest(list, () -> reranker.scores(Reranker.bracketed(list, lists.name()))));
  }
}
