package org.espalier.reorder.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.espalier.api.Call;
import org.espalier.api.Declaration;
import org.espalier.api.Input;
import org.espalier.api.Needs;
import org.espalier.api.Output;
import org.espalier.api.Parameter;
import org.espalier.api.Score;
import org.espalier.api.Settings;
import org.espalier.api.Source;
import org.espalier.api.Task;
import org.espalier.api.TextWriter;
import org.espalier.corpus.Alignment;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Pharaoh;
import org.espalier.reorder.ReferenceOrders;
import org.espalier.reorder.RuleLearner;

/** The task {@code learn-rules}. */
public final class LearnRulesTask implements Task {
  private static final int LONGEST_SENTENCE = 200;
  private static final Input TREES =
      Input.of("trees", "Dependency trees of the source side of a bitext.").as(Input.Role.TRAINING);
  private static final Input LINKS = Input.of("links", "Its source-target word links.");
  private static final Parameter<Integer> SENTENCES =
      Parameter.whole(
              "sentences",
              "The most sentences to learn from. They are evenly spaced.",
              1,
              1_000_000)
          .orElse(10_000);
  private static final Parameter<Integer> MOST =
      Parameter.whole("most", "The most rules to learn.", 1, 10_000).orElse(300);
  private static final Output RULES =
      Output.of("rules", "A rule file for reorder and the reordering judge.");
  private static final Score COUNT = Score.count("count", "Rules learnt.");

  @Override
  public Declaration declaration() {
    return Declaration.of(
        "learn-rules",
        1,
        "Learns rules that put source words into the target's order (after Genzel 2010).",
        TREES,
        LINKS,
        Pharaoh.ONE_BASED,
        SENTENCES,
        MOST,
        RULES,
        COUNT);
  }

  @Override
  public Needs needs(Settings settings, Needs.Sizes sizes) {
    return Needs.heap(256 + settings.get(SENTENCES) / 40, 0);
  }

  @Override
  public void run(Call call) {
    Source<DependencyTree> trees = ReorderTask.dependencies(call.get(TREES));
    Source<Alignment> links = Pharaoh.read(call.get(LINKS), call.get(Pharaoh.ONE_BASED));
    RuleLearner learner = new RuleLearner();
    long all = trees.count();
    long wanted = call.get(SENTENCES);
    long[] used = {0};
    trees
        .zipIndexed(links, (tree, linked, index) -> Map.entry(tree, Map.entry(linked, index)))
        .forEach(
            pair -> {
              DependencyTree tree = pair.getKey();
              Alignment linked = pair.getValue().getKey();
              long index = pair.getValue().getValue();
              if (IntStream.range(0, linked.size())
                  .anyMatch(link -> linked.source(link) >= tree.size())) {
                throw links.faultAt(
                    index,
                    "A link here is outside the " + tree.size() + " words of its tree.",
                    "Give links from the trees' words to the target's, counted from 0.");
              }
              if (used[0] * all <= index * wanted
                  && linked.size() > 0
                  && !tree.fallback()
                  && tree.size() <= LONGEST_SENTENCE) {
                learner.add(tree, ReferenceOrders.of(tree.size(), linked));
                used[0]++;
              }
            });
    List<String> rules = learner.learn(call.get(MOST), call.monitor());
    if (rules.isEmpty()) {
      call.monitor()
          .warn("No rule helps on these " + used[0] + " sentences, so nothing will be moved.");
    }
    try (TextWriter out = call.writer(RULES)) {
      out.line("# Learnt from " + used[0] + " sentences. The rules apply in this order.");
      rules.forEach(out::line);
    }
    call.add(COUNT, rules.size());
  }
}
