package org.espalier.translate.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.espalier.corpus.PhraseTree;
import org.espalier.translate.Feature;
import org.espalier.translate.Weights;
import org.espalier.translate.lm.LanguageModel;

/**
 * The string-to-tree decoder's naive twin. It tries every rule on every way to cut every span,
 * keeps every string, and scores whole sentences.
 */
final class ExhaustiveChart {
  /** A translation of a span, under the label of its phrase. */
  private record Phrase(String label, List<String> words) {}

  private final List<Rule> rules = new ArrayList<>();
  private final Map<List<String>, Map<Phrase, Double>> cells = new HashMap<>();
  private final Set<String> known;
  private final LanguageModel model;
  private final Weights weights;
  private final int maxSpan;

  /** The table may have at most five tags, so that an unknown word is copied under each. */
  ExhaustiveChart(
      RuleTable table, Set<String> known, LanguageModel model, Weights weights, int maxSpan) {
    table.forEach(rules::add);
    this.known = known;
    this.model = model;
    this.weights = weights;
    this.maxSpan = maxSpan;
  }

  private double weight(String name) {
    return weights.get(weights.features().stream().map(Feature::name).toList().indexOf(name));
  }

  /** Every translation of some words with its best score. */
  Map<List<String>, Double> translations(List<String> source) {
    Map<List<String>, Double> all = glued(source);
    if (source.size() <= maxSpan) {
      Map<Phrase, Double> roots = new HashMap<>();
      for (Rule rule : rules) {
        if (isRoot(rule)) {
          apply(rule, source, this::cell, roots);
        }
      }
      roots.forEach((root, score) -> all.merge(root.words(), score, Math::max));
    }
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

  private Map<List<String>, Double> glued(List<String> source) {
    Map<List<String>, Double> found = new HashMap<>();
    if (source.isEmpty()) {
      found.put(List.of(), 0.0);
    }
    for (int cut = Math.max(0, source.size() - maxSpan); cut < source.size(); cut++) {
      Map<List<String>, Double> last = new HashMap<>();
      cell(source.subList(cut, source.size()))
          .forEach(
              (phrase, score) -> last.merge(phrase.words(), score + weight("glue"), Math::max));
      Exhaustive.joined(glued(source.subList(0, cut)), last)
          .forEach((words, score) -> found.merge(words, score, Math::max));
    }
    return found;
  }

  private Map<Phrase, Double> cell(List<String> span) {
    if (!cells.containsKey(span)) {
      Map<Phrase, Double> joined = withoutUnaryRules(span);
      Map<Phrase, Double> all = new HashMap<>(joined);
      for (Rule rule : rules) {
        if (!isRoot(rule) && isUnary(rule)) {
          apply(rule, span, same -> joined, all);
        }
      }
      cells.put(span, all);
    }
    return cells.get(span);
  }

  private Map<Phrase, Double> withoutUnaryRules(List<String> span) {
    Map<Phrase, Double> found = new HashMap<>();
    for (Rule rule : rules) {
      if (!isRoot(rule) && !isUnary(rule)) {
        apply(rule, span, this::cell, found);
      }
    }
    if (span.size() > 1) {
      drop(span.get(0), span.subList(1, span.size()), found);
      drop(span.get(span.size() - 1), span.subList(0, span.size() - 1), found);
    } else if (found.isEmpty()) {
      rules.stream()
          .flatMap(rule -> leaves(rule.fragment()))
          .filter(PhraseTree::isPreterminal)
          .forEach(leaf -> found.put(new Phrase(leaf.label(), span), weight("unknown")));
    }
    return found;
  }

  private void drop(String word, List<String> rest, Map<Phrase, Double> into) {
    if (known.contains(word)) {
      cell(rest)
          .forEach((phrase, score) -> into.merge(phrase, score + weight("dropped"), Math::max));
    }
  }

  private void apply(
      Rule rule,
      List<String> span,
      Function<List<String>, Map<Phrase, Double>> below,
      Map<Phrase, Double> into) {
    for (Map<Integer, List<String>> bound : bindings(rule.string(), span)) {
      Map<List<String>, Double> strings = Map.of(List.of(), score(rule));
      int variable = 0;
      for (PhraseTree leaf : leaves(rule.fragment()).toList()) {
        Map<List<String>, Double> next = new HashMap<>();
        if (leaf.isPreterminal()) {
          next.put(List.of(leaf.word()), 0.0);
        } else {
          below.apply(bound.get(variable++)).entrySet().stream()
              .filter(entry -> entry.getKey().label().equals(leaf.label()))
              .forEach(entry -> next.put(entry.getKey().words(), entry.getValue()));
        }
        strings = Exhaustive.joined(strings, next);
      }
      strings.forEach(
          (words, score) ->
              into.merge(new Phrase(rule.fragment().label(), words), score, Math::max));
    }
  }

  /** Every way to give each variable of a source side one word or more of a span. */
  private static List<Map<Integer, List<String>>> bindings(
      List<Rule.Symbol> side, List<String> span) {
    if (side.isEmpty()) {
      return span.isEmpty() ? List.of(Map.of()) : List.of();
    }
    List<Map<Integer, List<String>>> found = new ArrayList<>();
    Rule.Symbol first = side.get(0);
    for (int cut = 1; cut <= span.size(); cut++) {
      if (first.variable() >= 0 || span.subList(0, cut).equals(List.of(first.word()))) {
        for (Map<Integer, List<String>> rest :
            bindings(side.subList(1, side.size()), span.subList(cut, span.size()))) {
          Map<Integer, List<String>> bound = new HashMap<>(rest);
          bound.put(first.variable(), span.subList(0, cut));
          found.add(bound);
        }
      }
    }
    return found;
  }

  private double score(Rule rule) {
    List<String> names =
        List.of("rule-direct", "lexical-direct", "rule-inverse", "lexical-inverse");
    double score = weight("rules") + (rule.count() == 1 ? weight("singletons") : 0);
    for (int at = 0; at < names.size(); at++) {
      score += weight(names.get(at)) * rule.scores().get(at);
    }
    double ofLabel =
        rules.stream()
            .filter(other -> other.fragment().label().equals(rule.fragment().label()))
            .mapToInt(Rule::count)
            .sum();
    score += weight("rule-given-label") * Math.log(rule.count() / ofLabel);
    List<Integer> order =
        rule.string().stream().map(Rule.Symbol::variable).filter(at -> at >= 0).toList();
    for (int variable = 1; variable < order.size(); variable++) {
      score += order.indexOf(variable) < order.indexOf(variable - 1) ? weight("inversions") : 0;
    }
    return score;
  }

  private static Stream<PhraseTree> leaves(PhraseTree node) {
    return node.children().isEmpty()
        ? Stream.of(node)
        : node.children().stream().flatMap(ExhaustiveChart::leaves);
  }

  private static boolean isRoot(Rule rule) {
    return rule.fragment().label().equals(PhraseTree.ROOT);
  }

  private static boolean isUnary(Rule rule) {
    return rule.string().size() == 1 && rule.string().get(0).variable() >= 0;
  }
}
