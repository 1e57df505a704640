package org.espalier.parse.internal.dependency;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.espalier.api.InputException;
import org.espalier.api.Source;
import org.espalier.corpus.DependencyTree;
import org.espalier.corpus.Sentence;
import org.espalier.corpus.Tree;
import org.espalier.corpus.Vocabulary;
import org.espalier.parse.WeightedTrees;
import org.espalier.parse.internal.linear.Weighted;
import org.espalier.parse.tagger.TagColumns;

/**
 * The checked trees that a dependency parser trains on, each projective and with one root. Equal
 * trees are merged and their weights added, so a weight of ten and ten copies give the same model.
 */
public final class TrainingTrees {
  /** Lifting arcs and the mst parser take cubic time, so longer trees are left out. */
  public static final int LONGEST_SENTENCE = 1000;

  private final Map<DependencyTree, Double> weights = new LinkedHashMap<>();
  private final Vocabulary strings = new Vocabulary();

  /** The trees that were kept, before merging. */
  long used;

  /** Empty trees, overlong ones and fallbacks. */
  long skipped;

  long severalRoots;
  long nonProjective;

  /** Reads the treebanks, or throws an {@link InputException}. */
  public TrainingTrees(List<WeightedTrees> treebanks, TagColumns columns) {
    for (WeightedTrees treebank : treebanks) {
      if (treebank.weight() > 0) {
        Source<Tree> source = treebank.trees();
        source
            .mapIndexed((tree, index) -> checked(tree, columns, source, index))
            .forEach(tree -> add(tree, treebank.weight()));
      }
    }
    if (weights.isEmpty()) {
      throw InputException.in(
          treebanks.stream().map(each -> each.trees().name()).collect(Collectors.joining(", ")),
          "There is no tree to train on.",
          "Give a treebank in CoNLL-U.");
    }
  }

  private static DependencyTree checked(
      Tree tree, TagColumns columns, Source<Tree> source, long index) {
    if (!(tree instanceof DependencyTree dependencies)) {
      throw source.faultAt(
          index,
          "Expected dependency trees, but found bracketed ones.",
          "Give CoNLL-U, or choose a type of parser that builds phrases.");
    }
    if (dependencies.size() > 0 && !tree.fallback()) {
      columns
          .missingFrom(tree.sentence())
          .ifPresent(
              column -> {
                throw source.faultAt(
                    index,
                    "This sentence has no " + column + " tags.",
                    "Add them, or train the parser with 'tags' set to a column that is filled.");
              });
    }
    return dependencies;
  }

  private void add(DependencyTree tree, double weight) {
    if (tree.size() == 0 || tree.size() > LONGEST_SENTENCE || tree.fallback()) {
      skipped++;
      return;
    }
    DependencyTree rooted = Projectivity.withOneRoot(tree);
    DependencyTree lifted = Projectivity.lifted(rooted);
    used++;
    severalRoots += rooted.heads().equals(tree.heads()) ? 0 : 1;
    nonProjective += lifted.heads().equals(rooted.heads()) ? 0 : 1;
    Sentence sentence = tree.sentence();
    weights.merge(
        new DependencyTree(
            new Sentence(
                shared(sentence.words()), shared(sentence.upos()), shared(sentence.xpos())),
            lifted.heads(),
            shared(rooted.labels()),
            false),
        weight,
        Double::sum);
  }

  /** Keeps one copy of each string. */
  private List<String> shared(List<String> texts) {
    return texts.stream().map(text -> strings.get(strings.add(text))).toList();
  }

  /** The distinct trees, in order of first appearance. */
  List<Weighted<DependencyTree>> trees() {
    return weights.entrySet().stream()
        .map(entry -> new Weighted<>(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** The words of the distinct trees. */
  public long words() {
    return weights.keySet().stream().mapToLong(DependencyTree::size).sum();
  }

  /** The commonest label of a root. */
  public String rootLabel() {
    Map<String, Double> roots = new TreeMap<>();
    weights.forEach(
        (tree, weight) ->
            roots.merge(
                tree.label(tree.heads().indexOf(DependencyTree.ROOT)), weight, Double::sum));
    return Collections.max(roots.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
