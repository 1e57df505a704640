package org.espalier.translate.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.espalier.corpus.PhraseTree;
import org.espalier.translate.Feature;
import org.espalier.translate.Weights;
import org.espalier.translate.lm.LanguageModel;

/** The decoder's naive twin: tries every rule at every node, and scores whole sentences. */
final class Exhaustive {
  private final List<Rule> rules = new ArrayList<>();
  private final Map<PhraseTree, Map<List<String>, Double>> known = new HashMap<>();
  private final RuleTable table;
  private final LanguageModel model;
  private final Weights weights;

  Exhaustive(RuleTable table, LanguageModel model, Weights weights) {
    table.forEach(rules::add);
    this.table = table;
    this.model = model;
    this.weights = weights;
  }

  private double weight(String name) {
    return weights.get(weights.features().stream().map(Feature::name).toList().indexOf(name));
  }

  /** Every translation of a tree with its best score. */
  Map<List<String>, Double> translations(PhraseTree tree) {
    Map<List<String>, Double> all =
        new HashMap<>(strings(table.binarization().map(side -> side.apply(tree)).orElse(tree)));
    all.replaceAll(
        (words, score) -> {
          double sum = 0;
          for (float logProbability : model.logProbabilities(words)) {
            sum += logProbability * Math.log(10);
          }
          return score + weight("language-model") * sum + weight("words") * words.size();
        });
    return all;
  }

  private Map<List<String>, Double> strings(PhraseTree node) {
    if (!known.containsKey(node)) {
      known.put(node, search(node));
    }
    return known.get(node);
  }

  private Map<List<String>, Double> search(PhraseTree node) {
    Map<List<String>, Double> found = new HashMap<>();
    for (Rule rule : rules) {
      List<PhraseTree> bound = new ArrayList<>();
      if (fits(rule.fragment(), node, bound)) {
        double score = weight(rule.fragment().label().isEmpty() ? "back-off" : "rules");
        for (int feature = 0; feature < rule.scores().size(); feature++) {
          score += weights.get(feature) * rule.scores().get(feature);
        }
        apply(rule.string(), bound, score + (rule.count() == 1 ? weight("singletons") : 0), found);
      }
    }
    if (node.isPreterminal()) {
      return found.isEmpty() ? Map.of(List.of(node.word()), weight("unknown")) : found;
    }
    List<Rule.Symbol> order =
        IntStream.range(0, node.children().size()).mapToObj(at -> new Rule.Symbol("", at)).toList();
    apply(order, node.children(), weight("glue"), found);
    if (order.size() == 2) {
      apply(List.of(order.get(1), order.get(0)), node.children(), weight("swap"), found);
    }
    return found;
  }

  private static boolean fits(PhraseTree fragment, PhraseTree node, List<PhraseTree> bound) {
    if (!fragment.label().isEmpty() && !fragment.label().equals(node.label())) {
      return false;
    }
    if (!fragment.isPreterminal() && fragment.children().isEmpty()) {
      return bound.add(node);
    }
    return fragment.word().equals(node.word())
        && fragment.children().size() == node.children().size()
        && IntStream.range(0, node.children().size())
            .allMatch(at -> fits(fragment.children().get(at), node.children().get(at), bound));
  }

  private void apply(
      List<Rule.Symbol> string,
      List<PhraseTree> bound,
      double own,
      Map<List<String>, Double> into) {
    Map<List<String>, Double> starts = Map.of(List.of(), own);
    for (Rule.Symbol symbol : string) {
      Map<List<String>, Double> ends =
          symbol.variable() < 0
              ? Map.of(List.of(symbol.word()), 0.0)
              : strings(bound.get(symbol.variable()));
      starts = joined(starts, ends);
    }
    starts.forEach((words, score) -> into.merge(words, score, Math::max));
  }

  /** Each start followed by each end, with its best score. */
  static Map<List<String>, Double> joined(
      Map<List<String>, Double> starts, Map<List<String>, Double> ends) {
    Map<List<String>, Double> longer = new HashMap<>();
    starts.forEach(
        (start, score) ->
            ends.forEach(
                (end, more) -> {
                  List<String> words = new ArrayList<>(start);
                  words.addAll(end);
                  longer.merge(words, score + more, Math::max);
                }));
    return longer;
  }
}
