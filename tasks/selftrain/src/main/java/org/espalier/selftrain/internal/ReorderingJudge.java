package org.espalier.selftrain.internal;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Source;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Order;
import org.espalier.corpus.Scored;
import org.espalier.corpus.Tree;
import org.espalier.evaluate.ReorderingScore;
import org.espalier.parse.convert.Converter;
import org.espalier.reorder.Rules;
import org.espalier.selftrain.Judge;

/** The judge {@code reordering}. */
public final class ReorderingJudge implements Judge {
  private static final Input REFERENCES =
      Input.of("references", "Each sentence's reference order, as reference-orders writes it.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "reordering",
        1,
        "Reorders each candidate by rules, and gives it the reordering score against a reference:"
            + " targeted self-training (Katz-Brown et al. 2011).",
        Rules.INPUT,
        REFERENCES,
        Converter.INPUT);
  }

  @Override
  public Source<Contest> contests(Source<List<Scored<Tree>>> lists, Call call) throws IOException {
    Rules rules = Rules.read(call.get(Rules.INPUT));
    Converter converter = Converter.of(call);
    ThreadLocal<Function<Tree, DependencyTree>> sessions =
        ThreadLocal.withInitial(converter::session);
    Source<Order> references = Order.read(call.get(REFERENCES));
    return lists.zipIndexed(
        references,
        (list, reference, index) -> {
          int words = list.get(0).value().words().size();
          if (reference.size() != 0 && reference.size() != words) {
            throw references.faultAt(
                index,
                "This order has %s ranks, but its sentence in %s has %s words."
                    .formatted(reference.size(), lists.name(), words),
                "Make the references from the text that was parsed, in the same tokenisation.");
          }
          return new Contest(list, () -> scores(list, reference, sessions.get(), rules));
        });
  }

  private static double[] scores(
      List<Scored<Tree>> list,
      Order reference,
      Function<Tree, DependencyTree> convert,
      Rules rules) {
    if (reference.size() == 0) {
      return new double[0];
    }
    ReorderingScore score = new ReorderingScore(reference);
    return list.stream()
        .mapToDouble(candidate -> score.of(rules.order(convert.apply(candidate.value()))))
        .toArray();
  }
}
